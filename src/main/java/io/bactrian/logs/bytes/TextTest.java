package io.bactrian.logs.bytes;

/** A test of UTF-8 text where it lies. Two words can be read from its start. */
@FunctionalInterface
public interface TextTest {
    boolean holdsFor(byte[] bytes, int start, int length);
}
