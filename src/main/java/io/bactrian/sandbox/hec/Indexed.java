package io.bactrian.sandbox.hec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The events that reached the index: whole, or only counted by their sequence numbers. */
final class Indexed {
    private static final int MAX_SEQUENCE = 1 << 28;

    private final List<Envelope> kept = new ArrayList<>();
    private final BitSet confirmed = new BitSet();
    private Consumer<Envelope> listener = envelope -> {};
    private boolean keeping = true;
    private short[] copies = new short[0];
    private long total;
    private long distinct;
    private long duplicates;
    private long duplicatesOfConfirmed;

    synchronized void stopKeeping() {
        keeping = false;
    }

    synchronized void listen(Consumer<Envelope> newListener) {
        listener = newListener;
    }

    synchronized void add(List<Envelope> envelopes) {
        if (keeping) {
            kept.addAll(envelopes);
        }
        total += envelopes.size();
        for (Envelope envelope : envelopes) {
            if (isCounted(envelope.sequence())) {
                count((int) envelope.sequence());
            }
            listener.accept(envelope);
        }
    }

    private static boolean isCounted(long sequence) {
        return sequence >= 0 && sequence < MAX_SEQUENCE;
    }

    /** Notes that the sender was told that these events are indexed. */
    synchronized void confirm(long[] sequences) {
        Arrays.stream(sequences).filter(Indexed::isCounted).forEach(sequence -> confirmed.set((int) sequence));
    }

    synchronized long duplicatesOfConfirmed() {
        return duplicatesOfConfirmed;
    }

    private void count(int sequence) {
        if (sequence >= copies.length) {
            copies = Arrays.copyOf(copies, Integer.highestOneBit(sequence | 1) * 2);
        }
        if (copies[sequence] == 0) {
            distinct++;
        } else {
            duplicates++;
            duplicatesOfConfirmed += confirmed.get(sequence) ? 1 : 0;
        }
        copies[sequence] = (short) Math.min(Short.MAX_VALUE, copies[sequence] + 1);
    }

    synchronized List<Envelope> kept() {
        return List.copyOf(kept);
    }

    synchronized int copiesOf(long sequence) {
        return sequence < copies.length ? copies[(int) sequence] : 0;
    }

    synchronized long total() {
        return total;
    }

    synchronized long distinct() {
        return distinct;
    }

    synchronized long duplicates() {
        return duplicates;
    }
}
