package io.bactrian.sls.shard;

/** What one start of a consumer reads with: the members of a consumer group, or a backfill. */
public interface Readers extends AutoCloseable {

    void start();

    /** Drains: pulls in progress finish and their places are saved, within the drain timeout. */
    @Override
    void close();

    /** Ends at once, and saves nothing more. */
    void halt();
}
