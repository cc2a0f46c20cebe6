package io.bactrian.splunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.logs.bytes.JsonBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;

/** A request's body: a part of an array that is sent without being copied. */
final class Payload {
    private final byte[] bytes;
    private final int start;
    private final int length;

    Payload(byte[] bytes, int start, int length) {
        this.bytes = bytes;
        this.start = start;
        this.length = length;
    }

    static Payload of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Payload(bytes, 0, bytes.length);
    }

    int length() {
        return length;
    }

    String text() {
        return new String(bytes, start, length, UTF_8);
    }

    ByteArrayEntity plain() {
        return new ByteArrayEntity(bytes, start, length, ContentType.APPLICATION_JSON);
    }

    ByteArrayEntity gzipped() {
        JsonBuffer packed = new JsonBuffer(length / 4);
        try (GZIPOutputStream gzip = new FastGzip(packed)) {
            gzip.write(bytes, start, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ByteArrayEntity(packed.array(), 0, packed.size(), ContentType.APPLICATION_JSON, "gzip");
    }

    /** Logs shrink almost as much at the fastest level, for a fraction of the CPU. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 64 * 1024);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
