package io.bactrian.sandbox.hec;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Channels and their ack ids. A batch that awaits its ack is not yet indexed, and a restart loses it. */
final class Acknowledgements {

    /** A channel on one indexer: the same GUID on another indexer counts its ids afresh. */
    record Channel(int indexer, String guid) {}

    private record Pending(Channel channel, long id, List<Envelope> envelopes, long receivedAt) {}

    private final Indexed indexed;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Map<Channel, Long> issued = new HashMap<>();
    /** The sequence numbers in each indexed batch that nobody has asked about yet. */
    private final Map<Channel, Map<Long, long[]>> untold = new HashMap<>();

    private Duration delay = Duration.ZERO;

    Acknowledgements(Indexed indexed) {
        this.indexed = indexed;
    }

    synchronized void delay(Duration newDelay) {
        settle();
        delay = newDelay;
    }

    synchronized long receive(Channel channel, List<Envelope> envelopes) {
        long id = issued.merge(channel, 1L, Long::sum) - 1;
        pending.add(new Pending(channel, id, envelopes, System.nanoTime()));
        settle();
        return id;
    }

    /** True once for a batch that is indexed; false before that, after that, and for an unknown id. */
    synchronized boolean poll(Channel channel, long id) {
        settle();
        long[] sequences = untold(channel).remove(id);
        if (sequences != null) {
            indexed.confirm(sequences);
        }
        return sequences != null;
    }

    /** Indexes the batches whose time has come. */
    synchronized void settle() {
        while (!pending.isEmpty() && System.nanoTime() - pending.peek().receivedAt() >= delay.toNanos()) {
            Pending batch = pending.remove();
            indexed.add(batch.envelopes());
            untold(batch.channel())
                    .put(
                            batch.id(),
                            batch.envelopes().stream()
                                    .mapToLong(Envelope::sequence)
                                    .toArray());
        }
    }

    synchronized void forget(boolean reuseIds) {
        settle();
        pending.clear();
        untold.clear();
        if (reuseIds) {
            issued.clear();
        }
    }

    synchronized long pendingEvents() {
        settle();
        return pending.stream().mapToLong(batch -> batch.envelopes().size()).sum();
    }

    synchronized Set<String> guids() {
        return issued.keySet().stream().map(Channel::guid).collect(Collectors.toSet());
    }

    private Map<Long, long[]> untold(Channel channel) {
        return untold.computeIfAbsent(channel, key -> new HashMap<>());
    }
}
