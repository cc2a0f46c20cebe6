package io.bactrian.drill.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.drill.Moment;
import io.bactrian.drill.Outcome;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.dataworks.Deployable;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Kills one write with SIGKILL at one call, runs it again, and checks the sandbox's books for one outcome. */
final class Trial {
    private static final List<String> OBJECTS = List.of("7567482277219412494", "7567482277219412495");
    private static final String WHERE = " --project-id 1 --poll-interval 20ms";
    private static final String PATIENCE = " --ignore-window --lookup-time 500ms --approval-after 500ms";

    enum Write {
        DEPLOY,
        OFFLINE,
        ABOLISH,
        INBOX
    }

    private final Write write;
    private final Path folder;
    private final DataWorksSandbox cloud = new DataWorksSandbox();
    private final Cli cli;

    private Trial(Write write, long seed, Path parent) throws IOException {
        this.write = write;
        this.folder = Files.createTempDirectory(parent, "trial");
        Random random = new Random(seed);
        cloud.start(0);
        cloud.addWorkspace(1, false);
        cloud.lagListings(Duration.ofMillis(random.nextInt(300)));
        cloud.abolishAs(random.nextBoolean() ? "Cancel" : "Termination");
        for (String id : OBJECTS) {
            Deployable node = cloud.addNode(1, id, "node");
            for (String stage : List.of("PROD_CHECK", "PROD")) {
                node.stage(stage)
                        .lags(Duration.ofMillis(random.nextInt(40)))
                        .takes(Duration.ofMillis(random.nextInt(40)));
            }
        }
        cli = new Cli(folder)
                .with(cloud.variables())
                .with(Map.of(
                        "ALIBABA_CLOUD_ACCESS_KEY_ID",
                        SandboxService.ACCESS_KEY,
                        "ALIBABA_CLOUD_ACCESS_KEY_SECRET",
                        SandboxService.SECRET_KEY));
    }

    static Outcome run(Write write, long seed, int call, Moment moment, boolean forgetState, Path parent)
            throws Exception {
        Trial trial = new Trial(write, seed, parent);
        try {
            return trial.killAndRerun(call, moment, forgetState);
        } finally {
            trial.cloud.close();
        }
    }

    private Outcome killAndRerun(int call, Moment moment, boolean forgetState) throws Exception {
        String[] command = prepare();
        CompletableFuture<Launched> victim = new CompletableFuture<>();
        CompletableFuture<String> killedAt = new CompletableFuture<>();
        cloud.fault("*").skip(call).times(1).with((request, service) -> {
            if (moment == Moment.AFTER) {
                service.get();
            }
            victim.join().kill();
            killedAt.complete(request.header("x-acs-action"));
            return null;
        });
        try (Launched first = cli.launch(command)) {
            victim.complete(first);
            Patience.eventually().until(() -> !first.process().isAlive() || isFiled());
            if (isFiled() || !first.out().isBlank() && write != Write.INBOX) {
                return new Outcome("", faults(resultOf(first)));
            }
            killedAt.get(1, TimeUnit.MINUTES);
        }
        if (forgetState) {
            Files.move(cli.data().state(), folder.resolve("forgotten"));
        }
        try (Launched second = cli.launch(command)) {
            return new Outcome(killedAt.get(), faults(resultOf(second)));
        }
    }

    private String[] prepare() throws IOException {
        String objects = " --object-id " + String.join(" --object-id ", OBJECTS);
        String line =
                switch (write) {
                    case DEPLOY -> "dataworks deploy" + WHERE + PATIENCE + objects;
                    case OFFLINE -> "dataworks offline --confirm" + WHERE + PATIENCE + objects;
                    case ABOLISH -> "dataworks abolish --confirm --run-id " + cloud.startRun(OBJECTS.get(0)) + WHERE;
                    case INBOX -> prepareInbox();
                };
        return line.split(" ");
    }

    private String prepareInbox() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("inbox")).resolve("release.yaml"), "objectIds: " + OBJECTS);
        Files.writeString(
                Files.createDirectories(folder.resolve("routes")).resolve("inbox.yaml"), """
                - from:
                    uri: aliyun-dataworks:1
                    parameters: {endpoint: "%s", inbox: inbox, settleTime: 0, pollInterval: 20,
                                 ignoreWindow: true, lookupTime: 500, approvalAfter: 500}
                    steps:
                      - log: "${body[status]}"
                """.formatted(cloud.url()));
        return "run --no-console";
    }

    private boolean isFiled() {
        return Files.exists(folder.resolve("inbox/done/release.yaml"))
                || Files.exists(folder.resolve("inbox/failed/release.yaml"));
    }

    private JsonNode resultOf(Launched process) throws Exception {
        if (write != Write.INBOX) {
            return process.finish().json();
        }
        Patience.eventually().until(this::isFiled);
        Path done = folder.resolve("inbox/done/release.yaml.result.json");
        return Json.parse(
                Files.readString(Files.exists(done) ? done : folder.resolve("inbox/failed/release.yaml.result.json")));
    }

    private List<String> faults(JsonNode result) {
        List<String> faults = new ArrayList<>(cloud.brokenRules());
        List<DataWorksSandbox.Booked> runs = cloud.runs();
        List<String> objects =
                runs.stream().map(DataWorksSandbox.Booked::objectId).toList();
        if (!objects.equals(write == Write.ABOLISH ? OBJECTS.subList(0, 1) : OBJECTS)) {
            faults.add("runs for " + objects);
        }
        for (DataWorksSandbox.Booked run : runs) {
            if (!run.status().matches(write == Write.ABOLISH ? "Cancel|Termination" : "Success")) {
                faults.add("a run is " + run.status());
            } else if (!result.toString().contains(run.id())) {
                faults.add("a run is missing from the result");
            }
        }
        if (!result.path("success").asBoolean()) {
            faults.add("reported " + result.path("error"));
        }
        return faults;
    }
}
