package io.bactrian.oss.work;

import com.aliyun.oss.common.utils.CRC64;
import io.bactrian.oss.client.UploadBody;
import io.bactrian.oss.plan.FileNote;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.IntConsumer;

/**
 * A stretch of one version of a file. It holds back its last bytes unless the file is still that version, so a request
 * that carries a torn file is never whole and OSS stores nothing.
 */
final class FileRange extends UploadBody {
    private final LocalFile file;
    private final FileChannel channel;
    private final IntConsumer onRead;
    private final CRC64 crc = new CRC64();
    private final long length;
    private final long end;
    private long position;

    FileRange(LocalFile file, long start, long length, IntConsumer onRead) {
        this.file = file;
        this.onRead = onRead;
        this.length = length;
        this.position = start;
        this.end = start + length;
        try {
            channel = FileChannel.open(file.location());
        } catch (IOException e) {
            throw new FileFailure(FileNote.of(file.path(), e));
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public long crc() {
        return crc.getValue();
    }

    @Override
    public int read(byte[] buffer, int offset, int wanted) {
        if (position == end) {
            return -1;
        }
        int count;
        try {
            count = channel.read(ByteBuffer.wrap(buffer, offset, (int) Math.min(wanted, end - position)), position);
        } catch (IOException e) {
            throw new FileFailure(FileNote.of(file.path(), e));
        }
        if (count < 0) {
            throw file.changed();
        }
        position += count;
        if (position == end) {
            file.requireUnchanged();
        }
        crc.update(buffer, offset, count);
        onRead.accept(count);
        return count;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new FileFailure(FileNote.of(file.path(), e));
        }
    }
}
