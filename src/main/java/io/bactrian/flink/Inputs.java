package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Failure;
import io.bactrian.core.TextLists;
import io.bactrian.files.UserDocument;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** An operation's inputs, wherever they came from. Each is validated as it is taken. */
final class Inputs {
    private static final Pattern NAME = Pattern.compile("[a-z]([a-z0-9-]{0,58}[a-z0-9])?");
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,127}");
    private static final int LONGEST_TAG = 128;

    private final Function<Input, @Nullable Object> values;
    private final Function<Input, String> names;

    /** {@code names} says how a message calls an input, so that a user can find it. */
    Inputs(Function<Input, @Nullable Object> values, Function<Input, String> names) {
        this.values = values;
        this.names = names;
    }

    static Inputs of(FlinkConfiguration options, Message message) {
        return new Inputs(
                input -> input.from(options, message), input -> input.flag() + " (option " + input.option() + ")");
    }

    /** Refuses bad values early, and asks for none: a message may bring the rest. */
    void checkWhatIsGiven() {
        Stream.of(Input.INSTANCE_TYPE, Input.TARGET_TYPE)
                .filter(input -> text(input).isPresent())
                .forEach(this::billing);
        text(Input.PERIOD).ifPresent(given -> Term.from(this));
        tags();
        namespaceSizes();
    }

    Optional<String> text(Input input) {
        return Optional.ofNullable(values.apply(input))
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty());
    }

    void require(Input... inputs) {
        List<String> absent = Arrays.stream(inputs)
                .filter(input -> text(input).isEmpty())
                .map(names)
                .toList();
        if (!absent.isEmpty()) {
            throw Failure.missing(
                    String.join(", ", absent) + (absent.size() == 1 ? " is" : " are") + " missing.",
                    "Give " + (absent.size() == 1 ? "it" : "them") + "; nothing is assumed.");
        }
    }

    String name() {
        require(Input.NAME);
        return text(Input.NAME).orElseThrow();
    }

    String newName() {
        if (!NAME.matcher(name()).matches()) {
            throw invalid(
                    Input.NAME, "must be a lower-case letter, then up to 59 of a-z, 0-9 and -, with no - at the end");
        }
        return name();
    }

    String id(Input input, String prefix) {
        List<String> ids = ids(input, prefix);
        if (ids.size() > 1) {
            throw invalid(input, "must be one id");
        }
        return ids.get(0);
    }

    /** At least one id, in the order given. */
    List<String> ids(Input input, String prefix) {
        List<String> ids = list(input);
        if (!ids.stream().allMatch(id -> id.startsWith(prefix) && ID.matcher(id).matches())) {
            throw invalid(
                    input,
                    "must be ids" + (prefix.isEmpty() ? "" : " that start with " + prefix)
                            + ", with commas between them");
        }
        if (new HashSet<>(ids).size() < ids.size()) {
            throw invalid(input, "names an id twice");
        }
        return ids;
    }

    /** At least one item. */
    List<String> list(Input input) {
        List<String> texts = TextLists.items(values.apply(input)).stream()
                .filter(item -> !item.isEmpty())
                .toList();
        if (texts.isEmpty()) {
            throw missing(input, "Give it; nothing is assumed.");
        }
        return texts;
    }

    Optional<Long> number(Input input, int least) {
        return text(input).map(text -> {
            if (!text.matches("[0-9]{1,7}(\\.0+)?") || new BigDecimal(text).longValue() < least) {
                throw invalid(input, "must be a whole number, " + least + " or more");
            }
            return new BigDecimal(text).longValue();
        });
    }

    Optional<Boolean> flag(Input input) {
        return text(input).map(text -> {
            if (!text.matches("(?i)true|false|yes|no")) {
                throw invalid(input, "must be true or false");
            }
            return text.matches("(?i)true|yes");
        });
    }

    Billing billing(Input input) {
        require(input);
        return text(input)
                .flatMap(Billing::named)
                .orElseThrow(() -> invalid(input, "must be PayAsYouGo or Subscription"));
    }

    /** A size, as a CU count or as CPU with memory. */
    Optional<Spec> spec(int least) {
        Optional<Spec> byUnits = number(Input.CU_COUNT, least).map(Spec::ofCu);
        Optional<Spec> byParts = pair(Input.CPU, Input.MEMORY_GB, least);
        if (byUnits.isPresent() && byParts.isPresent() && !byUnits.equals(byParts)) {
            throw invalid(Input.CU_COUNT, "contradicts " + byParts.get() + "; give the one or the other");
        }
        return byParts.or(() -> byUnits);
    }

    Optional<Spec> pair(Input cpu, Input memory, int least) {
        if (text(cpu).isEmpty() && text(memory).isEmpty()) {
            return Optional.empty();
        }
        String remedy = "Give CPU and memory together.";
        return Optional.of(new Spec(
                number(cpu, least).orElseThrow(() -> missing(cpu, remedy)),
                number(memory, least).orElseThrow(() -> missing(memory, remedy))));
    }

    /** From a map, a JSON object, the service's list of Key and Value, or text such as {@code team:data,env:prod}. */
    private Map<String, String> pairs(Input input) {
        Map<String, String> pairs = new LinkedHashMap<>();
        String text = text(input).orElse("");
        BiConsumer<String, @Nullable String> put = (key, value) -> {
            if (value == null || pairs.put(key, value) != null) {
                throw invalid(input, "must be key:value pairs with commas between them, each key once");
            }
        };
        if (values.apply(input) instanceof Map<?, ?> given) {
            given.forEach((key, value) -> put.accept(String.valueOf(key), Objects.toString(value, "")));
        } else if (text.matches("(?s)\\[?\\s*\\{\\s*\".*")) {
            JsonNode json = UserDocument.parseJson(text, names.apply(input)).root();
            json.forEachEntry((key, value) -> put.accept(key, value.isValueNode() ? value.asText("") : null));
            if (json.isArray()) {
                json.forEach(pair ->
                        put.accept(pair.path("Key").asText(), pair.path("Value").asText("")));
            }
        } else if (!text.isEmpty()) {
            for (String pair : list(input)) {
                String[] parts = pair.split(":", 2);
                put.accept(parts[0].strip(), parts.length < 2 ? null : parts[1].strip());
            }
        }
        return pairs;
    }

    Map<String, Spec> namespaceSizes() {
        Map<String, Spec> sizes = new LinkedHashMap<>();
        pairs(Input.NAMESPACE_CUS).forEach((name, count) -> {
            if (!count.matches("[0-9]{1,7}")) {
                throw invalid(Input.NAMESPACE_CUS, "must give each namespace a whole number, like etl:4,adhoc:2");
            }
            sizes.put(name, Spec.ofCu(Long.parseLong(count)));
        });
        return sizes;
    }

    Map<String, String> tags() {
        Map<String, String> tags = pairs(Input.TAGS);
        checkTagTexts(Input.TAGS, tags.keySet());
        if (tags.values().stream().anyMatch(value -> value.length() > LONGEST_TAG)) {
            throw invalid(Input.TAGS, "must have values of at most " + LONGEST_TAG + " characters");
        }
        return tags;
    }

    List<String> tagKeys() {
        List<String> keys = list(Input.TAG_KEYS).stream().distinct().toList();
        checkTagTexts(Input.TAG_KEYS, keys);
        return keys;
    }

    private void checkTagTexts(Input input, Collection<String> keys) {
        if (keys.size() > TagTasks.MOST_TAGS
                || keys.stream().anyMatch(key -> key.isBlank() || key.length() > LONGEST_TAG)) {
            throw invalid(
                    input, "must have at most " + TagTasks.MOST_TAGS + " keys, of 1 to " + LONGEST_TAG + " characters");
        }
    }

    Failure missing(Input input, String remedy) {
        return Failure.missing(names.apply(input) + " is missing.", remedy);
    }

    Failure invalid(Input input, String rule) {
        String given = StringHelper.limitLength(text(input).orElse(""), 200);
        return Failure.invalid(
                names.apply(input) + " " + rule + ", but is \"" + given + "\".", "Correct it. Nothing was sent.");
    }
}
