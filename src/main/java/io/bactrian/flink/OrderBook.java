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
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A region's orders, the last of each request to each instance, and the locks that let one process at a time write. */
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

    /** The orders for one instance or name. */
    List<Order> of(String key) {
        return files(name -> isNoteOf(key, name)).stream().map(OrderBook::read).toList();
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
        return files(name -> name.startsWith(keyPrefix)).stream()
                .map(OrderBook::read)
                .filter(order -> order.state() == Order.State.SENT)
                .toList();
    }

    private List<Path> files(Predicate<String> named) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json")
                            && named.test(file.getFileName().toString()))
                    .sorted()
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
            LOG.warn("Cannot update {}: {}", fileOf(key, order), Failure.reason(e));
        }
    }

    /** Marks a request's order as reported, so that no later run takes it for its own. */
    void close(String key, String request) {
        of(key).stream()
                .filter(order -> order.request().equals(request))
                .forEach(order -> update(key, order.in(Order.State.CLOSED)));
    }

    /** Forgets an order that the service refused, or that a user has given up. */
    void strike(String key, Order order) {
        try {
            Files.deleteIfExists(fileOf(key, order));
        } catch (IOException e) {
            LOG.warn("Cannot remove {}: {}", fileOf(key, order), Failure.reason(e));
        }
    }

    private void write(String key, Order order) throws IOException {
        PrivateFiles.write(fileOf(key, order), (Json.write(order) + "\n").getBytes(UTF_8));
    }

    /** A note that is named after its instance alone stays the note of the request that it holds. */
    private Path fileOf(String key, Order order) {
        Path plain = folder.resolve(DataDir.fileName(key) + ".json");
        return Files.exists(plain) && read(plain).request().equals(order.request())
                ? plain
                : folder.resolve(DataDir.fileName(key) + "@"
                        + order.request().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".json");
    }

    private static boolean isNoteOf(String key, String fileName) {
        return fileName.equals(DataDir.fileName(key) + ".json") || fileName.startsWith(DataDir.fileName(key) + "@");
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
