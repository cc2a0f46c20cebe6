package io.bactrian.splunk.encode;

import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogText;
import io.bactrian.logs.bytes.JsonBuffer;
import io.bactrian.logs.bytes.Snippet;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys seen so far, each encoded once. Logs repeat their keys in the same order, so each key remembers the one
 * that followed it, and the usual lookup is one comparison.
 */
final class KeyTable {
    // Keys that never repeat must not fill the heap.
    private static final int MAX_KEYS = 4096;

    /** A member name. Different bytes can decode to the same one. */
    static final class Name {
        final String text;
        final boolean indexed;
        final boolean unfolded;
        /** {@code ","name":"}, which ends the string before it and opens its own. */
        final Snippet opening;
        /** {@code ,"name":} */
        final Snippet label;
        /** The last log and the last group that had this name, to notice a repeat without a set. */
        long log = -1;

        long group = -1;

        private Name(String text, EnvelopeFormat format) {
            this.text = text;
            indexed = format.isIndexed(text);
            unfolded = format.isUnfolded(text);
            JsonBuffer json = new JsonBuffer(4 * text.length());
            json.writeText("\",\"");
            json.writeEscaped(text);
            json.writeText("\":\"");
            opening = new Snippet(json.array(), 0, json.size());
            label = new Snippet(json.array(), 1, json.size() - 2);
        }
    }

    /** A key as it is on the wire. */
    static final class Key {
        final Name name;
        private final Snippet wire;
        private @Nullable Key follower;

        private Key(Name name, byte[] data, int start, int length) {
            this.name = name;
            wire = new Snippet(data, start, length);
        }
    }

    private final EnvelopeFormat format;
    private final Charset charset;
    private final Map<String, Name> names = new HashMap<>();
    private final Map<ByteBuffer, Key> fieldKeys = new HashMap<>();
    private final Map<ByteBuffer, Key> tagKeys = new HashMap<>();
    private final Key beforeFields;
    private final Key beforeTags;

    KeyTable(EnvelopeFormat format, Charset charset) {
        this.format = format;
        this.charset = charset;
        beforeFields = new Key(name(""), new byte[0], 0, 0);
        beforeTags = new Key(name(""), new byte[0], 0, 0);
    }

    boolean isFull() {
        return fieldKeys.size() + tagKeys.size() > MAX_KEYS;
    }

    Key beforeFields() {
        return beforeFields;
    }

    Key beforeTags() {
        return beforeTags;
    }

    Name name(String text) {
        return names.computeIfAbsent(text, absent -> new Name(text, format));
    }

    Key fieldAfter(Key previous, byte[] data, int start, int length) {
        Key guess = previous.follower;
        return guess != null && guess.wire.matches(data, start, length)
                ? guess
                : find(fieldKeys, "", previous, data, start, length);
    }

    Key tagAfter(Key previous, byte[] data, int start, int length) {
        Key guess = previous.follower;
        return guess != null && guess.wire.matches(data, start, length)
                ? guess
                : find(tagKeys, LogEvent.TAG_PREFIX, previous, data, start, length);
    }

    private Key find(Map<ByteBuffer, Key> keys, String prefix, Key previous, byte[] data, int start, int length) {
        Key key = keys.get(ByteBuffer.wrap(data, start, length));
        if (key == null) {
            key = new Key(name(prefix + LogText.decode(data, start, length, charset)), data, start, length);
            keys.put(ByteBuffer.wrap(Arrays.copyOfRange(data, start, start + length)), key);
        }
        previous.follower = key;
        return key;
    }
}
