package io.bactrian.splunk.http;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import io.bactrian.core.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.slf4j.LoggerFactory;

/** Compresses requests at the fastest level, at which logs shrink almost as much for a fraction of the CPU. */
enum Gzip {
    /** libdeflate, which is faster than the JDK's zlib. */
    NATIVE {
        @Override
        byte[] compress(byte[] data, int start, int length) {
            try (LibdeflateCompressor compressor = new LibdeflateCompressor(Deflater.BEST_SPEED)) {
                return compressor.gzipCompress(data, start, length);
            }
        }
    },
    JDK {
        @Override
        byte[] compress(byte[] data, int start, int length) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream(length / 4);
            try (GZIPOutputStream gzip = new FastStream(packed)) {
                gzip.write(data, start, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return packed.toByteArray();
        }
    };

    static final Gzip FASTEST = fastest();

    abstract byte[] compress(byte[] data, int start, int length);

    /** The library is not built for every system, and cannot be loaded from a temporary folder that forbids running. */
    private static Gzip fastest() {
        try {
            NATIVE.compress(new byte[1], 0, 1);
            return NATIVE;
        } catch (LinkageError | RuntimeException e) {
            LoggerFactory.getLogger(Gzip.class)
                    .info("gzip takes more CPU, since libdeflate cannot be loaded: {}", Failure.reason(e));
            return JDK;
        }
    }

    private static final class FastStream extends GZIPOutputStream {
        FastStream(OutputStream out) throws IOException {
            super(out, 64 * 1024);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
