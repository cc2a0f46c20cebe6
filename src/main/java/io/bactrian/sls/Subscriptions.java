package io.bactrian.sls;

import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.logs.LogText;
import io.bactrian.sls.plan.LogstoreSelection;
import io.bactrian.sls.plan.NamePattern;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.plan.TopicFilter;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Checks an endpoint's options. */
final class Subscriptions {
    private static final String PATTERN = "[a-z0-9_*-]{1,80}";

    private Subscriptions() {}

    static Subscription of(String project, String logstore, SlsConfiguration options) {
        if (options.getConsumerName() != null) {
            requireName("consumerName", options.getConsumerName());
        }
        String query = options.getQuery();
        return new Subscription(
                selection(project, logstore, options.getExcludeLogstores()),
                requireName("consumerGroup", options.getConsumerGroup()),
                Start.parse(options.getStart(), options.getTimeZone()),
                options.isOrdered(),
                TopicFilter.of(options.getTopics(), options.getExcludeTopics()),
                query == null || query.isBlank() ? null : query,
                LogText.charset(options.getCharset()),
                Duration.ofMillis(within("heartbeat", options.getHeartbeat(), 100, 600_000, "ms")),
                Duration.ofMillis(within("fetchInterval", options.getFetchInterval(), 10, 600_000, "ms")),
                Duration.ofMillis(within("maxFetchInterval", options.getMaxFetchInterval(), 10, 600_000, "ms")),
                Duration.ofMillis(within("discoveryInterval", options.getDiscoveryInterval(), 100, 86_400_000, "ms")),
                Duration.ofMillis(within("drainTimeout", options.getDrainTimeout(), 0, 600_000, "ms")),
                within("bufferMegabytes", options.getBufferMegabytes(), 1, 65_536, "") << 20);
    }

    static LogstoreSelection selection(String project, String logstore, @Nullable String excluded) {
        LogstoreSelection selection = LogstoreSelection.parse(project, logstore, excluded);
        requireNames(project, selection.projects(), SlsConnection::requireProject);
        requireNames(logstore, selection.logstores(), SlsConnection::requireLogstore);
        for (NamePattern name : selection.excluded()) {
            if (!name.text().matches(PATTERN + "/" + PATTERN)) {
                throw Failure.invalid(
                        "excludeLogstores cannot be \"" + excluded + "\".",
                        "List logstore or project/logstore in lower case, separated by commas. A star matches any text.");
            }
        }
        if (selection.single().filter(selection::excludes).isPresent()) {
            throw Failure.invalid(
                    "excludeLogstores leaves out " + selection + ", the only logstore named.",
                    "Name another logstore, or do not exclude this one.");
        }
        return selection;
    }

    private static void requireNames(String list, List<NamePattern> names, UnaryOperator<String> requirePlain) {
        for (NamePattern name : names.isEmpty() ? List.of(new NamePattern(list)) : names) {
            if (name.isPlain()) {
                var unused = requirePlain.apply(name.text());
            } else if (!name.text().matches(PATTERN)) {
                throw Failure.invalid(
                        "\"" + name + "\" is not a pattern of names.",
                        "Use lower-case letters, digits, hyphens and underscores, and a star matches any text.");
            }
        }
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
}
