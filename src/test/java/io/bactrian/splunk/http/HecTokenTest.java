package io.bactrian.splunk.http;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HecTokenTest {
    private static final String FIRST = "11111111-first-token";
    private static final String SECOND = "22222222-second-token";

    @TempDir
    Path folder;

    private Forwarding rig;
    private Path file;

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 1);
        rig.hec.token(HecSandbox.TOKEN).enabled(false);
        rig.hec.token(FIRST);
        rig.hec.token(SECOND);
        file = Files.writeString(folder.resolve("token"), FIRST + "\n");
        rig.write(0, 1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void refusalReadsTheFileAtOnceSoThatNothingIsSentTwice() throws Exception {
        rig.hec.token(FIRST).useAck(true);
        rig.hec.token(SECOND).useAck(true);
        rig.hec.ackDelay(Duration.ofHours(1));
        try (LogLines log = new LogLines("io.bactrian")) {
            rig.start((reader, sender) -> sender.setAck(true), Map.of("tokenFile", file.toString()));
            eventually().until(() -> rig.hec.pendingCount() == 10);
            Files.writeString(file, SECOND);
            rig.hec.token(FIRST).enabled(false);
            rig.write(0, 1);
            rig.hec.ackDelay(Duration.ZERO);
            rig.assertAllArriveOnce();
            assertThat(log.lines()).noneMatch(line -> line.contains("holds") || line.contains("-token"));
        }
    }

    /** As Kubernetes mounts a secret. Both files have the same size and time, and both tokens stay valid. */
    @Test
    void swappedLinkIsFollowedWithoutARefusal() throws Exception {
        Path old = Files.writeString(Files.createDirectory(folder.resolve("v1")).resolve("token"), FIRST + "\n");
        Path next =
                Files.writeString(Files.createDirectory(folder.resolve("v2")).resolve("token"), SECOND);
        Files.setLastModifiedTime(next, Files.getLastModifiedTime(old));
        Path current = Files.createSymbolicLink(folder.resolve("current"), Path.of("v1"));
        Path link = Files.createSymbolicLink(folder.resolve("mounted"), Path.of("current/token"));
        rig.start((reader, sender) -> sender.setTokenFile(link.toString()));
        rig.assertAllArriveOnce();

        Fault withSecond = rig.hec
                .fault("Event")
                .when(request -> request.header("authorization").endsWith(SECOND))
                .delay(Duration.ZERO);
        Files.move(
                Files.createSymbolicLink(folder.resolve("new"), Path.of("v2")),
                current,
                StandardCopyOption.ATOMIC_MOVE);
        eventually().until(() -> {
            rig.write(0, 1);
            return withSecond.hits() > 0;
        });
        rig.assertAllArriveOnce();
    }

    @Test
    void fileThatIsGoneLeavesTheLastTokenAndAWrongOneHoldsUntilItIsCorrected() throws Exception {
        try (LogLines log = new LogLines("io.bactrian")) {
            var context = rig.start((reader, sender) -> sender.setTokenFile(file.toString()));
            rig.assertAllArriveOnce();
            Files.delete(file);
            rig.hec.fault("Event").times(1).reply(HecSandbox.reply(4));
            rig.write(0, 1);
            rig.assertAllArriveOnce();
            assertThat(log.lines()).anyMatch(line -> line.contains("The last HEC token stays in use"));

            Files.writeString(file, "a-wrong-one");
            rig.hec.token(FIRST).enabled(false);
            rig.write(0, 1);
            Forwarding.awaitHold(context, "invalid token");
            Files.writeString(file, SECOND);
            rig.assertAllArriveOnce();
        }
    }

    @Test
    void endpointsOwnTokenWinsOverTheComponentsFile() throws Exception {
        rig.hec.token(FIRST).enabled(false);
        var context = rig.context((reader, sender) -> sender.setTokenFile(file.toString()));
        context.start();
        context.createProducerTemplate().sendBody("hec:" + rig.hec.url() + "?token=" + SECOND, "x");
        assertThat(rig.hec.indexedCount()).isEqualTo(1);
    }

    @Test
    void commandTakesTheFileInPlaceOfTheVariableAndNeverQuotesIt() throws Exception {
        Cli cli = new Cli(folder).with(rig.sls.variables());
        String[] forward = {
            "forward",
            "--until-caught-up",
            "--heartbeat",
            "200ms",
            "--hec-url",
            rig.hec.url(),
            "--hec-token-file",
            file.toString()
        };
        Files.writeString(file, "Splunk " + FIRST);
        Cli.Outcome spaced = cli.run(forward);
        assertThat(spaced.at("/error/message")).contains(file.toString(), "holds a space");
        assertThat(spaced.out() + spaced.err()).doesNotContain(FIRST);
        Files.writeString(file, "\n");
        assertThat(cli.run(forward).at("/error/message")).contains("is empty");
        Files.delete(file);
        assertThat(cli.run(forward).at("/error/code")).isEqualTo("UnreadableFile");
        assertThat(rig.store.groups()).isEmpty();

        // As PowerShell writes it.
        Files.writeString(file, FIRST + "\r\n", UTF_16);
        assertThat(cli.run(forward).at("/data/events_out")).isEqualTo("10");
    }
}
