package io.bactrian.sandbox.sls;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.sandbox.Refusal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Who holds which shard of one consumer group. The group's logstore is the lock. */
final class Assignments {

    /** A shard that is held. With a receiver it is in transfer, and moves once its holder lets go. */
    private static final class Lease {
        private String holder;
        private @Nullable String receiver;

        Lease(String holder) {
            this.holder = holder;
        }

        String nextHolder() {
            return requireNonNullElse(receiver, holder);
        }
    }

    private final Map<String, Long> lastHeard = new LinkedHashMap<>();
    private final Map<Integer, Lease> leases = new TreeMap<>();
    private final Set<Integer> withheld = new HashSet<>();

    /**
     * Takes a heartbeat and returns the shards that its sender may read.
     *
     * @param listed the shards that the consumer says it still works on
     * @param grantable the shards that are neither finished nor waiting for an ancestor
     */
    List<Integer> heartbeat(String consumer, Set<Integer> listed, List<Integer> grantable) {
        if (!knows(consumer) && !listed.isEmpty()) {
            throw new Refusal(
                    400, "NotExistConsumerWithBody", "non-exist consumer with non-empty body of heartbeat message");
        }
        lastHeard.put(consumer, System.nanoTime());
        leases.keySet().retainAll(grantable);
        for (int shard : heldBy(consumer)) {
            if (isRevoked(shard) && !listed.contains(shard)) {
                handOver(shard);
            }
        }
        for (int shard : grantable) {
            if (!withheld.contains(shard)) {
                leases.computeIfAbsent(shard, free -> new Lease(byLoad().get(0)));
            }
        }
        balance();
        return heldBy(consumer).stream().filter(shard -> !isRevoked(shard)).toList();
    }

    private void balance() {
        while (true) {
            List<String> consumers = byLoad();
            String idlest = consumers.get(0);
            List<Lease> most = share(consumers.get(consumers.size() - 1));
            if (most.size() - share(idlest).size() <= 1) {
                return;
            }
            Lease moved = most.stream()
                    .filter(lease -> lease.receiver != null)
                    .findFirst()
                    .orElse(most.get(most.size() - 1));
            moved.receiver = moved.holder.equals(idlest) ? null : idlest;
        }
    }

    private List<String> byLoad() {
        return lastHeard.keySet().stream()
                .sorted(Comparator.comparing(consumer -> share(consumer).size()))
                .toList();
    }

    private List<Lease> share(String consumer) {
        return leases.values().stream()
                .filter(lease -> lease.nextHolder().equals(consumer))
                .toList();
    }

    private List<Integer> heldBy(String consumer) {
        return leases.keySet().stream()
                .filter(shard -> consumer.equals(holder(shard)))
                .toList();
    }

    private boolean isRevoked(int shard) {
        return withheld.contains(shard) || requireNonNull(leases.get(shard)).receiver != null;
    }

    private void handOver(int shard) {
        String receiver = requireNonNull(leases.remove(shard)).receiver;
        if (receiver != null) {
            leases.put(shard, new Lease(receiver));
        }
    }

    void dropSilent(Duration timeout) {
        long now = System.nanoTime();
        Map.copyOf(lastHeard).forEach((consumer, heard) -> {
            if (now - heard > timeout.toNanos()) {
                drop(consumer);
            }
        });
    }

    void drop(String consumer) {
        lastHeard.remove(consumer);
        heldBy(consumer).forEach(this::handOver);
        share(consumer).forEach(lease -> lease.receiver = null);
    }

    void free(int shard) {
        leases.remove(shard);
    }

    void withhold(int shard, boolean fromEveryone) {
        if (fromEveryone) {
            withheld.add(shard);
        } else {
            withheld.remove(shard);
        }
    }

    boolean knows(String consumer) {
        return lastHeard.containsKey(consumer);
    }

    List<String> consumers() {
        return List.copyOf(lastHeard.keySet());
    }

    @Nullable
    String holder(int shard) {
        Lease lease = leases.get(shard);
        return lease == null ? null : lease.holder;
    }
}
