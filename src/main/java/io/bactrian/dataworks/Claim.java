package io.bactrian.dataworks;

import java.time.Duration;
import java.util.UUID;

/**
 * The note that a run is being created for an object. Creation takes no idempotency token, so the marker in the
 * run's description is the only way to find it again.
 *
 * @param owner with {@code key}, the release that created it
 * @param lostBefore how many creations before this one got no reply and never showed
 */
record Claim(String marker, String type, long sentAt, String owner, String key, int lostBefore) {
    private static final long LONGEST_LOOKUP = Duration.ofHours(1).toMillis();

    static Claim by(Release release, long now, int lostBefore) {
        return new Claim(
                "[bactrian:" + UUID.randomUUID() + "]",
                release.order.type(),
                now,
                release.owner,
                release.key,
                lostBefore);
    }

    boolean marks(Run run) {
        return run.description().contains(marker);
    }

    Claim withSentAt(long moment) {
        return new Claim(marker, type, moment, owner, key, lostBefore);
    }

    /** Until when its run is looked for. The time doubles with each loss, as each may have left a run that is not listed. */
    long lookedForUntil(long lookupTime) {
        return sentAt + Math.max(lookupTime, Math.min(LONGEST_LOOKUP, lookupTime << Math.min(lostBefore, 20)));
    }
}
