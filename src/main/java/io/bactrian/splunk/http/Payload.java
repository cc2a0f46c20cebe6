package io.bactrian.splunk.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.logs.bytes.JsonBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A request's body: a part of an array that is sent without being copied. */
public final class Payload {
    private final byte[] bytes;
    private final int start;
    private final int length;
    private final @Nullable String encoding;

    public Payload(byte[] bytes, int start, int length) {
        this(bytes, start, length, null);
    }

    private Payload(byte[] bytes, int start, int length, @Nullable String encoding) {
        this.bytes = bytes;
        this.start = start;
        this.length = length;
        this.encoding = encoding;
    }

    static Payload of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Payload(bytes, 0, bytes.length);
    }

    public int length() {
        return length;
    }

    public String text() {
        return new String(bytes, start, length, UTF_8);
    }

    @Nullable
    String encoding() {
        return encoding;
    }

    void writeTo(OutputStream out, int sliceBytes) throws IOException {
        for (int done = 0; done < length; done += sliceBytes) {
            out.write(bytes, start + done, Math.min(sliceBytes, length - done));
        }
    }

    Payload gzipped() {
        JsonBuffer packed = new JsonBuffer(length / 4);
        try (GZIPOutputStream gzip = new FastGzip(packed)) {
            gzip.write(bytes, start, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Payload(packed.array(), 0, packed.size(), "gzip");
    }

    /** Logs shrink almost as much at the fastest level, for a fraction of the CPU. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 64 * 1024);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
