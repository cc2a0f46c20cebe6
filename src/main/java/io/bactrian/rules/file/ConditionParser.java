package io.bactrian.rules.file;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import io.bactrian.files.UserDocument.Part;
import io.bactrian.rules.engine.AddressRange;
import io.bactrian.rules.engine.Condition;
import io.bactrian.rules.engine.FieldPath;
import io.bactrian.rules.engine.TextPattern;
import io.bactrian.rules.engine.ValueTest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads {@code when} and {@code unless}. */
final class ConditionParser {
    private static final List<String> TESTS = List.of("matches", "startsWith", "cidr", "atLeast", "below", "exists");

    private final PartReader reader;

    ConditionParser(PartReader reader) {
        this.reader = reader;
    }

    Condition parse(Part rule) {
        List<Condition> both = new ArrayList<>();
        if (rule.get("when").exists()) {
            both.add(alternatives(rule.get("when")));
        }
        if (rule.get("unless").exists()) {
            both.add(alternatives(rule.get("unless")).not());
        }
        return Condition.all(both);
    }

    private Condition alternatives(Part part) {
        List<Part> maps = part.items().isEmpty() ? List.of(part) : part.items();
        return Condition.any(maps.stream().map(this::entries).toList());
    }

    private Condition entries(Part map) {
        List<Condition> all = new ArrayList<>();
        if (reader.isMap(map, "{__topic__: waf_access_log}")) {
            map.members()
                    .forEach((key, entry) ->
                            reader.check(entry, key, reader::path).ifPresent(path -> addEntry(path, entry, all)));
        }
        return Condition.all(all);
    }

    private void addEntry(FieldPath path, Part entry, List<Condition> all) {
        if (!entry.value().isObject()) {
            all.add(Condition.anyValue(path, ValueTest.equalsAny(reader.many(entry, Function.identity()))));
        } else if (reader.isMap(entry, "{startsWith: Describe}")) {
            reader.optional(entry.get("exists"), PartReader::truth)
                    .ifPresent(wanted -> all.add(
                            wanted
                                    ? Condition.exists(path)
                                    : Condition.exists(path).not()));
            entry.members().entrySet().stream()
                    .flatMap(test -> test(path, test.getKey(), test.getValue()).stream())
                    .reduce(ValueTest::and)
                    .ifPresent(test -> all.add(Condition.anyValue(path, test)));
            requireRoom(entry);
        }
    }

    private Optional<ValueTest> test(FieldPath path, String key, Part part) {
        return switch (key) {
            case "matches" -> Optional.of(ValueTest.matchesAny(reader.many(part, TextPattern::new)));
            case "startsWith" -> Optional.of(ValueTest.startsWithAny(reader.many(part, Function.identity())));
            case "cidr" -> Optional.of(ValueTest.inAny(reader.many(part, AddressRange::new)));
            case "atLeast" -> reader.one(part, ConditionParser::number).map(ValueTest::atLeast);
            case "below" -> reader.one(part, ConditionParser::number).map(ValueTest::below);
            case "exists" -> Optional.empty();
            default -> {
                String member = Spelling.nearest(key, TESTS).isPresent()
                        ? ""
                        : " For a member of that name, write the path " + path.text() + "." + key + ".";
                reader.faults.add(part, "unknown test. " + Spelling.suggest(key, TESTS) + member);
                yield Optional.empty();
            }
        };
    }

    private void requireRoom(Part range) {
        Optional<BigDecimal> least =
                ValueTest.number(range.get("atLeast").value().asText());
        Optional<BigDecimal> limit = ValueTest.number(range.get("below").value().asText());
        if (least.isPresent() && limit.isPresent() && least.get().compareTo(limit.get()) >= 0) {
            reader.faults.add(range, "no number is in this range. Make below larger than atLeast.");
        }
    }

    private static BigDecimal number(String text) {
        return ValueTest.number(text)
                .orElseThrow(() -> Failure.invalid("this is no number.", "Write it like 400 or 0.5."));
    }
}
