package io.bactrian.drill.oss;

import io.bactrian.drill.Moment;
import io.bactrian.drill.Outcome;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.oss.SandboxBucket;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.util.FileUtil;

/** Kills a sync with SIGKILL at one request, runs it again, and checks the bucket. The seed chooses the files. */
final class Trial implements AutoCloseable {
    /** What happens while the process is dead. */
    enum Meanwhile {
        NOTHING,
        FILES_REWRITTEN,
        STATE_LOST
    }

    private static final String BUCKET = "drill";
    private static final int PART = 100 * 1024;
    private static final int PARTS = 3;

    private final OssSandbox oss = new OssSandbox();
    private final List<String> faults = new ArrayList<>();
    private final Map<String, byte[]> files = new TreeMap<>();
    private final Random random;
    private final Path source;
    private final Cli cli;
    private final String[] sync;

    private Trial(long seed, Path parent) throws IOException {
        random = new Random(seed);
        Path folder = Files.createTempDirectory(parent, "trial");
        source = Files.createDirectory(folder.resolve("source"));
        oss.start(0);
        cli = new Cli(folder).with(oss.variables());
        sync = Stream.concat(
                        Stream.of("oss sync --create-bucket --max-age 1d --parallel 1 --part-size 100K".split(" ")),
                        Stream.of("--bucket", BUCKET, "--region", OssSandbox.REGION, "--source", source.toString()))
                .toArray(String[]::new);
        write("a 小", 1 + random.nextInt(PART));
        write("b large", (PARTS - 1) * PART + 1 + random.nextInt(PART));
        write("c empty", 0);
    }

    /** With {@code forgetState} the state is removed behind the checks' back. */
    static Outcome run(long seed, int call, Moment moment, Meanwhile meanwhile, boolean forgetState, Path parent)
            throws Exception {
        try (Trial trial = new Trial(seed, parent)) {
            String killedAt = trial.kill(call, moment);
            trial.checkObjects(false);
            if (meanwhile == Meanwhile.FILES_REWRITTEN) {
                trial.rewriteInSecret();
            }
            if (meanwhile == Meanwhile.STATE_LOST || forgetState) {
                FileUtil.removeDir(trial.cli.data().state().toFile());
            }
            trial.rerun(meanwhile, killedAt.equals("InitiateMultipartUpload") && moment == Moment.AFTER);
            return new Outcome(killedAt, trial.faults);
        }
    }

    private String kill(int call, Moment moment) throws Exception {
        CompletableFuture<String> reached = new CompletableFuture<>();
        CountDownLatch dead = new CountDownLatch(1);
        AtomicInteger seen = new AtomicInteger();
        List<Fault> traps = Stream.of(
                        "ListBuckets",
                        "PutBucket",
                        "GetBucketInfo",
                        "ListObjects",
                        "HeadObject",
                        "PutObject",
                        "InitiateMultipartUpload",
                        "UploadPart",
                        "CompleteMultipartUpload")
                .map(action -> oss.fault(action)
                        .when(request -> seen.getAndIncrement() == call)
                        .with((request, service) -> {
                            if (moment == Moment.AFTER) {
                                service.get();
                            }
                            reached.complete(action);
                            dead.await();
                            return null;
                        }))
                .toList();
        try (Launched process = cli.launch(sync)) {
            CompletableFuture.anyOf(reached, process.process().onExit()).get(3, TimeUnit.MINUTES);
            if (!reached.isDone() && process.finish().exitCode() != 0) {
                faults.add("the first run failed: " + process.out());
            }
        }
        dead.countDown();
        traps.forEach(Fault::close);
        return reached.getNow("");
    }

    private void rerun(Meanwhile meanwhile, boolean uploadIdLost) {
        long missing = files.keySet().stream().filter(name -> !isEqual(name)).count();
        Cli.Outcome rerun = cli.run(sync);
        expect(rerun.exitCode() == 0, "the rerun failed: " + rerun.out());
        expect(
                rerun.at("/data/uploaded").equals(String.valueOf(missing)),
                "uploads other than the " + missing + " needed: " + rerun.out());
        checkObjects(true);
        if (meanwhile == Meanwhile.NOTHING) {
            expect(oss.calls("UploadPart") <= PARTS + 1, "parts sent again: " + (oss.calls("UploadPart") - PARTS));
        }
        // An upload whose id we never learnt, or have lost, cannot be aborted.
        int orphans = uploadIdLost || meanwhile == Meanwhile.STATE_LOST ? 1 : 0;
        expect(oss.bucket(BUCKET).map(SandboxBucket::openUploads).orElse(0) <= orphans, "an upload was left open");
        expect(cli.run(sync).at("/status").equals("unchanged"), "a third run had work to do");
    }

    private void checkObjects(boolean all) {
        for (String name : files.keySet()) {
            boolean present =
                    oss.bucket(BUCKET).flatMap(bucket -> bucket.content(name)).isPresent();
            expect(isEqual(name) || !(all || present), name + (present ? " is torn or stale" : " is missing"));
        }
    }

    private boolean isEqual(String name) {
        return Arrays.equals(
                files.get(name),
                oss.bucket(BUCKET).flatMap(bucket -> bucket.content(name)).orElse(null));
    }

    private void rewriteInSecret() throws IOException {
        for (String name : List.copyOf(files.keySet())) {
            FileTime time = Files.getLastModifiedTime(source.resolve(name));
            write(name, files.get(name).length);
            Files.setLastModifiedTime(source.resolve(name), time);
        }
    }

    private void write(String name, int size) throws IOException {
        byte[] content = new byte[size];
        random.nextBytes(content);
        files.put(name, content);
        Files.write(source.resolve(name), content);
    }

    private void expect(boolean holds, String otherwise) {
        if (!holds) {
            faults.add(otherwise);
        }
    }

    @Override
    public void close() {
        oss.close();
    }
}
