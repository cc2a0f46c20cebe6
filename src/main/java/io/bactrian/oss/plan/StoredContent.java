package io.bactrian.oss.plan;

/** Content that OSS holds, as an object or a part: its ETag, and the CRC-64 of its bytes. */
public record StoredContent(String etag, long crc) {}
