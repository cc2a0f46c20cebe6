package io.bactrian.sls.group;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.sls.client.GroupClient.Checkpoint;
import io.bactrian.sls.plan.LogstoreName;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A route's name in its consumer group. The default name ends in a digest of what the route picks and where it sends.
 * The service shows who saved each checkpoint, so members can see that they differ.
 */
public final class MemberName {
    private static final Logger LOG = LoggerFactory.getLogger(MemberName.class);
    private static final Pattern DEFAULT_NAME = Pattern.compile("bactrian-.+-s([0-9a-f]{8})");

    private final String routeId;
    private final String process;
    private final String digest;
    private final String name;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    public MemberName(@Nullable String fixed, String processId, String routeId, String settings) {
        this.routeId = routeId;
        process = "bactrian-" + processId + "-";
        digest = UUID.nameUUIDFromBytes(settings.getBytes(UTF_8)).toString().substring(0, 8);
        name = fixed != null ? fixed : process + Integer.toHexString(routeId.hashCode()) + "-s" + digest;
    }

    /** Warns, once for each kind, of a checkpoint that a member with other settings has saved. */
    void compareWith(Checkpoint checkpoint, LogstoreName logstore, String group) {
        Matcher other = DEFAULT_NAME.matcher(checkpoint.member());
        if (other.matches()
                && !other.group(1).equals(digest)
                && !checkpoint.member().startsWith(process)
                && warnedOf.add(other.group(1))) {
            LOG.warn(
                    "Route {}: the member {} of the consumer group {} on {} picks other logs or sends them elsewhere; it saved a checkpoint at {}. Members share the logs, so each loses what the other reads. Unless this process replaces that one, give each its own consumerGroup.",
                    routeId,
                    checkpoint.member(),
                    group,
                    logstore,
                    checkpoint.saved());
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
