package io.bactrian.sls.shard;

import io.bactrian.sls.plan.Subscription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns when a filter leaves nothing of a long run of logs, since what it skips is not read later. */
final class FilterWatch {
    private static final Logger LOG = LoggerFactory.getLogger(FilterWatch.class);
    private static final long RUN_IF_NEVER_MATCHED = 1_000;
    private static final long RUN_AFTER_A_MATCH = 1_000_000;

    private final Subscription subscription;
    private final String routeId;
    private long skipped;
    private long warnAt = RUN_IF_NEVER_MATCHED;

    FilterWatch(Subscription subscription, String routeId) {
        this.subscription = subscription;
        this.routeId = routeId;
    }

    synchronized void pulled(int kept, int left) {
        if (kept > 0) {
            skipped = 0;
            warnAt = RUN_AFTER_A_MATCH;
            return;
        }
        skipped += left;
        if (skipped >= warnAt) {
            warnAt = 10 * skipped;
            LOG.warn(
                    "Route {}: the filter has matched none of the last {} logs, and they are not read later. Check it: {}.",
                    routeId,
                    skipped,
                    subscription.filters());
        }
    }
}
