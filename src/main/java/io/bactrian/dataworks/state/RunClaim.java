package io.bactrian.dataworks.state;

import io.bactrian.dataworks.client.PipelineRun;
import java.time.Duration;
import java.util.UUID;

/**
 * The note that a run is being created for an object. Creation takes no idempotency token, so the marker in the
 * run's description is the only way to find it again.
 *
 * @param owner with {@code key}, the release that created it
 * @param lostBefore how many creations before this one got no reply and never showed
 */
public record RunClaim(String marker, String type, long sentAt, String owner, String key, int lostBefore) {
    private static final long LONGEST_LOOKUP = Duration.ofHours(1).toMillis();

    public static RunClaim of(String type, String owner, String key, long now, int lostBefore) {
        return new RunClaim("[bactrian:" + UUID.randomUUID() + "]", type, now, owner, key, lostBefore);
    }

    public boolean marks(PipelineRun run) {
        return run.description().contains(marker);
    }

    public RunClaim withSentAt(long moment) {
        return new RunClaim(marker, type, moment, owner, key, lostBefore);
    }

    /** Until when its run is looked for. The time doubles with each loss, as each may have left a run that is not listed. */
    public long lookedForUntil(long lookupTime) {
        return sentAt + Math.max(lookupTime, Math.min(LONGEST_LOOKUP, lookupTime << Math.min(lostBefore, 20)));
    }
}
