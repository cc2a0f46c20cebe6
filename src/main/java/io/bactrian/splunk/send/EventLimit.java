package io.bactrian.splunk.send;

/**
 * How many events the next request may hold. Whatever follows a refused event is posted in vain, so requests shrink
 * after a refusal and double with each success. What is wasted then stays in proportion to what is delivered.
 */
final class EventLimit {
    private static final int NONE = Integer.MAX_VALUE;

    private int limit = NONE;
    /** Stands while a request that is too large, or holds an unnamed bad event, is being narrowed down. */
    private int ceiling = NONE;

    synchronized int of(int fitting) {
        return Math.min(fitting, Math.min(limit, ceiling));
    }

    synchronized void afterSuccess() {
        limit = (int) Math.min(NONE, 2L * limit);
    }

    synchronized void afterRefusalAt(int position) {
        shrinkTo(2 * position);
        ceiling = NONE;
    }

    synchronized void shrinkTo(int events) {
        limit = Math.max(1, events);
    }

    synchronized void halve(int events) {
        ceiling = events / 2;
    }
}
