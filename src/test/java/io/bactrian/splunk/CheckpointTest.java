package io.bactrian.splunk;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checkpoint waits for any transmission that has begun, wherever in a route {@code hec:} stands. */
class CheckpointTest {
    private Forwarding rig;
    private String hec;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        rig = new Forwarding(folder, 1);
        rig.write(0, 1);
        hec = "hec:" + rig.hec.url();
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private CamelContext run(BiConsumer<RouteBuilder, RouteDefinition> steps) throws Exception {
        CamelContext context = rig.context((reader, sender) -> {});
        RouteBuilder.addRoutes(
                context,
                builder -> steps.accept(
                        builder,
                        builder.from("aliyun-sls:" + SlsSandbox.PROJECT + "/" + SlsSandbox.LOGSTORE + "?consumerGroup="
                                        + SlsSandbox.GROUP)
                                .routeId(Forwarding.ROUTE)));
        context.start();
        return context;
    }

    @ParameterizedTest
    @ValueSource(strings = {"multicast", "multicast that retries", "onCompletion"})
    void branchThatTheRouteDoesNotWaitForHoldsIt(String shape) throws Exception {
        try (Fault busy = rig.hec.fault("Event").reply(HecSandbox.reply(9))) {
            CamelContext context = run((builder, route) -> {
                if (shape.endsWith("retries")) {
                    route.errorHandler(builder.defaultErrorHandler()
                            .maximumRedeliveries(-1)
                            .redeliveryDelay(300));
                }
                if (shape.equals("onCompletion")) {
                    route.onCompletion().to(hec).end().to("log:passed?level=OFF");
                } else {
                    route.multicast().parallelProcessing().timeout(500).to(hec, "log:copy?level=OFF");
                }
            });
            eventually().until(() -> busy.hits() >= 4);
            assertThat(rig.group().checkpoint(0)).isEmpty();
            assertThat(Forwarding.job(context).holdReasons()).anyMatch(reason -> reason.contains("code 9"));
        }
        rig.assertAllArriveOnce();
    }

    @Test
    void failureThatTheRouteHandlesLetsItPass() throws Exception {
        rig.hec.token(HecSandbox.TOKEN).allowIndexes("spare");
        CamelContext context = run((builder, route) -> route.doTry()
                .to(hec + "?index=first")
                .doCatch(Exception.class)
                .to(hec + "?index=spare")
                .end());
        rig.assertAllArriveOnce();
        assertThat(Forwarding.job(context).holdReasons()).isEmpty();
    }

    @Test
    void pullThatAStepHasMadeIntoBytesDrawsAWarning() throws Exception {
        try (LogLines log = new LogLines("io.bactrian.splunk")) {
            run((builder, route) -> route.marshal().json().to(hec));
            rig.awaitCaughtUp();
            assertThat(log.lines()).singleElement().asString().contains("marshal", "one event");
        }
    }
}
