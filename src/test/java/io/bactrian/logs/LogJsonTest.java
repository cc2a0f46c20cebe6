package io.bactrian.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.testing.Pulls;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogJsonTest {
    private static final String FIRST =
            "{\"a\":[\"中\\n\",\"2\"],\"__topic__\":\"t\",\"__source__\":\"\",\"__time__\":1,\"__time_ns_part__\":5}";
    private static final String LINES = FIRST + "\n{\"__topic__\":\"t\",\"__source__\":\"\",\"__time__\":2}\n";

    private final LogPull pull = Pulls.of(new LogGroupBuilder()
            .topic("t")
            .log(1, 5)
            .field("a", "中\n")
            .field("a", "2")
            .log(2));

    @Test
    void otherComponentsTakeAPullAsJsonLinesWhichReadBackAsTheSameLogs(@TempDir Path folder) throws Exception {
        List<String> posted = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", request -> {
            posted.add(new String(request.getRequestBody().readAllBytes(), UTF_8));
            request.sendResponseHeaders(204, -1);
            request.close();
        });
        server.start();
        try (CamelContext context = new DefaultCamelContext()) {
            context.start();
            ProducerTemplate template = context.createProducerTemplate();

            template.sendBody("file:" + folder + "?fileName=logs.jsonl", pull);
            template.sendBody("http://127.0.0.1:" + server.getAddress().getPort(), pull);

            assertThat(folder.resolve("logs.jsonl")).usingCharset(UTF_8).hasContent(LINES);
            assertThat(posted).containsExactly(LINES);
            assertThat(pull.hasMaps()).isFalse();
            assertThat(LogSamples.read(folder.resolve("logs.jsonl"))).isEqualTo(pull);
            // Kafka's producer converts each item of a list by itself.
            assertThat(context.getTypeConverter().convertTo(String.class, pull.get(0)))
                    .isEqualTo(FIRST);

            Object ruled = template.requestBody("log-rules:builtin:alibaba-cloud", pull);
            assertThat(context.getTypeConverter().convertTo(String.class, ruled))
                    .isEqualTo(LINES);
        } finally {
            server.stop(0);
        }
    }
}
