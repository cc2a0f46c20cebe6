package io.bactrian.sandbox.sls;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/** The encodings of a body. LZ4 is one raw block, with no frame; the empty name means none. */
final class Compression {
    private static final LZ4Factory LZ4 = LZ4Factory.fastestInstance();

    private Compression() {}

    static String accepted(Request request) {
        String wanted = request.header("accept-encoding");
        return wanted.equals("lz4") || wanted.equals("zstd") ? wanted : "";
    }

    static byte[] compress(String encoding, byte[] raw) {
        return switch (encoding) {
            case "lz4" -> LZ4.fastCompressor().compress(raw);
            case "zstd" -> Zstd.compress(raw, 1);
            default -> raw;
        };
    }

    static byte[] decompress(String encoding, byte[] body, int rawSize) {
        byte[] raw;
        try {
            raw = switch (encoding) {
                case "" -> body;
                case "lz4" -> LZ4.safeDecompressor().decompress(body, rawSize);
                case "zstd" -> Zstd.decompress(body, rawSize);
                case "deflate" -> inflate(body, rawSize + 1);
                default -> throw new Refusal(400, "InvalidCompressType", "x-log-compresstype is unsupported");
            };
        } catch (IOException | LZ4Exception | ZstdException e) {
            throw undecodable();
        }
        if (raw.length != rawSize) {
            throw undecodable();
        }
        return raw;
    }

    private static byte[] inflate(byte[] body, int atMost) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(body))) {
            return in.readNBytes(atMost);
        }
    }

    private static Refusal undecodable() {
        return new Refusal(400, "PostBodyUncompressError", "The body does not decompress to x-log-bodyrawsize bytes.");
    }
}
