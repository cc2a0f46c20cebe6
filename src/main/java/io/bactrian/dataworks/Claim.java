package io.bactrian.dataworks;

import java.util.UUID;

/**
 * The note that a run is being created for an object. Creation takes no idempotency token, so the marker in the
 * run's description is the only way to find it again.
 *
 * @param owner with {@code key}, the release that created it
 */
record Claim(String marker, String type, long sentAt, String owner, String key) {

    static Claim by(Release release, long now) {
        return new Claim("[bactrian:" + UUID.randomUUID() + "]", release.order.type(), now, release.owner, release.key);
    }

    boolean marks(Run run) {
        return run.description().contains(marker);
    }

    Claim withSentAt(long moment) {
        return new Claim(marker, type, moment, owner, key);
    }
}
