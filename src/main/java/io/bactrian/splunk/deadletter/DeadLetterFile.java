package io.bactrian.splunk.deadletter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import io.bactrian.files.PrivateFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/**
 * One pass over a file of dead letters, beside any forwarder that appends to it. A letter is removed by writing spaces
 * over it, which needs no free space on the disk and moves no other line.
 */
final class DeadLetterFile implements AutoCloseable {
    private static final int CHUNK_LETTERS = 256;
    private static final int CHUNK_BYTES = 4 << 20;

    /** A letter and its place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Entry(long offset, byte[] line, DeadLetter letter) {}

    private final Path file;
    private final InputStream in;
    private final byte[] buffer = new byte[64 * 1024];
    private int next;
    private int filled;
    private long position;
    private long lines;
    private long unreadableLines;
    private long firstUnreadableLine;
    private boolean changed;

    DeadLetterFile(Path file) throws IOException {
        this.file = file;
        in = Files.newInputStream(file);
    }

    /** The next few of the selected letters; none at the end of the file. */
    List<Entry> next(Predicate<DeadLetter> selected) throws IOException {
        List<Entry> chunk = new ArrayList<>();
        long bytes = 0;
        while (chunk.size() < CHUNK_LETTERS && bytes < CHUNK_BYTES) {
            long offset = position;
            byte[] line = readLine();
            if (position == offset) {
                break;
            }
            String text = new String(line, UTF_8);
            Optional<DeadLetter> letter = DeadLetter.parse(text);
            lines++;
            if (letter.isEmpty() && !text.isBlank() && unreadableLines++ == 0) {
                firstUnreadableLine = lines;
            }
            if (letter.filter(selected).isPresent()) {
                chunk.add(new Entry(offset, line, letter.get()));
                bytes += line.length;
            }
        }
        return chunk;
    }

    private byte[] readLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        boolean ended = false;
        while (!ended && hasMore()) {
            int start = next;
            while (next < filled && buffer[next] != '\n') {
                next++;
            }
            line.write(buffer, start, next - start);
            ended = next < filled;
            next += ended ? 1 : 0;
            position += next - start;
        }
        return line.toByteArray();
    }

    private boolean hasMore() throws IOException {
        if (next == filled) {
            next = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return next < filled;
    }

    long unreadableLines() {
        return unreadableLines;
    }

    long firstUnreadableLine() {
        return firstUnreadableLine;
    }

    /** Fails unless these letters can be removed, which it tries by writing each over itself. */
    void requireRemovable(List<Entry> entries) throws IOException {
        overwrite(entries, false);
    }

    void remove(List<Entry> entries) throws IOException {
        overwrite(entries, true);
        changed |= !entries.isEmpty();
    }

    private void overwrite(List<Entry> entries, boolean withSpaces) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            for (Entry entry : entries) {
                byte[] found = new byte[entry.line().length];
                out.seek(entry.offset());
                if (out.read(found) != found.length || !Arrays.equals(found, entry.line())) {
                    throw new IOException("the file was edited meanwhile");
                }
                if (withSpaces) {
                    Arrays.fill(found, (byte) ' ');
                }
                out.seek(entry.offset());
                out.write(found);
            }
            out.getFD().sync();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
        if (changed) {
            try {
                dropBlankLines();
            } catch (IOException e) {
                LoggerFactory.getLogger(DeadLetterFile.class).debug("{} keeps its blank lines", file, e);
            }
        }
    }

    private void dropBlankLines() throws IOException {
        FolderLock lock = JsonLines.lock(requireNonNull(file.getParent()));
        try (lock) {
            boolean empty;
            try (DeadLetterFile old = new DeadLetterFile(file)) {
                empty = old.nextFilledLine().isEmpty();
            }
            if (empty) {
                Files.delete(file);
                return;
            }
            PrivateFiles.write(file, out -> {
                try (DeadLetterFile old = new DeadLetterFile(file)) {
                    for (Optional<byte[]> line = old.nextFilledLine(); line.isPresent(); line = old.nextFilledLine()) {
                        out.write(line.get());
                        out.write('\n');
                    }
                }
            });
        }
    }

    private Optional<byte[]> nextFilledLine() throws IOException {
        for (long offset = -1; offset != position; ) {
            offset = position;
            byte[] line = readLine();
            if (!new String(line, UTF_8).isBlank()) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }
}
