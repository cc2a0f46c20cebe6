package io.bactrian.oss.state;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import io.bactrian.files.StateFile;
import io.bactrian.oss.plan.FileStamp;
import io.bactrian.oss.plan.LedgerEntry;
import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.StoredContent;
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
public final class Ledger {
    private static final int VERSION = 1;

    private Ledger() {}

    public static Failure notWritable(IOException cause) {
        return new Failure(
                ErrorCode.StateNotWritable,
                "Cannot keep the upload's state: " + Failure.reason(cause) + ".",
                "Make the data folder writable and check its free space, or choose another --data-dir.",
                cause);
    }

    /** Reads entries in order, up to the first that is damaged. */
    public static final class Reader implements Closeable {
        private final Path file;
        private final boolean found;
        private @Nullable JsonParser json;
        private @Nullable LedgerEntry ahead;

        public Reader(Path file) throws IOException {
            this.file = file;
            try {
                json = Json.MAPPER.getFactory().createParser(file.toFile());
            } catch (IOException e) {
                LoggerFactory.getLogger(Ledger.class).debug("Starting without a ledger: {}", Failure.reason(e));
            }
            try {
                ahead = read();
            } catch (Failure newerVersion) {
                close();
                throw newerVersion;
            }
            found = ahead != null || (json != null && Files.size(file) == 0);
        }

        /** Whether there was a ledger to read, even an empty one. */
        public boolean wasFound() {
            return found;
        }

        public boolean hasNext() {
            return ahead != null;
        }

        /** The next entry, or null after the last. */
        @Nullable
        public LedgerEntry next() {
            LedgerEntry entry = ahead;
            if (entry != null) {
                LedgerEntry following = read();
                ahead = following != null && ObjectKeys.compare(entry.path(), following.path()) < 0 ? following : null;
            }
            return entry;
        }

        /** The entry of a path, if there is one. Those before it go to {@code passed}. */
        @Nullable
        public LedgerEntry advanceTo(String path, Consumer<LedgerEntry> passed) {
            while (ahead != null && ObjectKeys.compare(ahead.path(), path) < 0) {
                passed.accept(requireNonNull(next()));
            }
            return ahead != null && ahead.path().equals(path) ? next() : null;
        }

        private @Nullable LedgerEntry read() {
            try {
                return json == null || json.nextToken() != JsonToken.START_OBJECT ? null : parse(json);
            } catch (IOException | NumberFormatException e) {
                LoggerFactory.getLogger(Ledger.class).debug("Ignoring the rest of the ledger", e);
                return null;
            }
        }

        private @Nullable LedgerEntry parse(JsonParser json) throws IOException {
            long version = number(json, "version");
            StateFile.requireKnown(file, version, VERSION);
            if (version != VERSION) {
                return null;
            }
            String path = at(json, "path").getText();
            FileStamp stamp = new FileStamp(
                    number(json, "size"), number(json, "mtime"), number(json, "ctime"), number(json, "inode"));
            StoredContent stored = new StoredContent(
                    at(json, "etag").getText(),
                    Long.parseUnsignedLong(at(json, "crc64").getText(), 16));
            boolean sent = at(json, "sent").getBooleanValue();
            return json.nextToken() == JsonToken.END_OBJECT ? new LedgerEntry(path, stamp, stored, sent) : null;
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
    public static final class Writer implements Closeable {
        private final Path file;
        private final Path draft;
        private final FileChannel channel;
        private final JsonGenerator json;

        public Writer(Path file) throws IOException {
            this.file = file;
            draft = file.resolveSibling(file.getFileName() + ".tmp");
            channel = PrivateFiles.open(draft, StandardOpenOption.TRUNCATE_EXISTING);
            json = Json.MAPPER.getFactory().createGenerator(Channels.newOutputStream(channel));
            json.setRootValueSeparator(null);
        }

        public void add(LedgerEntry entry) {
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

        public void commit() throws IOException {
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
