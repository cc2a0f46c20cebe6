package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.time.Duration;

/** How long {@code forward} lets its route run, and what it then reports. */
interface ForwardRun extends AutoCloseable {
    Duration LOOK_INTERVAL = Duration.ofMillis(250);

    /** Fails if the logs cannot be read. The route has not started yet. */
    void prepare();

    /** Returns when the work is done, or the command is asked to stop. */
    void await(JobMonitor job);

    /** The route has stopped. {@code data} holds its counters. */
    Result result(String operation, ObjectNode data);

    @Override
    void close() throws IOException;
}
