package io.bactrian.drill.forward;

import io.bactrian.core.Backoff;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.ConsumerGroup;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** Both ends of the stream, and the books that the drill is judged by. An episode is the logs of one fault. */
final class Site implements AutoCloseable {
    private static final int BAD_LOGS_PER_EPISODE = 4;
    private static final Duration ACK_DELAY = Duration.ofMillis(100);

    final SlsSandbox sls = new SlsSandbox();
    final HecSandbox hec = new HecSandbox();
    final Logstores logstores;
    final Logstore logstore;

    private final Random random;
    private final AuditLogs logs;
    private final long badEvery;
    private final Duration faultTime;
    private final AtomicLong refusals = new AtomicLong();
    private final Arrivals arrivals = new Arrivals();
    private volatile ConsumerGroup group;
    private volatile boolean cut;
    private volatile boolean refusingEverything;
    private Fault pullWatch;
    private int unwritten;

    Site(long seed, int logstoreCount, int logsPerEpisode, Duration faultTime) throws IOException {
        this.faultTime = faultTime;
        random = new Random(seed);
        logs = new AuditLogs(seed);
        // A multiple of twenty, so that no bad log is one that a rule drops.
        badEvery = 20L * Math.max(1, logsPerEpisode / BAD_LOGS_PER_EPISODE / 20);
        logstores = new Logstores(sls, logstoreCount, seed % 2 == 0);
        logstore = logstores.large;
        group = logstore.group(SlsSandbox.GROUP);
        hec.countOnly();
        hec.onIndexed(arrivals::check);
        hec.token(HecSandbox.TOKEN).useAck(true);
        hec.ackDelay(ACK_DELAY);
        hec.rejectSequences(sequence -> (refusingEverything || isBad(sequence)) && refusals.incrementAndGet() > 0);
        sls.fault("*").when(request -> cut).dropRequest();
        watchPulls();
        sls.start(0);
        hec.start(0);
    }

    /** A deleted group is followed by the one that the forwarders make. */
    ConsumerGroup group() {
        group = logstore.groups().stream().findFirst().orElse(group);
        return group;
    }

    /** Begins a fault of Log Service. The oldest fault wins, so the one that watches pulls makes way. */
    Fault slsFault(String action) {
        Fault fault = sls.fault(action);
        Fault earlier = pullWatch;
        watchPulls();
        earlier.close();
        return fault;
    }

    private void watchPulls() {
        pullWatch = sls.fault("PullLogs").with((request, service) -> logstores.noteInFlight(request, service.get()));
    }

    private boolean isBad(long sequence) {
        return sequence % badEvery == badEvery / 2;
    }

    void beginEpisode(int episodeLogs) {
        unwritten = episodeLogs;
        logstores.forgetPeaks();
    }

    /** Writes half of the episode's logs, and waits until Splunk has a random part of them. */
    void awaitMidStream() {
        int half = unwritten / 2;
        long wanted = hec.indexedCount() + 1 + random.nextInt(half / 2);
        logstores.write(logs, half);
        unwritten -= half;
        await("logs to flow", () -> hec.indexedCount() + hec.pendingCount() >= wanted);
    }

    void writeRest() {
        logstores.write(logs, unwritten);
        unwritten = 0;
    }

    /** Keeps a fault up until it has been met, and for a while longer. */
    void suffer(Fault fault) {
        try (fault) {
            writeRest();
            await("the fault to be met", () -> fault.hits() > 0);
            linger();
        }
    }

    /** Goes on until Splunk has answered with this status, and for a while longer. */
    void sufferReplies(int status) {
        AtomicBoolean met = new AtomicBoolean();
        try (Fault watch = hec.fault("Event").with((request, service) -> {
            Reply reply = service.get();
            met.compareAndSet(false, reply.status() == status);
            return reply;
        })) {
            writeRest();
            await("HTTP " + status, met::get);
            linger();
        }
    }

    void refuseEverything(boolean on) {
        refusingEverything = on;
    }

    /** Lets Splunk lose events that it has answered with an ack id. */
    void loseUnconfirmed(Runnable loss) {
        awaitMidStream();
        hec.ackDelay(Duration.ofHours(1));
        writeRest();
        await("unconfirmed events", () -> hec.pendingCount() > 0);
        loss.run();
        hec.ackDelay(ACK_DELAY);
    }

    void cutLogService(boolean off) {
        cut = off;
    }

    void linger() {
        Backoff.pause(faultTime.plusMillis(random.nextLong(faultTime.toMillis() + 1)));
    }

    void awaitCaughtUp() {
        await("every checkpoint to reach its shard's end", () -> logstores.areCaughtUp() && hec.pendingCount() == 0);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    long written() {
        return logs.written();
    }

    long refusals() {
        return refusals.get();
    }

    /** Finds every log that no rule drops in Splunk or, if it is a bad one, among the dead letters. Returns what is wrong. */
    List<String> account(DataDir data, Path folder) throws IOException {
        Set<Long> dead = new HashSet<>();
        for (Path file : JsonLines.files(data.deadLetters())) {
            JsonLines.read(file)
                    .forEach(letter -> dead.add(
                            letter.at("/envelope/event/" + AuditLogs.SEQUENCE).asLong()));
        }
        LongSummaryStatistics lost = LongStream.range(0, written())
                .filter(sequence -> !Arrivals.isDropped(sequence))
                .filter(sequence -> hec.copiesOf(sequence) == 0 && !dead.contains(sequence))
                .summaryStatistics();
        long dropped = LongStream.range(0, written())
                .filter(sequence -> Arrivals.isDropped(sequence) && hec.copiesOf(sequence) == 0)
                .count();
        long wronglyDead = dead.stream().filter(sequence -> !isBad(sequence)).count();
        System.out.printf(
                Locale.ROOT,
                "written %,d, indexed %,d, dropped by a rule %,d, dead-lettered %,d, duplicated %,d, lost %,d%n",
                written(),
                hec.distinctCount(),
                dropped,
                dead.size(),
                hec.duplicateCount(),
                lost.getCount());
        List<String> findings = arrivals.findings(folder);
        if (dropped < LongStream.range(0, written()).filter(Arrivals::isDropped).count()) {
            findings.add("logs arrived that a rule should have dropped");
        }
        if (lost.getCount() > 0) {
            findings.add(lost.getCount() + " logs were lost, between ids " + lost.getMin() + " and " + lost.getMax());
        }
        if (wronglyDead > 0) {
            findings.add(wronglyDead + " good logs became dead letters");
        }
        return findings;
    }

    static void await(String what, Callable<Boolean> condition) {
        Patience.eventually()
                .alias(what)
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }

    @Override
    public void close() {
        sls.close();
        hec.close();
    }
}
