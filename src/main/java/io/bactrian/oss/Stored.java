package io.bactrian.oss;

/** Content that OSS holds, as an object or a part: its ETag, and the CRC-64 of its bytes. */
record Stored(String etag, long crc) {}
