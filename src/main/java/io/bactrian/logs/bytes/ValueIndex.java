package io.bactrian.logs.bytes;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One log's text, its values, and a table that finds a member by its object and name. */
final class ValueIndex {
    // Two bytes of JSON can be a value, and its record takes about ninety.
    private static final int MAX_VALUES = 200_000;
    private static final int FEWEST_BUCKETS = 256;
    private static final long MIX = 0x9E37_79B9_7F4A_7C15L;
    // Secret, so that no log can choose names that share a bucket.
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    final JsonBuffer text = new JsonBuffer(4096);
    private Value[] values = new Value[0];
    private @Nullable Value[] buckets = new Value[FEWEST_BUCKETS];
    private int count;
    private int members;

    void clear() {
        text.truncate(0);
        if (buckets.length > Math.max(FEWEST_BUCKETS, 16 * members)) {
            buckets = new Value[FEWEST_BUCKETS];
        } else {
            Arrays.fill(buckets, null);
        }
        count = 0;
        members = 0;
    }

    boolean isFull() {
        return count >= MAX_VALUES;
    }

    Value create(@Nullable Value parent) {
        if (count == values.length) {
            addValues();
        }
        Value value = values[count++];
        value.reset(parent);
        return value;
    }

    private void addValues() {
        values = Arrays.copyOf(values, count + count / 2 + 16);
        for (int number = count; number < values.length; number++) {
            values[number] = new Value(number);
        }
    }

    /** Makes a member findable, unless its object has that name already. */
    boolean enter(Value object, Value member) {
        byte[] bytes = text.array();
        int hash = hash(bytes, member.nameStart, member.nameLength);
        member.nameHash = hash;
        int bucket = bucket(object, hash);
        for (Value other = buckets[bucket]; other != null; other = other.nextInBucket) {
            if (other.nameHash == hash && other.parent == object && haveSameName(member, other)) {
                object.repeats = true;
                return false;
            }
        }
        member.nextInBucket = buckets[bucket];
        buckets[bucket] = member;
        if (2 * ++members > buckets.length) {
            addBuckets();
        }
        return true;
    }

    /** The first member of that name, even if it was removed. */
    @Nullable
    Value find(Value object, Name name) {
        Value member = buckets[bucket(object, name.hash)];
        while (member != null
                && !(member.nameHash == name.hash
                        && member.parent == object
                        && name.bytes.matches(text.array(), member.nameStart, member.nameLength))) {
            member = member.nextInBucket;
        }
        return member;
    }

    boolean haveSameName(Value one, Value other) {
        byte[] bytes = text.array();
        return Arrays.equals(
                bytes,
                one.nameStart,
                one.nameStart + one.nameLength,
                bytes,
                other.nameStart,
                other.nameStart + other.nameLength);
    }

    private int bucket(@Nullable Value object, int hash) {
        return (hash + (object == null ? 0 : object.number)) & (buckets.length - 1);
    }

    private void addBuckets() {
        @Nullable Value[] old = buckets;
        buckets = new Value[4 * old.length];
        for (Value chain : old) {
            Value member = chain;
            while (member != null) {
                Value following = member.nextInBucket;
                int bucket = bucket(member.parent, member.nameHash);
                member.nextInBucket = buckets[bucket];
                buckets[bucket] = member;
                member = following;
            }
        }
    }

    /** A word must be readable from the end of the name. */
    static int hash(byte[] bytes, int start, int length) {
        long hash = SEED + length;
        int at = start;
        for (int last = start + length - Long.BYTES; at <= last; at += Long.BYTES) {
            hash = mix(hash ^ JsonBuffer.wordAt(bytes, at));
        }
        return (int) mix(hash ^ (JsonBuffer.wordAt(bytes, at) & JsonBuffer.firstBytes(length & 7)));
    }

    private static long mix(long word) {
        return (word * MIX) ^ Math.multiplyHigh(word, MIX);
    }
}
