package io.bactrian.bench.forward;

import static java.util.stream.Collectors.joining;

import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.CloudLogs;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One row of the benchmark.
 *
 * @param program {@code forward} with its flags, {@code run} with an example, or {@code baseline} with its name
 * @param shards in each logstore
 */
record Scenario(
        String name, String title, List<String> program, int logstores, int shards, Logs logs, Duration latency) {

    Scenario(String name, String title, List<String> program, int shards, Logs logs, Duration latency) {
        this(name, title, program, 1, shards, logs, latency);
    }

    /** What the backlog is made of. */
    enum Logs {
        /** About 600 bytes in 16 fields. */
        AUDIT,
        /** About 100 bytes in 3 fields. */
        SMALL,
        /** About 10 kB, most of it a stack trace. */
        LARGE,
        /** About 1.3 kB, nearly all of it JSON text in one field. */
        ACTIONTRAIL,
        NONE
    }

    static final String BATCHED = "map-jackson";
    static final String UNDECODED = "no-decoding";
    static final String RULES_BASELINE = "rules-jackson";

    static List<Scenario> headline() {
        return List.of(
                of("default", "Bactrian, shipped route and defaults", "forward"),
                of(UNDECODED, "Pull and post, no decoding", "baseline", UNDECODED),
                of(BATCHED, "Batched Map + Jackson", "baseline", BATCHED),
                of("per-event", "One POST per event", "baseline", "per-event"),
                of("camel-splunk-hec", "camel-splunk-hec 4.17.0", "baseline", "camel-splunk-hec"));
    }

    static List<Scenario> rules() {
        return List.of(
                trail("trail", "ActionTrail, as it is", "forward"),
                trail("unfold", "ActionTrail, `--unfold event`", "forward", "--unfold", "event"),
                trail("seven-rules", "Seven rules", "forward", "--rules", "seven.yaml"),
                trail(RULES_BASELINE, "The same seven with Jackson's tree", "baseline", RULES_BASELINE),
                trail("builtin", "`builtin:alibaba-cloud`", "forward", "--rules", "builtin:alibaba-cloud"),
                trail("5-misses", "5 rules that do not match", "forward", "--rules", "5-misses.yaml"),
                trail("50-misses", "50 rules that do not match", "forward", "--rules", "50-misses.yaml"));
    }

    static List<Scenario> all() {
        List<String> forward = List.of("forward");
        return Stream.concat(
                        Stream.concat(headline().stream(), rules().stream()),
                        Stream.of(
                                new Scenario("2-shards", "2 shards", forward, 2, Logs.AUDIT, Duration.ZERO),
                                many("1000-shards", "200 logstores of 5 shards", Logs.AUDIT),
                                many("1000-idle", "Idle, 200 logstores of 5 shards", Logs.NONE),
                                new Scenario("8-shards", "8 shards", forward, 8, Logs.AUDIT, Duration.ZERO),
                                new Scenario("64-shards", "64 shards", forward, 64, Logs.AUDIT, Duration.ZERO),
                                new Scenario("small", "Logs of 100 bytes", forward, 1, Logs.SMALL, Duration.ZERO),
                                new Scenario("large", "Logs of 10 kB", forward, 1, Logs.LARGE, Duration.ZERO),
                                of("gzip", "gzip on", "forward", "--gzip"),
                                of("ack", "Acknowledgement on", "forward", "--ack"),
                                of("filter", "A filter on every event", "run", "filter-batch.yaml"),
                                new Scenario(
                                        "latency",
                                        "HEC with 50 ms of latency",
                                        forward,
                                        1,
                                        Logs.AUDIT,
                                        Duration.ofMillis(50)),
                                new Scenario("idle", "Idle, 8 shards", forward, 8, Logs.NONE, Duration.ZERO)))
                .toList();
    }

    private static Scenario many(String name, String title, Logs logs) {
        return new Scenario(name, title, List.of("forward", "--logstore", "*"), 200, 5, logs, Duration.ZERO);
    }

    private static Scenario of(String name, String title, String... program) {
        return new Scenario(name, title, List.of(program), 1, Logs.AUDIT, Duration.ZERO);
    }

    private static Scenario trail(String name, String title, String... program) {
        return new Scenario(name, title, List.of(program), 2, Logs.ACTIONTRAIL, Duration.ZERO);
    }

    /** Groups of about 60 kB, to be repeated. */
    List<byte[]> groups() {
        AuditLogs audit = new AuditLogs(1);
        Random random = new Random(1);
        return IntStream.range(0, logs == Logs.NONE ? 0 : 64)
                .mapToObj(group -> switch (logs) {
                    case AUDIT -> audit.next(100);
                    case ACTIONTRAIL ->
                        new CloudLogs(1).group(CloudLogs.Shape.ACTIONTRAIL, 46L * group, 46, Instant.now());
                    default -> madeUp(random);
                })
                .toList();
    }

    private byte[] madeUp(Random random) {
        LogGroupBuilder group = new LogGroupBuilder().topic("app").source("10.0.0.1");
        for (int log = 0; log < (logs == Logs.SMALL ? 600 : 6); log++) {
            String message = logs == Logs.SMALL
                    ? "GET /orders/" + random.nextInt(1_000_000) + " took " + random.nextInt(900) + " ms"
                    : random.ints(180, 0, 5000)
                            .mapToObj(line ->
                                    "\tat com.example.orders.Service" + line + ".call(Service.java:" + line % 400 + ")")
                            .collect(joining("\n"));
            group.log()
                    .field("level", "INFO")
                    .field("trace", Long.toHexString(random.nextLong()))
                    .field("message", message);
        }
        return group.encode();
    }
}
