package io.bactrian.oss;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * For each path, which version of the file is known to equal which object. An entry is a fact that stays true whatever
 * happens later, so a ledger that is old, cut short or lost only makes a run read files again.
 */
final class Ledger {
    private static final int VERSION = 1;

    /** The {@code sent} flag marks an upload of the run that wrote the entry. */
    record Entry(String path, Stamp stamp, Stored stored, boolean sent) {
        /** Notes only that this version of the file was there, and too old to upload. It equals no object. */
        static Entry heldBack(LocalFile file) {
            return new Entry(file.path(), file.stamp(), new Stored("", 0), false);
        }

        /** Whether the file is the one that an earlier run met under this path. A chmod or a remount makes no other. */
        boolean describes(LocalFile file) {
            return stamp.size() == file.size()
                    && stamp.modifiedNanos() == file.stamp().modifiedNanos();
        }

        Entry asKept() {
            return sent ? new Entry(path, stamp, stored, false) : this;
        }
    }

    private Ledger() {}

    static Failure notWritable(IOException cause) {
        return new Failure(
                "StateNotWritable",
                "Cannot keep the upload's state: " + Failure.reason(cause) + ".",
                "Make the data folder writable and check its free space, or choose another --data-dir.",
                cause);
    }

    /** Reads entries in order, up to the first that is damaged. */
    static final class Reader implements Closeable {
        private @Nullable JsonParser json;
        private @Nullable Entry ahead;

        Reader(Path file) {
            try {
                json = Json.MAPPER.getFactory().createParser(file.toFile());
            } catch (IOException e) {
                LoggerFactory.getLogger(Ledger.class).debug("Starting without a ledger: {}", Failure.reason(e));
            }
            ahead = read();
        }

        boolean hasNext() {
            return ahead != null;
        }

        /** The next entry, or null after the last. */
        @Nullable
        Entry next() {
            Entry entry = ahead;
            if (entry != null) {
                Entry following = read();
                ahead = following != null && Keys.compare(entry.path(), following.path()) < 0 ? following : null;
            }
            return entry;
        }

        /** The entry of a path, if there is one. Those before it go to {@code passed}. */
        @Nullable
        Entry advanceTo(String path, Consumer<Entry> passed) {
            while (ahead != null && Keys.compare(ahead.path(), path) < 0) {
                passed.accept(requireNonNull(next()));
            }
            return ahead != null && ahead.path().equals(path) ? next() : null;
        }

        private @Nullable Entry read() {
            try {
                return json == null || json.nextToken() != JsonToken.START_OBJECT ? null : parse(json);
            } catch (IOException | NumberFormatException e) {
                LoggerFactory.getLogger(Ledger.class).debug("Ignoring the rest of the ledger", e);
                return null;
            }
        }

        private static @Nullable Entry parse(JsonParser json) throws IOException {
            if (number(json, "version") != VERSION) {
                return null;
            }
            String path = at(json, "path").getText();
            Stamp stamp = new Stamp(
                    number(json, "size"), number(json, "mtime"), number(json, "ctime"), number(json, "inode"));
            Stored stored = new Stored(
                    at(json, "etag").getText(),
                    Long.parseUnsignedLong(at(json, "crc64").getText(), 16));
            boolean sent = at(json, "sent").getBooleanValue();
            return json.nextToken() == JsonToken.END_OBJECT ? new Entry(path, stamp, stored, sent) : null;
        }

        private static long number(JsonParser json, String name) throws IOException {
            return at(json, name).getLongValue();
        }

        private static JsonParser at(JsonParser json, String name) throws IOException {
            if (!name.equals(json.nextFieldName()) || json.nextToken() == null) {
                throw new JsonParseException(json, "Expected " + name);
            }
            return json;
        }

        @Override
        public void close() throws IOException {
            if (json != null) {
                json.close();
            }
        }
    }

    /** Writes the next ledger beside the last one. Closing it without a commit leaves the last one in force. */
    static final class Writer implements Closeable {
        private final Path file;
        private final Path draft;
        private final FileChannel channel;
        private final JsonGenerator json;

        Writer(Path file) throws IOException {
            this.file = file;
            draft = file.resolveSibling(file.getFileName() + ".tmp");
            channel = PrivateFiles.open(draft, StandardOpenOption.TRUNCATE_EXISTING);
            json = Json.MAPPER.getFactory().createGenerator(Channels.newOutputStream(channel));
            json.setRootValueSeparator(null);
        }

        void add(Entry entry) {
            try {
                json.writeStartObject();
                json.writeNumberField("version", VERSION);
                json.writeStringField("path", entry.path());
                json.writeNumberField("size", entry.stamp().size());
                json.writeNumberField("mtime", entry.stamp().modifiedNanos());
                json.writeNumberField("ctime", entry.stamp().changedNanos());
                json.writeNumberField("inode", entry.stamp().inode());
                json.writeStringField("etag", entry.stored().etag());
                json.writeStringField("crc64", Long.toHexString(entry.stored().crc()));
                json.writeBooleanField("sent", entry.sent());
                json.writeEndObject();
                json.writeRaw('\n');
            } catch (IOException e) {
                throw notWritable(e);
            }
        }

        void commit() throws IOException {
            json.flush();
            channel.force(true);
            json.close();
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public void close() throws IOException {
            channel.close();
            Files.deleteIfExists(draft);
        }
    }
}
