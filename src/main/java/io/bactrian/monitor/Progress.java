package io.bactrian.monitor;

import org.apache.camel.CamelContext;

/** Hears how a long operation is going. A command on a terminal shows it; in a route nobody listens. */
public interface Progress {

    /** The step that the operation has reached, as one line. */
    default void step(String text) {}

    /** Bytes done, out of those known so far. */
    default void bytes(long done, long total) {}

    static Progress of(CamelContext context) {
        Progress bound = context.getRegistry().findSingleByType(Progress.class);
        return bound != null ? bound : new Progress() {};
    }
}
