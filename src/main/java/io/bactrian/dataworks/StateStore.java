package io.bactrian.dataworks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.PrivateFiles;
import io.bactrian.monitor.JobBoard;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What is remembered about one workspace: open releases, claims on objects, and the advances of open runs. */
final class StateStore {
    private static final int VERSION = 1;

    private record Advances(Map<String, Advance> stages) {}

    private final Path folder;

    StateStore(DataDir data, String projectId) {
        this.folder = data.state().resolve("dataworks").resolve(projectId);
    }

    static Failure unusable(Path file, Exception cause) {
        return new Failure(
                "StateNotUsable",
                "Cannot use " + file + ": " + Failure.reason(cause) + ".",
                "Make the data folder writable. If the file is damaged, see in the history which runs are open, then delete it.");
    }

    /** Runs while no other thread or process starts or advances a run of this workspace. */
    void exclusively(Runnable work) {
        Path file = folder.resolve("workspace.lock");
        try {
            FolderLock lock = FolderLock.acquire(file);
            try (lock) {
                work.run();
            }
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    /** Runs unless somebody else is driving the release. */
    <T> Optional<T> ifFree(String owner, String key, Supplier<T> work) {
        Path file = releasesOf(owner).resolve(DataDir.fileName(key) + ".lock");
        try {
            FolderLock lock = FolderLock.tryAcquire(file).orElse(null);
            try (lock) {
                return lock == null ? Optional.empty() : Optional.of(work.get());
            }
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    List<Release> releases(String owner) {
        return readAll(releasesOf(owner), Release.class);
    }

    Optional<Release> release(String owner, String key) {
        return read(file(releasesOf(owner), key), Release.class);
    }

    void save(Release release) {
        write(file(releasesOf(release.owner), release.key), release);
    }

    void forget(Release release) {
        delete(file(releasesOf(release.owner), release.key));
    }

    Optional<Claim> claim(String objectId) {
        return read(file(folder.resolve("objects"), objectId), Claim.class);
    }

    /** The claim under which a run was created, if that was from this data folder. */
    Optional<Claim> claimOn(Run run) {
        return readAll(folder.resolve("objects"), Claim.class).stream()
                .filter(claim -> claim.marks(run))
                .findFirst();
    }

    void saveClaim(String objectId, Claim claim) {
        write(file(folder.resolve("objects"), objectId), claim);
    }

    /** Forgets a claim, unless a newer one has taken its place. */
    void forgetClaim(String objectId, Claim claim) {
        if (claim(objectId)
                .filter(stored -> stored.marker().equals(claim.marker()))
                .isPresent()) {
            delete(file(folder.resolve("objects"), objectId));
        }
    }

    Map<String, Advance> advances(String runId) {
        return new TreeMap<>(read(file(folder.resolve("runs"), runId), Advances.class)
                .map(Advances::stages)
                .orElse(Map.of()));
    }

    void saveAdvances(String runId, Map<String, Advance> stages) {
        write(file(folder.resolve("runs"), runId), new Advances(stages));
    }

    /**
     * Forgets a run whose end is being reported. An interrupted command that began it is forgotten too, or its next
     * use would pass this run off as its own.
     */
    void forgetRun(Run run) {
        delete(file(folder.resolve("runs"), run.id()));
        for (Release release : releases(JobBoard.COMMAND_LINE)) {
            if (release.targets.stream().anyMatch(target -> target.isFor(run))) {
                ifFree(release.owner, release.key, () -> {
                    forget(release);
                    return release;
                });
            }
        }
    }

    private Path releasesOf(String owner) {
        return folder.resolve("releases").resolve(DataDir.fileName(owner));
    }

    private static Path file(Path parent, String name) {
        return parent.resolve(DataDir.fileName(name) + ".json");
    }

    private static <T> List<T> readAll(Path parent, Class<T> type) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(parent, "*.json")) {
            List<T> all = new ArrayList<>();
            files.forEach(file -> read(file, type).ifPresent(all::add));
            return all;
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw unusable(parent, e);
        }
    }

    private static <T> Optional<T> read(Path file, Class<T> type) {
        try {
            JsonNode stored = Json.MAPPER.readTree(Files.readString(file));
            if (stored.path("version").asInt() != VERSION) {
                throw new IOException("it is not of version " + VERSION);
            }
            return Optional.of(Json.MAPPER.treeToValue(stored, type));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    private static void write(Path file, Object value) {
        ObjectNode stored = Json.object().put("version", VERSION).setAll((ObjectNode) Json.tree(value));
        try {
            PrivateFiles.write(file, stored.toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }
}
