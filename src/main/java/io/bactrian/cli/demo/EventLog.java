package io.bactrian.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.cli.Tables;
import io.bactrian.core.Failure;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Shows what HEC receives: a few events a second on the terminal, and all of them in a file if one is named. */
final class EventLog implements AutoCloseable {
    private static final int SHOWN_BETWEEN_FLUSHES = 5;

    private final PrintStream terminal;
    private final OutputStream file;
    private long total;
    private long sinceFlush;

    EventLog(PrintStream terminal, @Nullable Path path) {
        this.terminal = terminal;
        try {
            file = path == null
                    ? OutputStream.nullOutputStream()
                    : Channels.newOutputStream(PrivateFiles.open(path, StandardOpenOption.APPEND));
        } catch (IOException e) {
            throw Failure.invalid(
                    "Cannot write the events: " + Failure.reason(e) + ".", "Give --events a writable file.");
        }
    }

    synchronized void add(String envelope) {
        total++;
        // JSON has line breaks only between its tokens.
        String line = envelope.replace('\n', ' ').replace('\r', ' ');
        if (sinceFlush++ < SHOWN_BETWEEN_FLUSHES) {
            terminal.println("HEC received " + Tables.printable(line));
        }
        try {
            file.write((line + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new IllegalStateException("Cannot write the events: " + Failure.reason(e), e);
        }
    }

    synchronized void flush() {
        if (sinceFlush > SHOWN_BETWEEN_FLUSHES) {
            terminal.println("HEC received " + (sinceFlush - SHOWN_BETWEEN_FLUSHES) + " more; " + total + " in all.");
        }
        sinceFlush = 0;
    }

    @Override
    public synchronized void close() throws IOException {
        flush();
        file.close();
    }
}
