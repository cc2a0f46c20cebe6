package io.bactrian.sls.plan;

import java.nio.charset.Charset;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An endpoint's options, checked. */
public record Subscription(
        LogstoreName logstore,
        String group,
        Start start,
        boolean ordered,
        TopicFilter topics,
        @Nullable String query,
        Charset charset,
        Duration heartbeat,
        Duration fetchInterval,
        Duration drainTimeout,
        long bufferBytes) {

    /** The group timeout for a new group. */
    public Duration groupTimeout() {
        return Duration.ofSeconds(Math.max(3, heartbeat.multipliedBy(4).toSeconds()));
    }

    /** Which of a logstore's logs are picked. Members of one group must agree on it. */
    public String filters() {
        return topics + ", query " + (query == null ? "[]" : "[" + query.strip() + "]");
    }
}
