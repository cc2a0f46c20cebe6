package io.bactrian.sls;

import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.logs.LogText;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint's options, checked.
 *
 * @param topics which topics to keep; null keeps all
 */
record Subscription(
        String project,
        String logstore,
        String group,
        Start start,
        boolean ordered,
        @Nullable Predicate<String> topics,
        @Nullable String query,
        Charset charset,
        Duration heartbeat,
        Duration fetchInterval,
        Duration drainTimeout,
        long bufferBytes) {

    static Subscription of(String project, String logstore, SlsConfiguration options) {
        if (options.getConsumerName() != null) {
            requireName("consumerName", options.getConsumerName());
        }
        String query = options.getQuery();
        return new Subscription(
                SlsConnection.requireProject(project),
                SlsConnection.requireLogstore(logstore),
                requireName("consumerGroup", options.getConsumerGroup()),
                Start.parse(options.getStart(), options.getTimeZone()),
                options.isOrdered(),
                topics(names(options.getTopics()), names(options.getExcludeTopics())),
                query == null || query.isBlank() ? null : query,
                LogText.charset(options.getCharset()),
                Duration.ofMillis(within("heartbeat", options.getHeartbeat(), 100, 600_000, "ms")),
                Duration.ofMillis(within("fetchInterval", options.getFetchInterval(), 10, 600_000, "ms")),
                Duration.ofMillis(within("drainTimeout", options.getDrainTimeout(), 0, 600_000, "ms")),
                within("bufferMegabytes", options.getBufferMegabytes(), 1, 65_536, "") << 20);
    }

    /** The group timeout for a new group. */
    Duration groupTimeout() {
        return Duration.ofSeconds(Math.max(3, heartbeat.multipliedBy(4).toSeconds()));
    }

    private static String requireName(String option, @Nullable String name) {
        if (name == null) {
            throw Failure.missing(
                    "aliyun-sls needs the option " + option + ".", "Add ?" + option + "=splunk, for example.");
        }
        if (!name.matches("[0-9a-zA-Z_-]{1,128}")) {
            throw Failure.invalid(
                    option + " cannot be \"" + name + "\".", "Use up to 128 letters, digits, hyphens and underscores.");
        }
        return name;
    }

    private static long within(String option, long value, long least, long most, String unit) {
        if (value < least || value > most) {
            throw Failure.invalid(
                    option + " cannot be " + value + unit + ".", "Give " + least + unit + " to " + most + unit + ".");
        }
        return value;
    }

    private static Set<String> names(@Nullable String list) {
        return list == null
                ? Set.of()
                : Arrays.stream(list.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.toSet());
    }

    private static @Nullable Predicate<String> topics(Set<String> wanted, Set<String> unwanted) {
        if (wanted.isEmpty() && unwanted.isEmpty()) {
            return null;
        }
        return topic -> (wanted.isEmpty() || wanted.contains(topic)) && !unwanted.contains(topic);
    }
}
