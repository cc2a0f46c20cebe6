package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.aliyun.oss.common.utils.CRC64;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Signing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The content of an object or a part. Its bytes are kept only while there is room; its digests always are. */
final class Blob {
    static final int LARGEST_KEPT = 32 * 1024 * 1024;
    private static final long LARGEST = 5L << 30;
    private static final int BUFFER = 64 * 1024;

    final long size;
    final String etag;
    final long crc;
    final byte @Nullable [] bytes;

    private Blob(long size, String etag, long crc, byte @Nullable [] bytes) {
        this.size = size;
        this.etag = etag;
        this.crc = crc;
        this.bytes = bytes;
    }

    /** Reads a body to its end. One that is cut short throws, so nothing of it is stored. */
    static Blob read(InputStream body, long expectedSize, boolean keep) {
        if (expectedSize > LARGEST) {
            throw new Refusal(400, "InvalidArgument", "One request takes at most 5 GiB.");
        }
        ByteArrayOutputStream kept = keep ? new ByteArrayOutputStream((int) expectedSize) : null;
        CRC64 crc = new CRC64();
        long size = 0;
        try {
            MessageDigest md5 = MessageDigest.getInstance("MD5");
            byte[] buffer = new byte[(int) Math.min(BUFFER, expectedSize + 256)];
            for (int count; (count = body.read(buffer)) >= 0; size += count) {
                md5.update(buffer, 0, count);
                crc.update(buffer, 0, count);
                if (kept != null) {
                    kept.write(buffer, 0, count);
                }
            }
            String etag = HexFormat.of().withUpperCase().formatHex(md5.digest());
            return new Blob(size, etag, crc.getValue(), kept == null ? null : kept.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The ETag of joined parts is no digest of the content, and depends on the upload. */
    static Blob join(List<Blob> parts, String uploadId) {
        long size = parts.stream().mapToLong(part -> part.size).sum();
        boolean keep = size <= LARGEST_KEPT && parts.stream().allMatch(part -> part.bytes != null);
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        long crc = 0;
        for (Blob part : parts) {
            crc = CRC64.combine(crc, part.crc, part.size);
            if (keep) {
                kept.writeBytes(requireNonNull(part.bytes));
            }
        }
        String etag = Signing.digest("MD5", uploadId.getBytes(UTF_8)).toUpperCase(Locale.ROOT) + "-" + parts.size();
        return new Blob(size, etag, crc, keep ? kept.toByteArray() : null);
    }

    long memory() {
        return bytes == null ? 0 : bytes.length;
    }

    Reply describe(Reply reply) {
        return reply.header("ETag", '"' + etag + '"').header("x-oss-hash-crc64ecma", Long.toUnsignedString(crc));
    }
}
