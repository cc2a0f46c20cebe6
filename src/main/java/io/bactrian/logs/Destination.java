package io.bactrian.logs;

/**
 * An endpoint that decides what becomes of logs. Members of a consumer group compare these, since each checkpoints for
 * all. For Bactrian's own components.
 */
public interface Destination {

    /** Equal for two endpoints that do the same with a log, however they were configured. It holds no secret. */
    String destination();
}
