package io.bactrian.oss.work;

import com.aliyun.oss.common.utils.CRC64;
import io.bactrian.oss.client.UploadBody;
import java.io.ByteArrayInputStream;

/** Bytes in memory, as the body of one attempt. */
final class BytesBody extends UploadBody {
    private final ByteArrayInputStream bytes;
    private final long length;
    private final CRC64 crc = new CRC64();

    BytesBody(byte[] content) {
        bytes = new ByteArrayInputStream(content);
        length = content.length;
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
        int count = bytes.read(buffer, offset, wanted);
        if (count > 0) {
            crc.update(buffer, offset, count);
        }
        return count;
    }
}
