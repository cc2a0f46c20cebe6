package io.bactrian.oss;

import static java.util.Objects.requireNonNullElse;

import com.aliyun.oss.common.utils.CRC64;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends one version of a file, whole or in parts that a later run can resume. */
final class Uploader implements AutoCloseable {
    private static final int MOST_PARTS = 10_000;
    // A few parts fill a link, and a kill loses only those that are under way.
    private static final int PARTS_AT_ONCE = 8;
    private static final Set<String> UPLOAD_IS_GONE = Set.of("NoSuchUpload", "InvalidPart", "InvalidPartOrder");

    private final Run run;
    private final OssClient client;
    private final Traffic traffic;
    private final Consumer<String> warnings;
    private final Path logs;
    private final String storageClass;
    private final ExecutorService partThreads;
    private final Set<Path> logsInUse = ConcurrentHashMap.newKeySet();

    Uploader(Run run, Traffic traffic, Consumer<String> warnings) {
        this.run = run;
        this.client = run.client();
        this.traffic = traffic;
        this.warnings = warnings;
        logs = run.stateFolder().resolve("uploads");
        storageClass = requireNonNullElse(run.settings().storageClass(), "");
        partThreads = Executors.newFixedThreadPool(
                Math.min(PARTS_AT_ONCE, run.settings().parallel()), Workers.named("oss-part"));
    }

    static long partSize(long fileSize, long preferred) {
        return Math.max(preferred, (fileSize + MOST_PARTS - 1) / MOST_PARTS);
    }

    Stored upload(LocalFile file) {
        return file.size() > run.settings().partSize()
                ? inParts(file)
                : client.put(key(file.path()), () -> new FileRange(file, 0, file.size(), traffic::sending));
    }

    /** Gives up the uploads that earlier runs began and that this whole run had no use for. */
    void dropLeftovers() throws IOException {
        for (Path file : JsonLines.files(logs)) {
            if (!logsInUse.contains(file)) {
                PartLog.read(file)
                        .filter(log ->
                                run.settings().filter().accepts(log.heading().path()))
                        .ifPresent(this::abandon);
            }
        }
    }

    private Stored inParts(LocalFile file) {
        Path logFile = logs.resolve(DataDir.fileName(file.path()) + ".jsonl");
        logsInUse.add(logFile);
        Optional<PartLog> earlier = PartLog.read(logFile);
        Optional<PartLog> resumable =
                earlier.filter(log -> log.heading().stamp().equals(file.stamp())
                        && log.heading().storageClass().equals(storageClass));
        if (resumable.isEmpty()) {
            earlier.ifPresent(this::abandon);
        }
        try {
            return send(file, resumable.orElseGet(() -> begin(file, logFile)));
        } catch (CloudFailure e) {
            if (!UPLOAD_IS_GONE.contains(e.code())) {
                throw e;
            }
            traffic.expect(file.size());
            return send(file, begin(file, logFile));
        }
    }

    private PartLog begin(LocalFile file, Path logFile) {
        long partSize = partSize(file.size(), run.settings().partSize());
        return PartLog.begin(logFile, file, client.initiate(key(file.path())), partSize, storageClass);
    }

    private Stored send(LocalFile file, PartLog log) {
        try {
            List<Stored> parts = sendParts(file, log);
            file.requireUnchanged();
            Stored stored = complete(file, log, parts);
            log.delete();
            return stored;
        } catch (Failure e) {
            // After any other failure the parts are still good for the next run.
            if (e instanceof FileTrouble || UPLOAD_IS_GONE.contains(e.code())) {
                abandon(log);
            }
            throw e;
        }
    }

    private List<Stored> sendParts(LocalFile file, PartLog log) {
        AtomicReference<@Nullable Failure> firstFailure = new AtomicReference<>();
        List<Future<@Nullable Stored>> tasks = new ArrayList<>();
        for (int number = 1; length(file, log, number) > 0; number++) {
            int part = number;
            tasks.add(partThreads.submit(() -> {
                try {
                    return firstFailure.get() == null ? sendPart(file, log, part) : null;
                } catch (Failure e) {
                    firstFailure.compareAndSet(null, e);
                    return null;
                }
            }));
        }
        // Every part ends first: one that arrived after an abort would be kept, and billed.
        List<Stored> parts =
                tasks.stream().map(Workers::await).filter(Objects::nonNull).toList();
        Failure failure = firstFailure.get();
        if (failure != null) {
            throw failure;
        }
        return parts;
    }

    private Stored sendPart(LocalFile file, PartLog log, int number) {
        long length = length(file, log, number);
        Stored part = log.parts().get(number);
        if (part != null) {
            traffic.expect(-length);
            return part;
        }
        run.halt().check();
        long start = (number - 1) * log.heading().partSize();
        part = client.putPart(
                key(file.path()),
                log.heading().uploadId(),
                number,
                () -> new FileRange(file, start, length, traffic::sending));
        log.add(number, part);
        return part;
    }

    private Stored complete(LocalFile file, PartLog log, List<Stored> parts) {
        long combined = 0;
        for (int i = 0; i < parts.size(); i++) {
            combined = CRC64.combine(combined, parts.get(i).crc(), length(file, log, i + 1));
        }
        long crc = combined;
        String key = key(file.path());
        try {
            return client.complete(key, log.heading().uploadId(), parts, crc);
        } catch (CloudFailure e) {
            if (!e.code().equals("NoSuchUpload")) {
                throw e;
            }
            // An attempt whose reply was lost may have completed it.
            return client.head(key).filter(stored -> stored.crc() == crc).orElseThrow(() -> e);
        }
    }

    private static long length(LocalFile file, PartLog log, int number) {
        long partSize = log.heading().partSize();
        return Math.min(partSize, file.size() - (number - 1) * partSize);
    }

    private void abandon(PartLog log) {
        String key = key(log.heading().path());
        try {
            client.abort(key, log.heading().uploadId());
        } catch (CloudFailure e) {
            if (!e.code().equals("NoSuchUpload")) {
                warnings.accept("The unfinished upload " + log.heading().uploadId() + " of \"" + key
                        + "\" could not be aborted (" + e.code() + "), and its parts are billed until it is."
                        + " Add a lifecycle rule that deletes parts, or grant oss:AbortMultipartUpload.");
            }
        }
        log.delete();
    }

    private String key(String path) {
        return run.settings().target().key(path);
    }

    @Override
    public void close() {
        partThreads.shutdownNow();
    }
}
