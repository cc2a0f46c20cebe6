package io.bactrian.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.runtime.ValidationTestSupport;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.junit.jupiter.api.Test;

class ExtensionsTest extends ValidationTestSupport {
    /** The build copies jars here, outside the tests' own class path. */
    private static final Path JARS = Path.of("target/test-ext").toAbsolutePath();

    @Test
    void whatIsMissingIsNamedWithItsCoordinatesAndACommand() throws Exception {
        String version = new DefaultCamelCatalog().getCatalogVersion();
        Path pom = Path.of("packaging/ext/pom.xml").toAbsolutePath();

        assertThat(assertMarked("a.yaml", """
                - from: {uri: "timer:a", steps: [{to: "kafka:audit"}]}  # !org.apache.camel:camel-kafka:%s
                - from:
                    uri: timer:b
                    steps:
                      - setBody: {groovy: "1 + 1"}  # !-Dartifact=camel-groovy
                - from:
                    uri: timer:c
                    steps:
                      - marshal: {csv: {}}  # !data format "csv" is not installed
                      - unmarshal: {json: {library: Gson}}  # !camel-gson
                - from:
                    uri: timer:d
                    steps:
                      - setBody: {jsonpath: "$.user"}
                      - marshal: {json: {}}
                """.formatted(version)))
                .allMatch(
                        problem -> problem.remedy().replace("\"", "").contains("mvn -f " + pom + " -Dartifact=camel-"));
        assertThat(pom).content().contains("<camel.version>" + version + "<");
    }

    @Test
    void jarsInExtGiveGroovyToRunAndKafkaToValidate() throws Exception {
        Files.createSymbolicLink(folder.resolve("ext"), JARS.resolve("groovy"));
        Files.writeString(Files.createDirectory(folder.resolve("routes")).resolve("a.yaml"), """
                - from:
                    uri: timer:a?repeatCount=1&delay=0
                    steps:
                      - setBody: {constant: '{"user": "ann"}'}
                      - setBody: {jsonpath: "$.user"}
                      - setBody: {groovy: "body.toUpperCase() * 2"}
                      - log: "made ${body}"
                """);
        Files.writeString(folder.resolve("kafka.yaml"), """
                - from:
                    uri: aliyun-sls:shop/audit?region=cn-hangzhou&consumerGroup=kafka
                    steps:
                      - to: kafka:audit?brokers=127.0.0.1:1
                - from: {uri: "timer:a", steps: [{to: "kafka:audit?brokres=127.0.0.1:1"}]}
                """);
        Cli cli = new Cli(folder)
                .with(Map.of("BACTRIAN_EXT", JARS.resolve("kafka").toString(), "BACTRIAN_CACHE_DIR", "off"));

        try (Launched run = cli.launch("run", "--no-console");
                Launched validate = cli.launch("validate", "--routes", "kafka.yaml")) {
            assertThat(validate.finish().json().at("/data/problems"))
                    .singleElement()
                    .asString()
                    .contains("\"line\":5", "Did you mean \\\"brokers\\\"?");
            Patience.eventually()
                    .until(() -> run.err().contains("made ") || !run.process().isAlive());
            assertThat(run.err() + run.out()).contains("made ANNANN");
        }
    }
}
