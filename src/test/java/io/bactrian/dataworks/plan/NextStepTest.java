package io.bactrian.dataworks.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.state.StageAdvance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for any run that the service could return. */
class NextStepTest {
    private static final NextStep.Rules RULES =
            WaitSettings.of(new DataWorksConfiguration()).rules();
    private static final long NOW = 1_000_000;
    private static final List<String> TYPES = List.of("Build", "Check", "Deploy", "Offline", "Delete", "Novel");

    /** A run on the wire, with its stages in any order, and what has been sent for it. */
    record Reading(JsonNode wire, Map<String, StageAdvance> advances, long reached) {}

    @Provide
    Arbitrary<Reading> readings() {
        return Arbitraries.randomValue(random -> {
            ObjectNode wire = Json.object()
                    .put("Id", "r")
                    .put("Status", pick(random, List.of("Running", "Running", "Success", status(random))));
            Map<String, StageAdvance> advances = new HashMap<>();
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
                    advances.put(
                            code, new StageAdvance(pick(random, List.of(StageAdvance.Answer.values())), at, at, ""));
                }
            }
            Collections.shuffle(stages, random);
            return new Reading(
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
    void noStageIsAdvancedEarlyOrTwiceAndSuccessIsNeverFalse(@ForAll("readings") Reading seen) {
        String status = seen.wire().path("Status").asText();
        List<JsonNode> stages = seen.wire().path("Stages").valueStream().toList();
        Predicate<JsonNode> succeeded = stage -> stage.path("Status").asText().equals("Success");

        RunStep step =
                new NextStep(PipelineRun.from(seen.wire(), ""), seen.advances(), seen.reached(), NOW, RULES).decide();

        assertThat(step instanceof RunStep.Succeed)
                .isEqualTo(status.equals("Success") && stages.stream().allMatch(succeeded));
        if (status.matches("Fail|Termination|Cancel")) {
            assertThat(step).isInstanceOf(RunStep.Stop.class);
        }
        if (step instanceof RunStep.Trigger trigger) {
            StageAdvance sent = seen.advances().get(trigger.stage().code());
            assertThat(status).isIn("Init", "Running");
            assertThat(trigger.stage().status()).isEqualTo("Init");
            assertThat(sent == null || sent.answer() != StageAdvance.Answer.ACCEPTED)
                    .isTrue();
            assertThat(stages)
                    .filteredOn(stage ->
                            stage.path("Step").asInt() < trigger.stage().step())
                    .allMatch(succeeded);
        }
    }

    @net.jqwik.api.Example
    void approvalWordsBeginWords() {
        assertThat(Stream.of("CODE_REVIEW", "CodeReview", "Approval", "等待审批", "SQL_PREVIEW", "PROD")
                        .map(RULES.approvalWords()::occurIn))
                .containsExactly(true, true, true, true, false, false);
    }
}
