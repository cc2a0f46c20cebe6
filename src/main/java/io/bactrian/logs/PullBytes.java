package io.bactrian.logs;

import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A pull's bytes. The compressed form is kept for good, and the uncompressed form only while someone has it open. So
 * its buffer can be reused safely: a route that reads after the exchange has ended just decompresses again.
 */
public final class PullBytes {
    private static final LZ4SafeDecompressor LZ4 = LZ4Factory.fastestInstance().safeDecompressor();

    private final byte[] compressed;
    private final int size;
    private final BufferPool pool;
    private byte @Nullable [] uncompressed;
    private int readers;

    /** The uncompressed bytes, valid until closed, and followed by {@link BufferPool#SLACK} spare ones. */
    public final class Lease implements AutoCloseable {
        private final byte[] data;
        private boolean closed;

        private Lease(byte[] data) {
            this.data = data;
        }

        public byte[] data() {
            return data;
        }

        @Override
        public void close() {
            synchronized (PullBytes.this) {
                if (!closed && --readers == 0) {
                    uncompressed = null;
                    pool.giveBack(data);
                }
                closed = true;
            }
        }
    }

    /** One raw LZ4 block that holds {@code size} bytes. */
    public PullBytes(byte[] compressed, int size, BufferPool pool) {
        this.compressed = compressed;
        this.size = size;
        this.pool = pool;
    }

    public BufferPool pool() {
        return pool;
    }

    public int size() {
        return size;
    }

    public synchronized Lease open() {
        if (uncompressed == null) {
            uncompressed = decompress();
        }
        readers++;
        return new Lease(uncompressed);
    }

    private byte[] decompress() {
        byte[] buffer = pool.take(size);
        try {
            if (size == 0 || LZ4.decompress(compressed, 0, compressed.length, buffer, 0, size) == size) {
                return buffer;
            }
        } catch (LZ4Exception e) {
            LoggerFactory.getLogger(PullBytes.class).debug("A pull is not LZ4", e);
        }
        throw WireReader.damaged();
    }
}
