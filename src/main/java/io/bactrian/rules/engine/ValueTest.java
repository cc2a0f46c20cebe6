package io.bactrian.rules.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.logs.bytes.LogValues;
import io.bactrian.logs.bytes.Name;
import io.bactrian.logs.bytes.Snippet;
import io.bactrian.logs.bytes.TextTest;
import io.bactrian.logs.bytes.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What a condition asks of one value's text. */
public final class ValueTest {
    static final long ANY_SIGN = -1;

    private static final int MOST_COMPARED_IN_TURN = 16;
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,500}+(?:\\.\\d{1,500}+)?(?:[eE][-+]?\\d{1,4}+)?");

    private interface Check {
        Truth on(LogValues log, Value value);
    }

    /** A text can pass only if its sign is among these. That settles most tests with one instruction. */
    final long signs;

    private final Check check;

    private ValueTest(long signs, Check check) {
        this.signs = signs;
        this.check = check;
    }

    /** One of 64 bits, chosen by a text's hash. */
    static long sign(int hash) {
        return 1L << (hash & 63);
    }

    public static ValueTest equalsAny(List<String> texts) {
        long signs =
                texts.stream().mapToLong(text -> sign(new Name(text).hash())).reduce(0, (one, other) -> one | other);
        return new ValueTest(signs, ofBytes(oneOf(texts)).check);
    }

    public static ValueTest startsWithAny(List<String> prefixes) {
        Snippet[] starts = snippets(prefixes);
        return ofBytes((bytes, start, length) -> {
            for (Snippet prefix : starts) {
                if (prefix.length() <= length && prefix.matches(bytes, start, prefix.length())) {
                    return true;
                }
            }
            return false;
        });
    }

    public static ValueTest matchesAny(List<TextPattern> patterns) {
        return ofText(text -> {
            Truth any = Truth.FALSE;
            for (int at = 0; at < patterns.size() && any != Truth.TRUE; at++) {
                any = any.or(patterns.get(at).isIn(text));
            }
            return any;
        });
    }

    public static ValueTest inAny(List<AddressRange> ranges) {
        return ofText(text -> {
            byte[] address = AddressRange.address(text);
            return Truth.of(ranges.stream().anyMatch(range -> range.contains(address)));
        });
    }

    public static ValueTest atLeast(BigDecimal least) {
        return ofText(text ->
                Truth.of(number(text).filter(n -> n.compareTo(least) >= 0).isPresent()));
    }

    public static ValueTest below(BigDecimal limit) {
        return ofText(text ->
                Truth.of(number(text).filter(n -> n.compareTo(limit) < 0).isPresent()));
    }

    public static Optional<BigDecimal> number(String text) {
        return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    /** Holds if one value passes both. */
    public ValueTest and(ValueTest other) {
        return new ValueTest(signs & other.signs, (log, value) -> {
            Truth first = on(log, value);
            return first == Truth.FALSE ? first : first.and(other.on(log, value));
        });
    }

    Truth on(LogValues log, Value value) {
        return check.on(log, value);
    }

    static TextTest oneOf(List<String> texts) {
        if (texts.size() > MOST_COMPARED_IN_TURN) {
            Set<String> all = Set.copyOf(texts);
            return (bytes, start, length) -> all.contains(new String(bytes, start, length, UTF_8));
        }
        Snippet[] choices = snippets(texts);
        return (bytes, start, length) -> {
            for (Snippet choice : choices) {
                if (choice.length() == length && choice.matches(bytes, start, length)) {
                    return true;
                }
            }
            return false;
        };
    }

    private static Snippet[] snippets(List<String> texts) {
        return texts.stream()
                .map(text -> text.getBytes(UTF_8))
                .map(bytes -> new Snippet(bytes, 0, bytes.length))
                .toArray(Snippet[]::new);
    }

    private static ValueTest ofBytes(TextTest test) {
        return new ValueTest(ANY_SIGN, (log, value) -> Truth.of(log.textMatches(value, test)));
    }

    private static ValueTest ofText(Function<String, Truth> test) {
        return new ValueTest(ANY_SIGN, (log, value) -> test.apply(log.text(value)));
    }
}
