package io.bactrian.oss.client;

import java.io.InputStream;

/** The bytes of one attempt at a request. */
public abstract class UploadBody extends InputStream {
    public abstract long length();

    /** The CRC-64 of the bytes read so far. */
    public abstract long crc();

    @Override
    public abstract int read(byte[] buffer, int offset, int wanted);

    @Override
    public final int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** Otherwise the SDK adds a buffer of 512 KiB. It never rewinds, since each attempt gets a new body. */
    @Override
    public final boolean markSupported() {
        return true;
    }

    @Override
    public void close() {}
}
