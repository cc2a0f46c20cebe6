package io.bactrian.sls.backfill;

import io.bactrian.files.StateFile;
import io.bactrian.sls.client.LogstoreClient.Shard;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** How far a backfill has come in each shard of one logstore. It stands in for a consumer group's checkpoints. */
final class SavedPlaces {
    private static final StateFile<Stored> FILE = StateFile.of(
                    Stored.class, 1, "Delete it, and that logstore's range is sent from its start.")
            .requiring("shards");

    /** @param created epoch seconds; a logstore that was made again has the same ids and other logs */
    record Place(int shard, long created, String cursor) {}

    record Stored(List<Place> shards) {}

    private final Path file;
    private final Map<Integer, Place> places = new TreeMap<>();

    SavedPlaces(Path file) {
        this.file = file;
        FILE.read(file).ifPresent(stored -> stored.shards().forEach(place -> places.put(place.shard(), place)));
    }

    synchronized Optional<String> of(Shard shard) {
        return Optional.ofNullable(places.get(shard.id()))
                .filter(place -> place.created() == shard.created().getEpochSecond())
                .map(Place::cursor);
    }

    synchronized void save(Shard shard, String cursor) {
        places.put(shard.id(), new Place(shard.id(), shard.created().getEpochSecond(), cursor));
        FILE.write(file, new Stored(List.copyOf(places.values())));
    }
}
