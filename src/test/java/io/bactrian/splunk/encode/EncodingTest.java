package io.bactrian.splunk.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.bytes.JsonBuffer;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.testing.Pulls;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The byte path and the map path against a reference that is written with Jackson's tree and shares no code with them. */
class EncodingTest {
    private static final ObjectMapper EXACT = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    record Field(byte[] key, byte[] value) {}

    record Log(long seconds, int nanos, List<Field> fields) {}

    record Group(byte[] topic, List<Field> tags, List<Log> logs) {}

    @Provide
    Arbitrary<List<Group>> pulls() {
        Arbitrary<byte[]> values = Arbitraries.oneOf(
                Arbitraries.bytes().array(byte[].class).ofMaxSize(40),
                Arbitraries.of(bytes("\"\\\n\t\0 az\u007f中é😀"))
                        .flatMap(all -> Arbitraries.integers()
                                .between(0, all.length - 1)
                                .map(at -> all[at]))
                        .array(byte[].class)
                        .ofMaxSize(20),
                Arbitraries.strings().ofMaxLength(60).map(EncodingTest::bytes),
                Arbitraries.strings().alpha().ofMaxLength(300).map(EncodingTest::bytes),
                Arbitraries.of(
                                "{\"a\": [1.50, 1e400,\n\"中\"]}",
                                " []",
                                "{\"a\":1,\"a\":2}",
                                "{broken",
                                "[1] x",
                                "7",
                                "")
                        .map(EncodingTest::bytes));
        Arbitrary<byte[]> keys = Arbitraries.oneOf(
                Arbitraries.of(
                                "a",
                                "b",
                                "c",
                                "eightchr",
                                "a key of several words",
                                "",
                                "__topic__",
                                "__tag__:a",
                                "__time__",
                                "\\xFF")
                        .map(EncodingTest::bytes),
                Arbitraries.just(new byte[] {-1}),
                values);
        Arbitrary<Field> field = Combinators.combine(keys, values).as(Field::new);
        Arbitrary<Log> log = Combinators.combine(
                        Arbitraries.longs().between(0, 0xFFFF_FFFFL),
                        Arbitraries.integers().between(0, 999_999_999),
                        field.list().ofMaxSize(5))
                .as(Log::new);
        return Combinators.combine(values, field.list().ofMaxSize(2), log.list().ofMaxSize(4))
                .as(Group::new)
                .list()
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> fieldLists() {
        return Arbitraries.of("", "*", "a,b", "__topic__");
    }

    @Provide
    Arbitrary<String> charsets() {
        return Arbitraries.of("UTF-8", "UTF-8", "GBK");
    }

    @Property(seed = "20261221", tries = 1500)
    void bothPathsEqualTheReference(
            @ForAll("pulls") List<Group> groups,
            @ForAll("fieldLists") String indexed,
            @ForAll("fieldLists") String unfold,
            @ForAll("charsets") String charset,
            @ForAll boolean resumed)
            throws IOException {
        HecConfiguration options = new HecConfiguration();
        options.setIndexedFields(indexed);
        options.setUnfold(unfold);
        options.setIndex("ma\"in");
        List<JsonNode> expected = new ArrayList<>();
        groups.forEach(group ->
                group.logs().forEach(log -> expected.add(reference(group, log, options, Charset.forName(charset)))));
        int first = resumed ? expected.size() / 2 : 0;

        LogPull pull = pull(groups, Charset.forName(charset));
        assertThat(encode(pull, first, options)).isEqualTo(expected.subList(first, expected.size()));
        assertThat(pull.hasMaps()).isFalse();
        assertThat(encode(new ArrayList<>(pull), first, options)).isEqualTo(expected.subList(first, expected.size()));
    }

    @Property(seed = "7")
    void bothPathsGiveTheSameDistinctIds(@ForAll("pulls") List<Group> groups, @ForAll("fieldLists") String indexed)
            throws IOException {
        HecConfiguration options = new HecConfiguration();
        options.setEventId(true);
        options.setIndexedFields(indexed);
        List<Group> twice = Stream.concat(groups.stream(), groups.stream()).toList();
        LogPull pull = pull(twice, UTF_8);
        List<JsonNode> events = encode(pull, 0, options);
        assertThat(events).isEqualTo(encode(new ArrayList<>(pull), 0, options));
        assertThat(events)
                .extracting(event -> event.at("/event/__event_id__").asText())
                .doesNotHaveDuplicates();
        assertThat(Stream.concat(events.stream(), encode(pull, 0, options).stream()))
                .allMatch(event -> event.get("event").fieldNames().next().equals("__event_id__"));
    }

    @Test
    void envelopeHasTheDocumentedFormInAnyLocale() {
        Log log =
                new Log(1_700_000_000L, 250_000_000, List.of(new Field(bytes("k"), new byte[] {'a', (byte) 0xE4, 1})));
        JsonBuffer out = new JsonBuffer(0);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try (Events events = Events.of(
                pull(List.of(new Group(bytes("t"), List.of(), List.of(log))), UTF_8),
                0,
                EnvelopeFormat.of(new HecConfiguration()),
                "")) {
            events.writeNext(out);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(new String(out.array(), 0, out.size(), UTF_8))
                .isEqualTo(
                        "{\"event\":{\"k\":\"a\\\\xE4\\u0001\",\"__topic__\":\"t\",\"__source__\":\"10.0.0.1\"},\"time\":1700000000.25}\n");
    }

    @Test
    void keysThatNeverRepeatAreAllKept() throws IOException {
        List<Log> logs = IntStream.range(0, 5000)
                .mapToObj(n -> new Log(n, 0, List.of(new Field(bytes("k" + n), bytes("v")))))
                .toList();
        Group group = new Group(bytes("t"), List.of(new Field(bytes("a"), bytes("b"))), logs);
        HecConfiguration options = new HecConfiguration();
        assertThat(encode(pull(List.of(group), UTF_8), 0, options))
                .isEqualTo(logs.stream()
                        .map(log -> reference(group, log, options, UTF_8))
                        .toList());
    }

    private static JsonNode reference(Group group, Log log, HecConfiguration options, Charset charset) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        BiConsumer<String, byte[]> add = (key, value) ->
                values.computeIfAbsent(key, any -> new ArrayList<>()).add(text(value, charset));
        log.fields().forEach(field -> add.accept(text(field.key(), charset), field.value()));
        add.accept("__topic__", group.topic());
        add.accept("__source__", bytes("10.0.0.1"));
        group.tags().forEach(tag -> add.accept("__tag__:" + text(tag.key(), charset), tag.value()));
        ObjectNode envelope = EXACT.createObjectNode();
        values.forEach((key, texts) -> {
            boolean unfold = names(options.getUnfold(), key);
            envelope.withObjectProperty("event")
                    .set(key, oneOrMany(texts, text -> unfold ? embedded(text) : TextNode.valueOf(text)));
            if (names(options.getIndexedFields(), key)) {
                envelope.withObjectProperty("fields").set(key, oneOrMany(texts, TextNode::valueOf));
            }
        });
        String time = String.format(Locale.ROOT, "%d.%09d", log.seconds(), log.nanos())
                .replaceFirst("\\.?0{0,9}$", "");
        envelope.set("time", embedded("[" + time + "]").get(0));
        return options.getIndex() == null ? envelope : envelope.put("index", options.getIndex());
    }

    private static boolean names(String list, String key) {
        return list != null
                && !list.isEmpty()
                && (list.equals("*") || List.of(list.split(",")).contains(key));
    }

    private static JsonNode oneOrMany(List<String> texts, Function<String, JsonNode> node) {
        return texts.size() == 1
                ? node.apply(texts.get(0))
                : EXACT.createArrayNode().addAll(texts.stream().map(node).toList());
    }

    private static JsonNode embedded(String text) {
        try {
            JsonNode json = EXACT.readTree(text);
            return json.isContainerNode() ? json : TextNode.valueOf(text);
        } catch (IOException e) {
            return TextNode.valueOf(text);
        }
    }

    /** Takes the shortest run of bytes that is one character, or else escapes one byte. */
    private static String text(byte[] bytes, Charset charset) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        while (at < bytes.length) {
            int start = at;
            OptionalInt length = IntStream.rangeClosed(1, Math.min(4, bytes.length - at))
                    .filter(size -> !charset.newDecoder()
                            .decode(ByteBuffer.wrap(bytes, start, size), CharBuffer.allocate(4), true)
                            .isError())
                    .findFirst();
            text.append(
                    length.isPresent()
                            ? new String(bytes, at, length.getAsInt(), charset)
                            : String.format(Locale.ROOT, "\\x%02X", bytes[at]));
            at += length.orElse(1);
        }
        return text.toString();
    }

    private static List<JsonNode> encode(Object body, int first, HecConfiguration options) throws IOException {
        List<JsonNode> envelopes = new ArrayList<>();
        try (Events events = Events.of(body, first, EnvelopeFormat.of(options), "")) {
            for (JsonBuffer out = new JsonBuffer(0); events.writeNext(out); out = new JsonBuffer(0)) {
                envelopes.add(EXACT.readTree(UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(out.array(), 0, out.size()))
                        .toString()));
            }
        }
        return envelopes;
    }

    private static LogPull pull(List<Group> groups, Charset charset) {
        List<byte[]> encoded = new ArrayList<>();
        for (Group group : groups) {
            LogGroupBuilder built = new LogGroupBuilder().topic(group.topic()).source("10.0.0.1");
            group.tags().forEach(tag -> built.tag(tag.key(), tag.value()));
            for (Log log : group.logs()) {
                built.log(log.seconds(), log.nanos());
                log.fields().forEach(field -> built.field(field.key(), field.value()));
            }
            encoded.add(built.encode());
        }
        return Pulls.of(Pulls.ORIGIN, charset, encoded);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
