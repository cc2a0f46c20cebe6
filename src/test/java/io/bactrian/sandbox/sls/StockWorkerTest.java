package io.bactrian.sandbox.sls;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import io.bactrian.testing.Programs;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A worker that we did not write shares a group with the forwarder, so each checks the other and the sandbox. */
class StockWorkerTest {
    private static final int LOGS = 2000;

    @TempDir
    Path folder;

    private final SlsSandbox sls = new SlsSandbox();
    private final HecSandbox hec = new HecSandbox();
    private final Logstore logstore = sls.createLogstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE, 4);
    private final AuditLogs logs = new AuditLogs(1);

    @BeforeEach
    void start() throws IOException {
        hec.start(0);
        try {
            sls.start(80);
        } catch (SocketException e) {
            Programs.skip("the stock worker needs port 80: " + e.getMessage());
        }
    }

    @AfterEach
    void stop() {
        sls.close();
        hec.close();
    }

    @Test
    void eachGoesOnFromTheOthersCheckpoints() throws Exception {
        Path printed = folder.resolve("ids");
        Process stock = startStockWorker(printed);
        Cli cli = new Cli(folder).with(sls.variables()).with(hec.variables());
        try {
            writeAndAwait();
            try (Launched ours = cli.launch("forward", "--heartbeat", "300ms")) {
                Patience.eventually().until(() -> shardsOfOurs() == 2);
                writeAndAwait();
                assertThat(hec.indexedCount()).isEqualTo(LOGS / 2);

                stock.destroyForcibly().waitFor();
                logs.write(logstore, LOGS);
                // Evicted each time, since a last heartbeat may still be on its way.
                Patience.eventually().until(() -> {
                    logstore.group(SlsSandbox.GROUP).evict(StockWorker.NAME);
                    return logstore.group(SlsSandbox.GROUP).isCaughtUp();
                });
                assertThat(ours.terminate().exitCode()).isZero();
            }
        } finally {
            stock.destroyForcibly().waitFor();
        }

        Stream<Long> ofStock = Files.readAllLines(printed).stream().map(Long::parseLong);
        Stream<Long> ofOurs =
                hec.indexed().stream().map(event -> event.at("/event/seq").asLong());
        assertThat(Stream.concat(ofStock, ofOurs).sorted().toList())
                .isEqualTo(LongStream.range(0, 3 * LOGS).boxed().toList());
    }

    private long shardsOfOurs() {
        return logstore.shardIds().stream()
                .flatMap(shard -> logstore.group(SlsSandbox.GROUP).holder(shard).stream())
                .filter(holder -> !holder.equals(StockWorker.NAME))
                .count();
    }

    private void writeAndAwait() {
        logs.write(logstore, LOGS);
        Patience.eventually()
                .until(() -> logstore.hasGroup(SlsSandbox.GROUP)
                        && logstore.group(SlsSandbox.GROUP).isCaughtUp());
    }

    private Process startStockWorker(Path printed) throws IOException {
        Path hosts = Files.writeString(
                folder.resolve("hosts"), "127.0.0.1 localhost " + SlsSandbox.PROJECT + ".localhost\n");
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djdk.net.hosts.file=" + hosts,
                        "-cp",
                        System.getProperty("java.class.path"),
                        StockWorker.class.getName())
                .redirectOutput(printed.toFile())
                .redirectError(folder.resolve("stock.log").toFile())
                .start();
    }
}
