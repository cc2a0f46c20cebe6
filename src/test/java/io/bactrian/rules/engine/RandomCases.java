package io.bactrian.rules.engine;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Rules and logs from few enough words that they often meet, with JSON that is spaced and escaped at random. */
final class RandomCases {
    private static final String[] NAMES = {"a", "a", "b", "b", "c", "ab", "a.b", "名", "a name of more than two words"};
    private static final String[] PARTS = {
        "a", "a", "a", "b", "b", "c", "名", "a name of more than two words", "*", "a*", "*b"
    };
    private static final String[] TEXTS = {
        "x",
        "y",
        "",
        "-",
        "403",
        "1.50",
        "to ann@example.com, bo@x.cn",
        "10.1.2.3",
        "11.1.2.3",
        "中文 😀",
        "q\"\\/\n\t\b",
        "[INFO] x",
        "1700000000250",
        "2026-01-02T11:04:05.5+08:00",
        "true",
        "a text that is longer than three words of bytes"
    };

    private final Random random;

    RandomCases(Random random) {
        this.random = random;
    }

    List<Map.Entry<String, String>> log() {
        return some(0, 4, () -> Map.entry(random.nextInt(30) == 0 ? "__topic__" : pick(NAMES), text(3)))
                .toList();
    }

    private String text(int depth) {
        int kind = random.nextInt(depth == 3 ? 12 : 40);
        if (kind > 7 || depth == 0) {
            return pick(TEXTS);
        }
        if (kind > 0) {
            return space() + container(depth, kind > 2) + space();
        }
        String whole = container(depth, true);
        int cut = whole.offsetByCodePoints(0, random.nextInt(1, whole.codePointCount(0, whole.length())));
        return pick(whole.substring(0, cut), whole + "x", "[\"x\",", "{'a':1}", "{\"a\":01}", "{\"a\":1,}");
    }

    private String container(int depth, boolean object) {
        return some(
                        0,
                        4,
                        () -> space()
                                + (object ? quote(pick(NAMES)) + space() + ":" + space() : "")
                                + value(depth - 1)
                                + space())
                .collect(joining(",", object ? "{" : "[", object ? "}" : "]"));
    }

    private String value(int depth) {
        int kind = random.nextInt(10);
        if (kind < 3 && depth > 0) {
            return container(depth, kind > 0);
        }
        return kind == 3 ? pick("403", "1.50", "-2E+2", "1e400", "true", "null") : quote(text(depth));
    }

    private String quote(String text) {
        String quoted = ReferenceNode.quote(text);
        if (random.nextInt(8) > 0) {
            return random.nextBoolean() ? quoted : quoted.replace("/", "\\/");
        }
        return text.chars()
                .mapToObj(letter -> "\\u" + HexFormat.of().toHexDigits((char) letter))
                .collect(joining("", "\"", "\""));
    }

    private String space() {
        return random.nextInt(8) == 0 ? pick(" ", "\n", "\t\r ") : "";
    }

    ArrayNode rules() {
        return Json.array().addAll(some(1, 6, this::rule).toList());
    }

    private ObjectNode rule() {
        ObjectNode rule = Json.object();
        switch (random.nextInt(15)) {
            case 0 -> rule.put("drop", true).set("when", condition());
            case 1 -> sometimes(rule.putObject("sample").put("oneIn", 2), "by", path(false));
            case 2, 3 -> rule.set("remove", list(() -> path(true)));
            case 4 -> rule.set("keep", list(() -> path(true)));
            case 5 -> rule.set("removeValues", list(() -> pick(TEXTS)));
            case 6 -> rule.putObject("rename").put(path(false), pick(NAMES));
            case 7 -> rule.putObject("set").put(pick(NAMES), text(2));
            case 8, 9 -> {
                ObjectNode redact = rule.putObject("redact").set("fields", list(() -> path(true)));
                sometimes(redact, "pattern", pick("[\\w.]+@[\\w.]+", "\\d", "^x$", "中|😀"));
                sometimes(redact, "with", pick("$1\\", "", "\"é\""));
            }
            case 10 -> rule.putObject("hash").put("keyFile", "hash.key").set("fields", list(() -> path(true)));
            case 11, 12 -> rule.set("unfold", list(() -> pick(PARTS)));
            case 13 -> rule.putObject("time").put("field", path(false));
            default ->
                sometimes(
                        rule.putObject("splunk").put(pick("index", "sourcetype", "host"), pick("i", "j\"")),
                        "hostField",
                        path(false));
        }
        for (String key : List.of("when", "unless")) {
            if (random.nextInt(5) == 0) {
                rule.set(
                        key,
                        random.nextBoolean()
                                ? condition()
                                : Json.array().add(condition()).add(condition()));
            }
        }
        return rule;
    }

    private ObjectNode condition() {
        ObjectNode condition = Json.object();
        for (String path : some(1, 2, () -> path(true)).toList()) {
            switch (random.nextInt(7)) {
                case 0 -> condition.putObject(path).put("matches", pick("@", "^\\d+$", "x"));
                case 1 -> condition.putObject(path).put("startsWith", pick("1", "中", "a text that is longer than"));
                case 2 -> condition.putObject(path).put("cidr", "10.0.0.0/8");
                case 3 -> condition.putObject(path).put("atLeast", 1.5).put("below", 403);
                case 4 -> condition.putObject(path).put("exists", random.nextBoolean());
                default ->
                    condition.set(path, Json.tree(some(1, 20, () -> pick(TEXTS)).toList()));
            }
        }
        return condition;
    }

    private String path(boolean anyDepth) {
        if (random.nextInt(15) == 0) {
            return pick("__topic__", "__source__", "__tag__:t", "__tag__:*");
        }
        List<String> parts = new ArrayList<>(some(1, 3, () -> pick(PARTS)).toList());
        if (anyDepth && random.nextInt(4) == 0) {
            parts.add(random.nextInt(parts.size() + 1), "**");
        }
        return String.join(".", parts);
    }

    private void sometimes(ObjectNode object, String key, String value) {
        if (random.nextBoolean()) {
            object.put(key, value);
        }
    }

    private ArrayNode list(Supplier<String> item) {
        return (ArrayNode) Json.tree(some(1, 3, item).toList());
    }

    private <T> Stream<T> some(int least, int most, Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(least, most + 1));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
