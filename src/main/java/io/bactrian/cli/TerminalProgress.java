package io.bactrian.cli;

import io.bactrian.core.Secrets;
import io.bactrian.monitor.Progress;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows progress on stderr: a line for each step and, on a terminal, a bar with rate and time left. */
public final class TerminalProgress implements Progress, AutoCloseable {
    private static final int WIDTH = 79;

    private final Invocation invocation;
    private String lastStep = "";
    private @Nullable ProgressBar bar;

    public TerminalProgress(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public synchronized void step(String text) {
        if (!text.equals(lastStep)) {
            lastStep = text;
            invocation.err().println(Tables.printable(Secrets.redact(text)));
        }
    }

    @Override
    public synchronized void bytes(long done, long total) {
        if (!invocation.terminal() || total == 0) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUnit("MB", 1_000_000)
                    .showSpeed()
                    .setUpdateIntervalMillis(250)
                    .setConsumer(new ConsoleProgressBarConsumer(invocation.err(), WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
