package io.bactrian.sls.group;

import io.bactrian.sls.client.LogstoreClient.Shard;
import io.bactrian.sls.plan.Cursors;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where this process knows each shard's checkpoint to be, in case the group is deleted under it. */
final class KnownPlaces {

    /** {@code ours} if this member reads the shard, so that no other can know a later place. */
    record Place(String cursor, boolean ours) {}

    private final Map<Integer, Place> places = new HashMap<>();
    private Map<Integer, Shard> shards = Map.of();
    private long waitUntil = System.nanoTime();
    private boolean waited;

    /** Takes the shards as they are now. Returns whether the logstore was made again, which voids its cursors. */
    synchronized boolean shardsAre(List<Shard> listed) {
        Map<Integer, Shard> before = shards;
        shards = listed.stream().collect(Collectors.toMap(Shard::id, shard -> shard));
        boolean madeAgain = listed.stream().anyMatch(shard -> before.containsKey(shard.id()) && !isSame(shard, before));
        places.keySet().removeIf(id -> madeAgain || !shards.containsKey(id));
        return madeAgain;
    }

    private static boolean isSame(Shard shard, Map<Integer, Shard> known) {
        Shard other = known.get(shard.id());
        return other != null && other.created().equals(shard.created());
    }

    synchronized int shardCount() {
        return shards.size();
    }

    synchronized Optional<Shard> shard(int id) {
        return Optional.ofNullable(shards.get(id));
    }

    /** Notes a place of this member's own. It is void if the shard has since been made again. */
    synchronized void reached(Shard shard, String cursor) {
        if (isSame(shard, shards)) {
            places.put(shard.id(), new Place(cursor, true));
        }
    }

    /** Notes a checkpoint that anyone may have saved. */
    synchronized void saw(int shard, String cursor) {
        Place known = places.get(shard);
        if (shards.containsKey(shard) && (known == null || Cursors.distance(known.cursor(), cursor) > 0)) {
            places.put(shard, new Place(cursor, false));
        }
    }

    synchronized void letGo(int shard) {
        places.computeIfPresent(shard, (id, place) -> new Place(place.cursor(), false));
    }

    synchronized Optional<Place> of(int shard) {
        return Optional.ofNullable(places.get(shard));
    }

    /** The places to put back at once into a group that was made again. A finished shard has no reader to do it. */
    synchronized Map<Integer, String> ours() {
        return places.entrySet().stream()
                .filter(known -> known.getValue().ours()
                        || shard(known.getKey()).map(Shard::readOnly).orElse(false))
                .collect(Collectors.toMap(
                        Map.Entry::getKey, known -> known.getValue().cursor()));
    }

    /** Other members may be about to set checkpoints, so shards without one wait so long. */
    synchronized void expectOthers(Duration time) {
        waitUntil = System.nanoTime() + time.toNanos();
        waited = true;
    }

    /** As {@link #expectOthers}, unless that was done since every shard last had a checkpoint. */
    synchronized void expectOthersOnce(Duration time) {
        if (!waited) {
            expectOthers(time);
        }
    }

    synchronized void allAreSaved() {
        waited = false;
    }

    synchronized boolean isExpectingOthers() {
        return System.nanoTime() - waitUntil < 0;
    }
}
