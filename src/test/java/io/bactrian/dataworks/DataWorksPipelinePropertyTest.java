package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.sandbox.dataworks.StagePlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for any pipeline that is driven to its end. */
class DataWorksPipelinePropertyTest {
    private static final List<String> TYPES = List.of("Build", "Check", "Deploy", "Offline", "Delete", "Novel");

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
        DataWorksFixture test = new DataWorksFixture() {};
        test.folder = Files.createTempDirectory(Path.of("target"), "pipeline");
        test.startSandbox();
        try {
            test.node.pipeline(stages);
            test.options.setTimeout(Duration.ofHours(1).toMillis());

            JsonNode result = test.deploy(DataWorksFixture.A);

            assertThat(result.path("success").asBoolean()).isEqualTo(test.cloud.isOnline(DataWorksFixture.A));
            assertThat(DataWorksFixture.status(result)).isIn("completed", "failed", "awaiting_approval");
        } finally {
            test.noStageWasSkippedOrRepeated();
        }
    }
}
