package io.bactrian.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.ResultBody;
import io.bactrian.change.Status;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.UserDocument;
import io.bactrian.index.plan.DesiredIndex;
import io.bactrian.index.plan.IndexPlan;
import io.bactrian.index.plan.LiveIndex;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.util.FileUtil;

class ApplyPropertiesTest {
    private final SlsSandbox sls = new SlsSandbox();
    private Path folder;
    private CamelContext context;
    private ProducerTemplate template;

    @BeforeProperty
    void start() throws IOException {
        sls.start(0);
        folder = Files.createTempDirectory("index");
        context = Contexts.bare(new DataDir(folder));
        context.getComponent(IndexConstants.SCHEME, IndexComponent.class)
                .getConfiguration()
                .setEndpoint(sls.url());
        context.start();
        template = context.createProducerTemplate();
    }

    @AfterProperty
    void stop() {
        context.stop();
        sls.close();
        FileUtil.removeDir(folder.toFile());
    }

    @Property(seed = "5", tries = 100)
    void applyThenPlanIsEmpty(
            @ForAll("indexes") JsonNode live,
            @ForAll("indexes") JsonNode file,
            @ForAll boolean exists,
            @ForAll boolean merge) {
        var store = sls.createLogstore("shop", "access", 1);
        if (exists) {
            sls.indexes().put(store, live);
        }

        assertThat(send("apply&confirm=true&readBackDelay=1&merge=" + merge, file.toString())
                        .status())
                .isIn(Status.COMPLETED, Status.UNCHANGED);
        assertThat(send("plan&merge=" + merge, file.toString()).data().get("changes"))
                .isEmpty();
        JsonNode stored = sls.indexes().of(store).orElseThrow();
        file.path("keys")
                .properties()
                .forEach(field -> assertThat(
                                stored.get("keys").get(field.getKey()).get("type"))
                        .isEqualTo(field.getValue().get("type")));
    }

    @Property(seed = "6")
    void aSavedFileHoldsTheWholeIndex(@ForAll("indexes") JsonNode index, @ForAll boolean yaml) {
        String name = yaml ? "saved.yaml" : "saved.json";

        assertThat(UserDocument.parse(IndexText.forFile(name, index), name).root())
                .isEqualTo(index);
    }

    @Property(seed = "7")
    void noFieldGoesOrChangesTypeWithoutConfirmation(
            @ForAll("indexes") JsonNode live, @ForAll("indexes") JsonNode file, @ForAll DesiredIndex.Mode mode) {
        IndexPlan plan = IndexPlan.of(new LiveIndex(live, null), DesiredIndex.of(UserDocument.of(file, "file"), mode));

        assertThat(plan.needsConfirmation() || types(plan.wanted().path("keys")).containsAll(types(live.path("keys"))))
                .isTrue();
    }

    private static List<String> types(JsonNode fields) {
        List<String> types = new ArrayList<>();
        fields.properties().forEach(field -> {
            types.add(field.getKey() + ":" + field.getValue().get("type"));
            types(field.getValue().path("json_keys")).forEach(leaf -> types.add(field.getKey() + "/" + leaf));
        });
        return types;
    }

    private Result send(String operation, String body) {
        return template.requestBody("aliyun-sls-index:shop/access?operation=" + operation, body, ResultBody.class)
                .result();
    }

    @Provide
    Arbitrary<JsonNode> indexes() {
        Arbitrary<JsonNode> line = object(
                Map.of("token", tokens()),
                Map.of(
                        "chn",
                        flag(),
                        "auto_key_detect",
                        flag(),
                        "auto_text_keys",
                        names().list().ofMinSize(1).ofMaxSize(3),
                        "exclude_keys",
                        names().list().ofMaxSize(2)));
        Arbitrary<JsonNode> json = object(
                Map.of("type", Arbitraries.just("json")),
                Map.of(
                        "token",
                        tokens(),
                        "index_all",
                        flag(),
                        "max_depth",
                        Arbitraries.of(-1, 3),
                        "json_keys",
                        fields(simpleField())));
        return object(
                        Map.of(),
                        Map.of(
                                "line", line,
                                "keys", fields(Arbitraries.oneOf(simpleField(), json)),
                                "scan_index", flag(),
                                "max_text_len", Arbitraries.of(64, 2048, 16_384),
                                "log_reduce", flag(),
                                "log_reduce_white_list", names().list().ofMaxSize(2),
                                "future", Arbitraries.of(1, "on", Map.of("a", 1), Map.of("b", List.of(2)))))
                .filter(index -> index.has("line")
                        || !index.path("keys").isEmpty()
                        || index.path("scan_index").asBoolean());
    }

    private static Arbitrary<JsonNode> simpleField() {
        return Arbitraries.oneOf(
                object(Map.of("type", Arbitraries.of("long", "double")), Map.of("doc_value", flag(), "alias", names())),
                object(
                        Map.of("type", Arbitraries.just("text")),
                        Map.of("doc_value", flag(), "token", tokens(), "caseSensitive", flag(), "embedding", names())));
    }

    private static Arbitrary<?> fields(Arbitrary<JsonNode> field) {
        return Arbitraries.maps(names(), field).ofMaxSize(3);
    }

    private static Arbitrary<String> names() {
        return Arbitraries.of("a", "a.b", "__tag__:x", "状态", "true", "<<", "007");
    }

    private static Arbitrary<List<String>> tokens() {
        return Arbitraries.of(
                        ",", " ", "\n", "\t", "\r", "\"", "'", "\\", "#", "，", "。", "\u0001", "\u0085", "\u2028", "🐫")
                .list()
                .ofMaxSize(3);
    }

    private static Arbitrary<Boolean> flag() {
        return Arbitraries.of(true, false);
    }

    private static Arbitrary<JsonNode> object(Map<String, Arbitrary<?>> required, Map<String, Arbitrary<?>> optional) {
        Map<String, Arbitrary<?>> members = new TreeMap<>(required);
        optional.forEach((name, value) -> members.put(name, value.injectNull(0.4)));
        Arbitrary<ObjectNode> object = Arbitraries.create(Json::object);
        for (Map.Entry<String, Arbitrary<?>> member : members.entrySet()) {
            object = Combinators.combine(object, member.getValue())
                    .as((partial, value) -> value == null
                            ? partial
                            : partial.deepCopy().<ObjectNode>set(member.getKey(), Json.tree(value)));
        }
        return object.map(JsonNode.class::cast);
    }
}
