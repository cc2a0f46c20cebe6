package io.bactrian.sls;

import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.logs.LogText;
import io.bactrian.sls.plan.LogstoreName;
import io.bactrian.sls.plan.Start;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.plan.TopicFilter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Checks an endpoint's options. */
final class Subscriptions {
    private Subscriptions() {}

    static Subscription of(String project, String logstore, SlsConfiguration options) {
        if (options.getConsumerName() != null) {
            requireName("consumerName", options.getConsumerName());
        }
        String query = options.getQuery();
        return new Subscription(
                new LogstoreName(SlsConnection.requireProject(project), SlsConnection.requireLogstore(logstore)),
                requireName("consumerGroup", options.getConsumerGroup()),
                Start.parse(options.getStart(), options.getTimeZone()),
                options.isOrdered(),
                TopicFilter.of(options.getTopics(), options.getExcludeTopics()),
                query == null || query.isBlank() ? null : query,
                LogText.charset(options.getCharset()),
                Duration.ofMillis(within("heartbeat", options.getHeartbeat(), 100, 600_000, "ms")),
                Duration.ofMillis(within("fetchInterval", options.getFetchInterval(), 10, 600_000, "ms")),
                Duration.ofMillis(within("drainTimeout", options.getDrainTimeout(), 0, 600_000, "ms")),
                within("bufferMegabytes", options.getBufferMegabytes(), 1, 65_536, "") << 20);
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
