package io.bactrian.sls.plan;

/** How many log groups to ask for in a shard's next pull. The service counts groups, whose size only a pull can tell. */
public final class PullSize {
    private static final int MOST = 1000;
    private static final int GROWTH = 8;

    private int groups = GROWTH;
    private int ceiling = MOST;
    // One of the next so many groups cannot be decoded.
    private int suspects;

    public int groups() {
        return suspects > 0 ? Math.max(1, suspects / 2) : Math.min(groups, ceiling);
    }

    /**
     * Aims the next pull at {@code aim} bytes.
     *
     * @param filtered whether the service left groups out, so that a small reply says nothing of the rest
     */
    public void pulled(int count, long bytes, long aim, boolean filtered) {
        suspects = Math.max(0, suspects - groups());
        if (count > 0) {
            long fitting = aim / Math.max(1, bytes / count);
            groups = (int) Math.max(1, Math.min(fitting, Math.min(MOST, (long) GROWTH * groups)));
        }
        if (filtered && bytes < aim / 4) {
            groups = Math.min(MOST, 2 * groups);
        }
        ceiling = Math.min(MOST, ceiling + 1 + ceiling / 8);
    }

    /** Makes the next pull this large, unless a timeout or damage calls for a smaller one. */
    public void repeat(int count) {
        groups = Math.max(1, count);
    }

    /** A large pull may never get through a slow link, so the size falls fast and comes back slowly. */
    public void timedOut() {
        ceiling = Math.max(1, groups() / 4);
    }

    /** Halves the pulls from here on, until the group that cannot be decoded comes alone. */
    public void damaged(int count) {
        suspects = count;
    }
}
