package io.bactrian.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.FakeTime;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class HookTest {
    @Test
    void aMessageThatIsAlwaysRefusedKeepsTheOthersBackForAnHourOnly() throws Exception {
        FakeTime time = new FakeTime();
        List<String> offered = new ArrayList<>();
        try (CamelContext context = new DefaultCamelContext()) {
            RouteBuilder.addRoutes(
                    context,
                    routes -> routes.from("direct:hook")
                            .errorHandler(routes.noErrorHandler())
                            .process(exchange -> {
                                offered.add(exchange.getMessage().getBody(String.class));
                                if (offered.get(offered.size() - 1).equals("0")) {
                                    throw new IOException("refused");
                                }
                            }));
            context.start();
            Hook hook = new Hook(
                    context,
                    NotifySettings.of(Map.of(NotifySettings.URI, "direct:hook?block=false"))
                            .orElseThrow(),
                    time);
            hook.add("0");
            hook.sendWaiting();
            IntStream.rangeClosed(1, 1005).forEach(number -> hook.add(Integer.toString(number)));
            while (!offered.contains("1005") && time.now() < Duration.ofHours(2).toMillis()) {
                time.pause(1000);
                hook.sendWaiting();
            }
        }
        assertThat(offered).hasSize(1020).containsSequence("0", "6", "7");
        assertThat(Duration.ofMillis(time.now()).toMinutes()).isBetween(40L, 60L);
    }
}
