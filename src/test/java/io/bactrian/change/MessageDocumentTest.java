package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageDocumentTest {
    private static final String YAML = "名: 4096\n";

    private final Message message = new DefaultExchange(new DefaultCamelContext()).getMessage();

    @Test
    void everyFormOfBodyGivesTheSameDocument(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), YAML);
        message.getExchange().getContext().build();

        for (Object body : List.of(
                YAML,
                YAML.getBytes(StandardCharsets.UTF_16),
                new ByteArrayInputStream(YAML.getBytes(UTF_8)),
                file,
                file.toFile(),
                Map.of("名", 4096L))) {
            message.setBody(body);
            assertThat(MessageDocument.of(message).orElseThrow().root())
                    .isEqualTo(Json.object().put("名", 4096));
        }
    }

    @Test
    void aMapsDecimalsKeepTheirDigits() {
        message.setBody(Map.of("version", new BigDecimal("1.10")));

        assertThat(MessageDocument.of(message)
                        .orElseThrow()
                        .root()
                        .path("version")
                        .asText())
                .isEqualTo("1.10");
    }

    @Test
    void anEmptyBodyIsNoDocumentButAnEmptyFileIsAFault() {
        message.setBody("");
        assertThat(MessageDocument.of(message)).isEmpty();

        message.setHeader(Exchange.FILE_NAME, "a.json");
        assertThatThrownBy(() -> MessageDocument.of(message)).hasMessageContaining("a.json");
    }
}
