package io.bactrian.logs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Arrays for uncompressed pulls, and for what rules make of them. Reusing them spares the collector, and the zeroing of megabytes. */
public final class BufferPool {
    /** Spare bytes after the content, so that a reader may load whole words up to the very end. */
    public static final int SLACK = 3 * Long.BYTES;

    private final long maxIdleBytes;
    private final Deque<byte[]> idle = new ArrayDeque<>();
    private long idleBytes;

    public BufferPool(long maxIdleBytes) {
        this.maxIdleBytes = maxIdleBytes;
    }

    public byte[] take(int size) {
        int needed = size + SLACK;
        byte[] reused = reuse(needed);
        return reused != null ? reused : new byte[needed + needed / 8];
    }

    private synchronized byte @Nullable [] reuse(int needed) {
        for (Iterator<byte[]> buffers = idle.iterator(); buffers.hasNext(); ) {
            byte[] buffer = buffers.next();
            if (buffer.length >= needed && buffer.length <= needed + needed / 2) {
                buffers.remove();
                idleBytes -= buffer.length;
                return buffer;
            }
        }
        return null;
    }

    synchronized void giveBack(byte[] buffer) {
        idle.addFirst(buffer);
        idleBytes += buffer.length;
        while (idleBytes > maxIdleBytes || idle.size() > 256) {
            idleBytes -= idle.removeLast().length;
        }
    }
}
