package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.dataworks.StagePlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for any run that the service could return, and for any pipeline driven to its end. */
class NextStepTest {
    private static final NextStep.Rules RULES =
            Settings.of(new DataWorksConfiguration()).rules();
    private static final long NOW = 1_000_000;
    private static final List<String> TYPES = List.of("Build", "Check", "Deploy", "Offline", "Delete", "Novel");

    /** A run on the wire, with its stages in any order, and what has been sent for it. */
    record Sighting(JsonNode wire, Map<String, Advance> advances, long reached) {}

    @Provide
    Arbitrary<Sighting> sightings() {
        return Arbitraries.randomValue(random -> {
            ObjectNode wire = Json.object()
                    .put("Id", "r")
                    .put("Status", pick(random, List.of("Running", "Running", "Success", status(random))));
            Map<String, Advance> advances = new HashMap<>();
            List<JsonNode> stages = new ArrayList<>();
            int count = random.nextInt(7);
            int succeeded = random.nextInt(count + 1);
            for (int step = 0; step < count; step++) {
                String code = pick(random, List.of("S", "REVIEW_")) + step;
                String status = step < succeeded ? "Success" : pick(random, List.of("Init", "Init", status(random)));
                stages.add(Json.object()
                        .put("Step", step * 5)
                        .put("Code", code)
                        .put("Type", pick(random, TYPES))
                        .put("Status", status));
                long at = NOW - random.nextInt(200_000);
                if (random.nextBoolean()) {
                    advances.put(code, new Advance(pick(random, List.of(Advance.Answer.values())), at, at, ""));
                }
            }
            Collections.shuffle(stages, random);
            return new Sighting(
                    wire.set("Stages", Json.array().addAll(stages)), advances, NOW - random.nextInt(200_000));
        });
    }

    private static String status(Random random) {
        return pick(random, List.of("Init", "Running", "Success", "Fail", "Termination", "Cancel", "Paused", ""));
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 3000, seed = "6")
    void noStageIsAdvancedEarlyOrTwiceAndSuccessIsNeverFalse(@ForAll("sightings") Sighting seen) {
        String status = seen.wire().path("Status").asText();
        List<JsonNode> stages = seen.wire().path("Stages").valueStream().toList();
        Predicate<JsonNode> succeeded = stage -> stage.path("Status").asText().equals("Success");

        Step step = new NextStep(Run.from(seen.wire(), ""), seen.advances(), seen.reached(), NOW, RULES).decide();

        assertThat(step instanceof Step.Succeed)
                .isEqualTo(status.equals("Success") && stages.stream().allMatch(succeeded));
        if (status.matches("Fail|Termination|Cancel")) {
            assertThat(step).isInstanceOf(Step.Stop.class);
        }
        if (step instanceof Step.Trigger trigger) {
            Advance sent = seen.advances().get(trigger.stage().code());
            assertThat(status).isIn("Init", "Running");
            assertThat(trigger.stage().status()).isEqualTo("Init");
            assertThat(sent == null || sent.answer() != Advance.Answer.ACCEPTED).isTrue();
            assertThat(stages)
                    .filteredOn(stage ->
                            stage.path("Step").asInt() < trigger.stage().step())
                    .allMatch(succeeded);
        }
    }

    @Provide
    Arbitrary<List<StagePlan>> pipelines() {
        AtomicInteger codes = new AtomicInteger();
        return Combinators.combine(
                        Arbitraries.of(TYPES),
                        Arbitraries.of(0, 8, 90),
                        Arbitraries.of(0, 15),
                        Arbitraries.integers().between(0, 15))
                .as((type, lag, seconds, quirk) -> {
                    StagePlan stage = new StagePlan("S" + codes.incrementAndGet(), type)
                            .lags(Duration.ofSeconds(lag))
                            .takes(Duration.ofSeconds(seconds));
                    return switch (quirk) {
                        case 1, 2, 3 -> stage.startsByItself(true);
                        case 4 -> stage.showsWhileRunning("Queued");
                        case 5 -> stage.fails("no");
                        case 6 -> stage.terminatesRun();
                        case 7 -> stage.needs(StagePlan.Approval.SILENT);
                        default -> stage;
                    };
                })
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Property(tries = 25, seed = "6")
    void aDrivenPipelineIsCompletedExactlyWhenItReachedProduction(@ForAll("pipelines") List<StagePlan> stages)
            throws IOException {
        OperationTestSupport test = new OperationTestSupport() {};
        test.folder = Files.createTempDirectory(Path.of("target"), "pipeline");
        test.startSandbox();
        try {
            test.node.pipeline(stages);
            test.options.setTimeout(Duration.ofHours(1).toMillis());

            JsonNode result = test.deploy(OperationTestSupport.A);

            assertThat(result.path("success").asBoolean()).isEqualTo(test.cloud.isOnline(OperationTestSupport.A));
            assertThat(OperationTestSupport.status(result)).isIn("completed", "failed", "awaiting_approval");
        } finally {
            test.noStageWasSkippedOrRepeated();
        }
    }

    @net.jqwik.api.Example
    void approvalWordsBeginWords() {
        assertThat(Stream.of("CODE_REVIEW", "CodeReview", "Approval", "等待审批", "SQL_PREVIEW", "PROD")
                        .map(RULES.approvalWords()::occurIn))
                .containsExactly(true, true, true, true, false, false);
    }
}
