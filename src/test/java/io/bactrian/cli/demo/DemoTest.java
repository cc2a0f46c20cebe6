package io.bactrian.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.Result;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Progress;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import io.bactrian.testing.Ports;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void tellsTheStoryOfEveryJobBesideABusyPortAndLeavesNothingBehind() throws Exception {
        // If this test cannot have the port, something else keeps it busy.
        FolderLock turn = Ports.turnAtDefaultPort();
        try (turn;
                ServerSocket busy = Ports.occupy(8080).orElse(null);
                Launched demo = new Cli(folder).launch("demo")) {
            Cli.Outcome outcome = demo.finish();

            assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
            assertThat(Stream.of("written", "indexed", "dead_lettered", "lost")
                            .map(name -> outcome.at("/data/" + name)))
                    .containsExactly("200000", "199999", "1", "0");
            assertThat(outcome.json().at("/data/outcomes").findValuesAsText("job").stream()
                            .distinct())
                    .containsExactly("forward", "oss", "index", "dataworks", "flink");
            assertThat(outcome.json().at("/data/outcomes").findValuesAsText("found"))
                    .anyMatch(found -> found.matches("[1-9]\\d% fewer bytes indexed"))
                    .anyMatch(found -> found.matches("in 0 events, against [1-9]\\d+ without rules"));
            assertThat(outcome.err()).contains("Console: http://127.0.0.1:").doesNotContain("\tat ");
            if (busy != null) {
                assertThat(outcome.err()).doesNotContain(":8080/");
            }
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aLostLogFailsIt() {
        Result result = DemoCommand.resultOf(
                new ForwardChapter.Tally(10, 9, 0, 0, 1),
                List.of(new Chapter.Outcome("forward", "No log is lost", "1 lost of 10", false)));

        assertThat(result.success()).isFalse();
        assertThat(new DemoCommand().render(result)).containsPattern("lost +1").containsPattern("FAILED +forward");
    }

    @Test
    void eachScheduledJobStaysUpWithALastRunAndANextOne() throws Exception {
        DataDir data = new DataDir(folder.resolve("data"));
        List<SandboxService> services = new ArrayList<>();
        try (CamelContext context = Contexts.bare(data)) {
            context.start();
            for (Chapter chapter :
                    List.of(new OssChapter(), new IndexChapter(), new DataWorksChapter(), new FlinkChapter())) {
                Chapter.Stage stage = new Chapter.Stage(
                        context, data, Files.createTempDirectory(folder, "chapter"), new Progress() {}, services);
                chapter.play(stage);
                chapter.stayUp(stage);
            }

            List<JobMonitor> jobs = JobBoard.of(context).jobs();
            Patience.eventually()
                    .until(() -> jobs.stream().allMatch(job -> job.lastRun().isPresent()));
            assertThat(jobs)
                    .extracting(JobMonitor::kind)
                    .containsExactlyInAnyOrder("aliyun-oss", "aliyun-sls-index", "aliyun-dataworks", "aliyun-flink");
            assertThat(jobs).allSatisfy(job -> {
                assertThat(job.lastRun().orElseThrow()).matches(JobMonitor.Run::success);
                assertThat(job.schedule().orElseThrow().nextRun()).isPresent();
                assertThat(job.holdReasons()).isEmpty();
            });
        } finally {
            services.forEach(SandboxService::close);
        }
    }
}
