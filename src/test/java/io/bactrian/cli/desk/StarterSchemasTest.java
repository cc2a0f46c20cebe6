package io.bactrian.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.dataworks.DataWorksOperations;
import io.bactrian.dataworks.plan.ReleaseFile;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.files.UserDocument;
import io.bactrian.flink.plan.ProvisionFile;
import io.bactrian.rules.file.RuleFiles;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schemas that {@code init} writes agree with what Bactrian accepts. */
class StarterSchemasTest {
    private static final Pattern POINTER = Pattern.compile("# yaml-language-server: \\$schema=(\\S+)");
    private static final Map<String, Schema> SCHEMAS = new HashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void init() {
        assertThat(new Cli(folder).run("init", folder.toString()).exitCode()).isZero();
    }

    @Test
    void everyStarterFilePointsAtASchemaThatItFits() throws IOException {
        List<Path> files = yamlUnder(folder);
        assertThat(files).hasSizeGreaterThanOrEqualTo(10);
        for (Path file : files) {
            String text = Files.readString(file);
            Matcher pointer = POINTER.matcher(text);
            assertThat(pointer.find()).as("%s points at a schema", file).isTrue();
            Path schema = file.resolveSibling(pointer.group(1));
            assertThat(schema).exists();
            String kind = schema.getFileName().toString().replace(".schema.json", "");
            assertThat(faults(kind, kind.equals("routes") ? text.replaceAll("(?m)^# ", "") : text))
                    .as(file.toString())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rules, examples/rules",
        "rules, src/main/resources/rules",
        "index, examples/index/indexes",
        "provision, examples/flink/requests",
        "routes, examples/oss",
        "routes, examples/dataworks"
    })
    void theExamplesFit(String kind, Path examples) throws IOException {
        assertThat(yamlUnder(examples))
                .isNotEmpty()
                .allSatisfy(
                        file -> assertThat(faults(kind, Files.readString(file))).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            routes    | - templatedRoute: {routeTemplateRef: oss-sync, parameters: [{name: %s, value: 1}]} | parallel | paralel
            routes    | - templatedRoute: {routeTemplateRef: %s, parameters: [{name: own, value: a}]}      | mine     | oss-sync
            routes    | - from: {uri: "timer:a", steps: [{%s: {constant: a}}]}                             | setBody  | setBdy
            rules     | rules: [{redact: {fields: a, preset: %s}}]                                         | email    | mail
            index     | keys: {a: {type: json, json_keys: {b: {type: %s}}}}                                | long     | json
            release   | {objectIds: ["7"], operation: %s}                                                  | offline  | remove
            provision | {name: a, instance_type: a, vpc_id: vpc-a, vswitch_id: vsw-a, period: %s}          | 12       | 5
            """)
    void aMistakeIsMarked(String kind, String file, String right, String wrong) throws IOException {
        assertThat(faults(kind, file.formatted(right))).isEmpty();
        assertThat(faults(kind, file.formatted(wrong))).isNotEmpty();
    }

    /** Each reader lists what it knows when it meets a word that is like none of them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            release   | /properties                                    | zzzzzzzzz: 1
            provision | /properties                                    | zzzzzzzzz: 1
            provision | /definitions/namespace/properties              | namespaces: [{zzzzzzzzz: 1}]
            rules     | /properties                                    | zzzzzzzzz: 1
            rules     | /definitions/rule/properties                   | rules: [{zzzzzzzzz: 1}]
            rules     | /definitions/rule/properties/sample/properties | rules: [{sample: {zzzzzzzzz: 1}}]
            rules     | /definitions/rule/properties/redact/properties | rules: [{redact: {zzzzzzzzz: 1}}]
            rules     | /definitions/rule/properties/hash/properties   | rules: [{hash: {zzzzzzzzz: 1}}]
            rules     | /definitions/rule/properties/time/properties   | rules: [{time: {zzzzzzzzz: 1}}]
            rules     | /definitions/rule/properties/splunk/properties | rules: [{splunk: {zzzzzzzzz: 1}}]
            rules     | /definitions/check/properties                  | rules: [{drop: true, when: {a: {zzzzzzzzz: 1}}}]
            rules     | /definitions/preset/enum                       | rules: [{redact: {fields: a, preset: zzzzzzzzz}}]
            rules     | /definitions/test/properties                   | tests: [{zzzzzzzzz: 1}]
            rules     | /definitions/test/properties/expect/properties | tests: [{log: {a: 1}, expect: {zzzzzzzzz: 1}}]
            """)
    void aSchemaHasTheWordsThatItsReaderKnows(String kind, String pointer, String probe) throws IOException {
        Path file = Files.writeString(folder.resolve("probe.txt"), probe);
        Failure refusal = catchThrowableOfType(Failure.class, () -> read(kind, file));
        Matcher known = Pattern.compile("Use one of: ([^.]+)\\.").matcher(refusal.explain());
        assertThat(known.find()).as(refusal.explain()).isTrue();

        JsonNode words = json(kind).at(pointer);
        assertThat(
                        words.isArray()
                                ? words.valueStream().map(JsonNode::asText)
                                : words.propertyStream().map(Map.Entry::getKey))
                .containsExactlyInAnyOrder(known.group(1).split(", "));
    }

    private static Object read(String kind, Path file) {
        return switch (kind) {
            case "rules" -> RuleFiles.load(file.toString());
            case "provision" -> ProvisionFile.from(UserDocument.read(file));
            default ->
                ReleaseFile.read(
                        UserDocument.read(file),
                        "1",
                        ReleaseRequest.forObjects(DataWorksOperations.deploy, List.of(), "", false));
        };
    }

    private static List<?> faults(String kind, String yaml) throws IOException {
        JsonNode schema = json(kind);
        return SCHEMAS.computeIfAbsent(
                        kind,
                        unused -> SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                                .getSchema(schema))
                .validate(UserDocument.parse(yaml, "a.yaml").root());
    }

    private static JsonNode json(String kind) throws IOException {
        return Json.parse(Files.readString(folder.resolve("schemas/" + kind + ".schema.json")));
    }

    private static List<Path> yamlUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".yaml")).toList();
        }
    }
}
