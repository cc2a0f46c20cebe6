package io.bactrian.sandbox.sls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** One shard's log groups. A position counts groups from the first one ever written. Its logstore is the lock. */
final class Shard {
    /** Cursors look like the service's, and one shard's cursor is of no use in another. */
    private static final long FIRST_CURSOR = 1_700_000_000_000_000_000L;

    private static final long CURSORS_PER_SHARD = 1_000_000_000_000L;

    /**
     * A log group as it is kept.
     *
     * @param shared whether the same bytes are likely to be pulled many times
     */
    record Stored(Supplier<byte[]> encoded, long receivedAt, boolean shared) {
        boolean isUsed() {
            return !encoded.equals(UNUSED);
        }
    }

    /** What a position holds that no group was written to. */
    static final Supplier<byte[]> UNUSED = () -> new byte[0];

    final int id;
    final BigInteger beginKey;
    final BigInteger endKey;
    final List<Shard> parents;
    final long createdAt;
    boolean readOnly;

    private final List<Stored> kept = new ArrayList<>();
    private long begin;

    Shard(int id, BigInteger beginKey, BigInteger endKey, List<Shard> parents, long createdAt) {
        this.createdAt = createdAt;
        this.id = id;
        this.beginKey = beginKey;
        this.endKey = endKey;
        this.parents = parents;
    }

    long begin() {
        return begin;
    }

    long end() {
        return begin + kept.size();
    }

    void append(Stored group) {
        if (readOnly) {
            throw new IllegalStateException("Shard " + id + " is read-only");
        }
        kept.add(group);
    }

    void expire(int groups) {
        kept.subList(0, groups).clear();
        begin += groups;
    }

    List<Stored> between(long from, long to) {
        return List.copyOf(kept.subList((int) (from - begin), (int) (to - begin)));
    }

    /** The first position in a range that holds a group, or the range's end. */
    long firstUsed(long from, long to) {
        long position = from;
        while (position >= begin
                && position < to
                && !kept.get((int) (position - begin)).isUsed()) {
            position++;
        }
        return position;
    }

    /** The first position received at or after a time, or the end. */
    long positionAt(long epochSecond) {
        return begin
                + kept.stream()
                        .takeWhile(group -> group.receivedAt() < epochSecond)
                        .count();
    }

    /** When the kept group nearest to a position was received. */
    long timeAt(long position) {
        return kept.isEmpty()
                ? createdAt
                : kept.get((int) Math.max(0, Math.min(position, end() - 1) - begin))
                        .receivedAt();
    }

    String cursor(long position) {
        return Base64.getEncoder()
                .encodeToString(String.valueOf(cursorNumber(position)).getBytes(US_ASCII));
    }

    long cursorNumber(long position) {
        return firstCursor() + position;
    }

    /** The position of a cursor that this shard gave out, though it may since have expired. */
    OptionalLong position(String cursor) {
        try {
            long position = Long.parseLong(new String(Base64.getDecoder().decode(cursor), US_ASCII)) - firstCursor();
            return position >= 0 && position <= end() ? OptionalLong.of(position) : OptionalLong.empty();
        } catch (IllegalArgumentException e) {
            return OptionalLong.empty();
        }
    }

    private long firstCursor() {
        return FIRST_CURSOR + id * CURSORS_PER_SHARD;
    }
}
