package io.bactrian.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last order for each instance of a region, and the locks that let one process at a time write to it. */
final class OrderBook {
    private static final Logger LOG = LoggerFactory.getLogger(OrderBook.class);

    private final Path folder;

    OrderBook(DataDir data, String region) {
        this.folder = data.state().resolve("flink").resolve(DataDir.fileName(region));
    }

    Optional<FolderLock> tryLock(String key) {
        try {
            return FolderLock.tryAcquire(folder.resolve(DataDir.fileName(key) + ".lock"));
        } catch (IOException e) {
            throw notWritable(e);
        }
    }

    Optional<Order> last(String key) {
        return Files.notExists(fileOf(key)) ? Optional.empty() : Optional.of(read(fileOf(key)));
    }

    /** The orders that no read has shown, and that none shows now. */
    List<Order> unsettled(FlinkClient client) {
        return unseen("").stream()
                .filter(order -> !order.goal().look(client).shows())
                .toList();
    }

    /** The order that bought this instance, if no read has shown the instance yet. */
    Optional<Order> unseenPurchaseOf(String instanceId) {
        return unseen(Task.BY_NAME).stream()
                .filter(order -> instanceId.equals(order.goal().instanceId()))
                .findFirst();
    }

    private List<Order> unseen(String keyPrefix) {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(keyPrefix)
                            && file.toString().endsWith(".json"))
                    .sorted()
                    .map(OrderBook::read)
                    .filter(order -> order.state() == Order.State.SENT)
                    .toList();
        } catch (IOException e) {
            throw unreadable(folder, Failure.reason(e));
        }
    }

    /** Stores an order that is about to be sent, and must not be sent if this fails. */
    void open(String key, Order order) {
        try {
            write(key, order);
        } catch (IOException e) {
            throw notWritable(e);
        }
    }

    /** Stores what has become of an order. If that fails, the note on disk only makes the next run more careful. */
    void update(String key, Order order) {
        try {
            write(key, order);
        } catch (IOException e) {
            LOG.warn("Cannot update {}: {}", fileOf(key), Failure.reason(e));
        }
    }

    /** Marks the last order as reported, so that no later run takes it for its own. */
    void close(String key) {
        last(key).ifPresent(order -> update(key, order.in(Order.State.CLOSED)));
    }

    /** Forgets an order that the service refused. */
    void strike(String key) {
        try {
            Files.deleteIfExists(fileOf(key));
        } catch (IOException e) {
            LOG.warn("Cannot remove {}: {}", fileOf(key), Failure.reason(e));
        }
    }

    private void write(String key, Order order) throws IOException {
        PrivateFiles.write(fileOf(key), (Json.write(order) + "\n").getBytes(UTF_8));
    }

    private Path fileOf(String key) {
        return folder.resolve(DataDir.fileName(key) + ".json");
    }

    private static Order read(Path file) {
        try {
            JsonNode note = Json.MAPPER.readTree(file.toFile());
            if (note.path("version").asInt() != Order.VERSION
                    || !Stream.of("id", "time", "state", "request", "goal").allMatch(note::hasNonNull)) {
                throw unreadable(file, "it is damaged, or from a later version of Bactrian");
            }
            return Json.MAPPER.treeToValue(note, Order.class);
        } catch (IOException e) {
            throw unreadable(file, Failure.reason(e).lines().findFirst().orElse(""));
        }
    }

    private static Failure unreadable(Path file, String why) {
        return new Failure(
                "StateUnreadable",
                "Cannot read " + file + ", which tells of an earlier order: " + why + ". Nothing was sent.",
                "Look in the billing console for an order that is still open, then remove that file.");
    }

    private Failure notWritable(IOException cause) {
        return new Failure(
                "StateNotWritable",
                "Cannot write under " + folder + ": " + Failure.reason(cause) + ". Nothing was sent.",
                "Make that folder writable, or choose another --data-dir.",
                cause);
    }
}
