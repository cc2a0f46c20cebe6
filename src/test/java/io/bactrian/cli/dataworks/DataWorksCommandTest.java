package io.bactrian.cli.dataworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataWorksCommandTest {
    private static final String NODE = "7567482277219412494";

    private final DataWorksSandbox cloud = new DataWorksSandbox();
    private Cli cli;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        cloud.start(0);
        cloud.addWorkspace(1, false);
        cloud.addNode(1, NODE, "load_orders");
        cli = new Cli(folder).with(cloud.variables());
    }

    @AfterEach
    void stop() {
        cloud.close();
    }

    private Cli.Outcome run(String line) {
        return cli.run(("dataworks " + line + " --region cn-hangzhou --project_id 1 --poll-interval 5ms").split(" "));
    }

    @Test
    void everyOperationIsACommand() {
        Cli.Outcome deployed = run("deploy --ignore-window --object-id " + NODE);
        String open = " --run-id " + cloud.startRun(NODE);

        assertThat(deployed.exitCode()).isZero();
        assertThat(run("items --run-id " + deployed.at("/data/run_id")).at("/data/items/0/id"))
                .isEqualTo(NODE);
        assertThat(run("advance --ignore-window --stage PROD_CHECK" + open).at("/status"))
                .isEqualTo("completed");
        assertThat(run("status" + open).at("/data/run_status")).isEqualTo("Running");
        assertThat(run("abolish" + open).at("/error/code")).isEqualTo("SafetyCheckRequired");
        assertThat(run("abolish --confirm" + open).exitCode()).isZero();
        assertThat(run("resume --ignore-window" + open).exitCode()).isEqualTo(1);
        assertThat(run("history --status Termination --object-id " + NODE).at("/data/count"))
                .isEqualTo("1");
        assertThat(run("offline --ignore-window --object-id " + NODE).at("/error/code"))
                .isEqualTo("SafetyCheckRequired");
        assertThat(run("offline --ignore-window --confirm --object-id " + NODE).exitCode())
                .isZero();
        String theirs = " --ignore-window --run-id " + cloud.startOfflineRun(NODE);
        assertThat(run("resume" + theirs).at("/error/code")).isEqualTo("SafetyCheckRequired");
        assertThat(run("advance --confirm" + theirs).exitCode()).isZero();
        assertThat(run("resume --confirm" + theirs).exitCode()).isZero();
        assertThat(run("workspace").at("/data/mode")).isEqualTo("simple");
    }

    @Test
    void aTerminalShowsTheStagesAsTheyMove() {
        cli.onTerminal();

        Cli.Outcome outcome = run("deploy --ignore-window --object-id " + NODE + " --object-id 5");

        assertThat(outcome.err())
                .containsSubsequence("PROD_CHECK Init", "PROD_CHECK Success, PROD Init", "PROD Success");
        assertThat(outcome.out()).contains("load_orders", "deploy: incomplete (ObjectNotFound)", "workflow's id");
        assertThat(run("history").out()).contains(cloud.runs().get(0).id(), "PROD Success");
    }

    @Test
    void aTerminalShowsTheRemedyForEachObjectThatFailed() {
        cloud.addNode(1, "6", "broken").stage("PROD").fails("syntax");
        cli.onTerminal();

        assertThat(run("deploy --ignore-window --object-id 6 --object-id 5").out())
                .contains("Mend the cause", "workflow's id");
    }

    @Test
    void aReplyIsWaitedForOnlyAsLongAsAsked() {
        cloud.fault("GetProject").stallReply();

        assertThat(run("workspace --request-timeout 20ms").at("/error/code")).isEqualTo("NoReply");
    }

    @Test
    void theWindowFlagsDecideWhenACommandRefuses() {
        LocalTime now = LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        String window = now.minusHours(1) + "-" + now.plusHours(1);

        assertThat(run("deploy --window-time-zone UTC --window " + window + " --object-id " + NODE)
                        .at("/error/code"))
                .isEqualTo("DeploymentWindow");
    }

    @Test
    void badInputIsExplainedAndCallsNothing() {
        assertThat(cli.run("dataworks").at("/error/remedy")).contains("deploy", "workspace");
        assertThat(run("deploy --object-id ['123']").at("/error/remedy")).contains("no brackets");
        assertThat(run("status").at("/error/code")).isEqualTo("MissingParameter");
        assertThat(run("workspace --timeout 0s").at("/error/message")).contains("timeout");
        assertThat(cli.run("dataworks", "workspace", "--project-id", "my?confirm=true")
                        .at("/error/message"))
                .contains("not a workspace id");
        assertThat(cloud.calls()).isZero();
    }

    @Test
    void objectsMayBeGivenAsJsonLists() {
        cloud.addNode(1, "6", "other");

        run("deploy --ignore-window --object-id [" + NODE + "] --object-id [\"6\"]");

        assertThat(cloud.runs()).extracting(DataWorksSandbox.Booked::objectId).containsExactly(NODE, "6");
    }
}
