package io.bactrian.cli.forward;

import io.bactrian.cli.Invocation;
import io.bactrian.core.Durations;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Rate, lag and dead letters on one line of a terminal, redrawn every second. */
final class LiveLine implements AutoCloseable {
    private static final String ERASE_REST = "\u001B[K";

    private final Invocation invocation;
    private final JobMonitor job;
    private long lastTime = System.nanoTime();
    private double lastEvents;
    private double lastBytes;

    LiveLine(Invocation invocation, JobMonitor job) {
        this.invocation = invocation;
        this.job = job;
    }

    void refresh() {
        double seconds = (System.nanoTime() - lastTime) / 1e9;
        if (!invocation.terminal() || seconds < 1) {
            return;
        }
        double events = total(ForwardFigures.EVENTS_OUT);
        double bytes = total(ForwardFigures.BYTES_OUT);
        DoubleSummaryStatistics lag = job.values(ForwardFigures.LAG.name());
        String line = String.format(
                Locale.ROOT,
                "%,.0f events/s  %.1f MB/s  sent %,.0f  %s  dead letters %,.0f%s",
                (events - lastEvents) / seconds,
                (bytes - lastBytes) / seconds / 1e6,
                events,
                lag.getCount() == 0
                        ? "standing by"
                        : "lag " + Durations.format(Duration.ofSeconds((long) lag.getMax())),
                total(ForwardFigures.DEAD_LETTERS),
                job.holdReasons().isEmpty() ? "" : "  HOLDING");
        // The cursor goes back to the margin, so that a log line overwrites this one and does not trail it.
        invocation.err().print(line + ERASE_REST + "\r");
        lastTime = System.nanoTime();
        lastEvents = events;
        lastBytes = bytes;
    }

    private double total(Figure counter) {
        return job.values(counter.name()).getSum();
    }

    @Override
    public void close() {
        if (invocation.terminal()) {
            invocation.err().print("\r" + ERASE_REST);
        }
    }
}
