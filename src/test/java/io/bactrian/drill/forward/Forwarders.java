package io.bactrian.drill.forward;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Three forwarder processes that share a group and a data folder. The first is never killed, so that leaks show in it. */
final class Forwarders implements AutoCloseable {
    private static final int PROCESSES = 3;
    private static final String SWALLOWING_ROUTE = """
            - route:
                id: swallows-failures
                errorHandler:
                  deadLetterChannel:
                    deadLetterUri: "log:swallowed?level=OFF"
                from:
                  uri: "aliyun-sls:{{env:SLS_PROJECT}}/{{env:SLS_LOGSTORE}}"
                  parameters:
                    endpoint: "{{env:SLS_ENDPOINT}}"
                    consumerGroup: "{{env:SLS_CG}}"
                    consumerName: "{{env:CONSUMER}}"
                    heartbeat: 300
                  steps:
                    - to: log-rules:rules.yaml
                    - to:
                        uri: "hec:{{env:SPLUNK_HEC_URL}}"
                        parameters: {token: "{{env:SPLUNK_HEC_TOKEN}}", ack: true, ackTimeout: 3000}
            """;

    private record Member(String name, Launched launched) {
        long pid() {
            return launched.process().pid();
        }
    }

    private final Site site;
    private final Path folder;
    private final Cli cli;
    private final boolean swallowFailures;
    private final List<Member> members = new CopyOnWriteArrayList<>();
    private final Thread onSignal =
            new Thread(() -> members.forEach(member -> member.launched().kill()));
    private int started;

    Forwarders(Site site, Path folder, boolean swallowFailures) throws IOException {
        this.site = site;
        this.folder = folder;
        this.swallowFailures = swallowFailures;
        cli = new Cli(folder)
                .with(site.sls.variables())
                .with(site.hec.variables())
                .with(Map.of("SLS_LOGSTORE", Logstores.PATTERN));
        Files.writeString(folder.resolve("rules.yaml"), Arrivals.RULES);
        if (swallowFailures) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("routes")).resolve("broken.yaml"), SWALLOWING_ROUTE);
        }
        Runtime.getRuntime().addShutdownHook(onSignal);
        for (int i = 0; i < PROCESSES; i++) {
            start();
        }
    }

    private void start() throws IOException {
        String name = "forwarder-" + started++;
        String command = swallowFailures
                ? "run --no-console"
                : "forward --ack --ack-timeout 3s --heartbeat 300ms --fetch-interval 100ms --max-fetch-interval 500ms"
                        + " --discovery-interval 500ms --rules rules.yaml --consumer-name " + name;
        members.add(new Member(name, cli.with(Map.of("CONSUMER", name)).launch(command.split(" "))));
    }

    DataDir data() {
        return cli.data();
    }

    void awaitAllAtWork() {
        Site.await("every forwarder to hold a shard", () -> {
            for (Member member : members) {
                assertThat(member.launched().process().isAlive())
                        .as(() -> member.name() + " is alive; see " + folder)
                        .isTrue();
            }
            return site.logstore.writableShardIds().stream()
                    .flatMap(shard -> site.group().holder(shard).stream())
                    .toList()
                    .containsAll(members.stream().map(Member::name).toList());
        });
    }

    /** Kills one with SIGKILL, and starts another. */
    void killOne() throws IOException {
        Member victim = site.pick(members.subList(1, PROCESSES));
        victim.launched().kill();
        members.remove(victim);
        retire(victim);
        start();
    }

    /** Stops one with SIGSTOP until the group has given its shards away. Closing the result lets it go on. */
    AutoCloseable pauseOneUntilEvicted() throws Exception {
        Member victim = site.pick(members);
        signal("-STOP", victim);
        Site.await(
                "the group to give up " + victim.name(),
                () -> !site.group().consumers().contains(victim.name()));
        return () -> {
            signal("-CONT", victim);
            Site.await(
                    victim.name() + " to come back",
                    () -> site.group().consumers().contains(victim.name()));
        };
    }

    private static void signal(String signal, Member member) throws Exception {
        Process kill = new ProcessBuilder("sh", "-c", "kill " + signal + " " + member.pid())
                .inheritIO()
                .start();
        assertThat(kill.waitFor()).isZero();
    }

    /** Returns how many letters Splunk now accepts. */
    int replayDeadLetters() {
        return cli.run("dead-letters", "replay", "--ack")
                .json()
                .at("/data/accepted")
                .asInt();
    }

    long undecodableGroups() throws IOException {
        try (Stream<Path> files =
                Files.list(Files.createDirectories(data().deadLetters().resolve("undecodable")))) {
            return files.filter(file -> file.toString().endsWith(".pb")).count();
        }
    }

    Footprint survivor() throws IOException {
        return Footprint.of(members.get(0).pid());
    }

    /** Sends SIGTERM to all, and returns what is wrong with how they ended. */
    List<String> stop() throws Exception {
        members.forEach(member -> member.launched().process().destroy());
        List<String> findings = new ArrayList<>();
        for (Member member : members) {
            int code = member.launched().finish().exitCode();
            keepOutput(member);
            if (code != 0) {
                findings.add(member.name() + " ended with exit code " + code);
            }
        }
        return findings;
    }

    private void retire(Member member) throws IOException {
        try (Launched launched = member.launched()) {
            keepOutput(member);
        }
    }

    private void keepOutput(Member member) throws IOException {
        Launched launched = member.launched();
        Files.writeString(folder.resolve(member.name() + ".log"), launched.err() + launched.out());
    }

    @Override
    public void close() throws IOException {
        for (Member member : members) {
            retire(member);
        }
        Runtime.getRuntime().removeShutdownHook(onSignal);
    }
}
