package io.bactrian.cli.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSafetyTest extends IndexCommandSupport {

    @ParameterizedTest
    @ValueSource(ints = {400, 404})
    void noIndexLeadsToCreateWhateverTheStatus(int status) throws IOException {
        sls.indexes().answerNoIndexWith(status);

        assertThat(run("apply-index", "--file", file(STATUS)).at("/data/action"))
                .isEqualTo("create");
        assertThat(liveFields()).containsExactly("status");
    }

    @ParameterizedTest
    @CsvSource({"404,LogStoreNotExist", "404,ProjectNotExist", "401,Unauthorized", "500,InternalServerError"})
    void anyOtherFailedReadStopsIt(int status, String code) throws IOException {
        sls.fault("GetIndex").refuse(status, code, "no");

        assertThat(run("apply-index", "--file", file(STATUS)).at("/error/code")).isEqualTo(code);
        assertThat(writes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{}", "<html>Sign in</html>", "{\"keys\": {"})
    void aReplyThatIsNoIndexStopsIt(String reply) throws IOException {
        sls.fault("GetIndex").reply(Reply.text(200, "application/json", reply));

        assertThat(run("apply-index", "--file", file(STATUS), "--confirm").at("/error/code"))
                .isEqualTo("InvalidReply");
        assertThat(writes()).isZero();
    }

    @Test
    void aRemovalNeedsConfirmationAndIsBackedUpAndJournalled() throws IOException {
        given(STATUS_AND_USER);
        JsonNode before = live();

        Cli.Outcome refused = run("apply-index", "--file", file(STATUS));
        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.at("/error/code")).isEqualTo("SafetyCheckRequired");
        assertThat(refused.at("/data/changes/0/path")).isEqualTo("keys.user");
        assertThat(writes()).isZero();

        Cli.Outcome done = run("apply-index", "--file", file(STATUS), "--confirm");
        assertThat(done.at("/confirmation_check/status")).isEqualTo("passed");
        assertThat(liveFields()).containsExactly("status");
        assertThat(Json.parse(Files.readString(Path.of(done.at("/data/backup/file"))))
                        .get("index"))
                .hasToString(before.toString());
        assertThat(journal()).singleElement().satisfies(line -> {
            assertThat(line.at("/target").asText()).isEqualTo("aliyun-sls-index:shop/access");
            assertThat(line.at("/details/backup").asText()).isEqualTo(done.at("/data/backup/id"));
            assertThat(line.at("/request_id").asText()).isNotEmpty().isEqualTo(done.at("/request_id"));
        });
    }

    @Test
    void withoutABackupThereIsNoWrite() throws IOException {
        given(STATUS);
        file("data/backups", "a file is in the way");

        assertThat(run("apply-index", "--file", file(STATUS_AND_USER)).at("/error/code"))
                .isEqualTo("BackupFailed");
        assertThat(run("delete-index", "--confirm").at("/error/code")).isEqualTo("BackupFailed");
        assertThat(writes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stopsIfSomeoneChangedTheIndexSinceItWasRead(boolean existed) throws IOException {
        if (existed) {
            given(STATUS);
        }
        sls.fault("GetIndex").skip(1).times(1).with((request, service) -> {
            given("{\"keys\": {\"theirs\": {\"type\": \"long\"}}}");
            return service.get();
        });

        assertThat(run("apply-index", "--file", file(STATUS_AND_USER), "--confirm")
                        .at("/error/code"))
                .isEqualTo("IndexChanged");
        assertThat(writes()).isZero();
    }

    @Test
    void aCreateThatLosesTheRaceLeavesTheWinnersIndex() throws IOException {
        sls.fault("CreateIndex").with((request, service) -> {
            given(STATUS_AND_USER);
            return service.get();
        });

        assertThat(run("apply-index", "--file", file(STATUS), "--confirm").at("/error/code"))
                .isEqualTo("IndexChanged");
        assertThat(liveFields()).containsExactly("status", "user");
    }

    @Test
    void aFieldDiscoveredAtTheLastMomentIsCarriedOver() throws IOException {
        given("{\"line\": {\"token\": [], \"auto_key_detect\": true, \"auto_text_keys\": [\"early\"]}, \"future\": 1}");
        sls.fault("GetIndex").skip(1).times(1).with((request, service) -> {
            sls.indexes().discover(store, "late");
            return service.get();
        });

        assertThat(run("apply-index", "--line", "{\"token\": [\",\"]}").at("/status"))
                .isEqualTo("completed");
        assertThat(live().at("/line/auto_text_keys")).map(JsonNode::asText).containsExactly("early", "late");
        assertThat(live().get("future").asInt()).isEqualTo(1);
    }

    @Test
    void aLostReplyIsSettledByReading() throws IOException {
        Stream.of("CreateIndex", "UpdateIndex", "DeleteIndex")
                .forEach(action -> sls.fault(action).dropReply());

        assertThat(List.of(
                        run("apply-index", "--file", file(STATUS)),
                        run("apply-index", "--file", file(STATUS_AND_USER)),
                        run("delete-index", "--confirm")))
                .map(outcome -> outcome.at("/status") + " " + outcome.at("/verification/write_error"))
                .containsOnly("completed NoReply");
        assertThat(writes()).isEqualTo(3);
    }

    @Test
    void aWriteThatNeverArrivedIsNotSentAgainOrCalledDone() throws IOException {
        sls.fault("CreateIndex").dropRequest();

        Cli.Outcome outcome = run("apply-index", "--file", file(STATUS));

        assertThat(outcome.at("/status") + " " + outcome.at("/error/code")).isEqualTo("incomplete NoReply");
        assertThat(writes()).isEqualTo(1);
    }

    @Test
    void aReplyOf200IsNotSuccess() throws IOException {
        given(STATUS);
        sls.fault("UpdateIndex").reply(Reply.empty(200));

        Cli.Outcome outcome = run("apply-index", "--file", file(STATUS_AND_USER));

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.at("/error/code")).isEqualTo("ReadBackMismatch");
        assertThat(outcome.at("/error/message")).contains("add keys.user");
    }

    @Test
    void readsThatLagOrFailAreRepeated() throws IOException {
        given(STATUS);
        sls.fault("GetIndex").times(2).refuse(500, "InternalServerError", "later");
        sls.fault("GetIndex").skip(2).times(2).reply(Reply.json(200, live()));

        assertThat(run("apply-index", "--file", file(STATUS_AND_USER)).json().get("verification"))
                .hasToString("{\"confirmed\":true,\"reads\":3}");
    }

    @Test
    void aWriteThatCannotBeReadBackIsIncomplete() throws IOException {
        sls.fault("GetIndex").skip(2).dropRequest();

        assertThat(run("apply-index", "--file", file(STATUS)).at("/error/code")).isEqualTo("ReadBackFailed");
        assertThat(journal()).map(line -> line.get("status").asText()).containsExactly("incomplete");
    }

    @Test
    void aRefusedWriteIsJournalledWithTheServicesReason() throws IOException {
        sls.indexes().makeQueryOnly(store);

        assertThat(run("apply-index", "--file", file(STATUS)).at("/error/message"))
                .contains("query mode");
        run("apply-index", "--file", file(STATUS));
        assertThat(journal())
                .map(line -> line.at("/error/code").asText())
                .containsExactly("ParameterInvalid", "ParameterInvalid");
        assertThat(run("restore-index").json().at("/data/backups")).hasSize(1);
    }

    @Test
    void aDeletedIndexComesBackFromItsBackup() throws IOException {
        String first = run("apply-index", "--file", file(STATUS_AND_USER)).at("/data/backup/id");
        JsonNode keys = live().get("keys");

        Cli.Outcome refused = run("delete-index");
        assertThat(refused.at("/error/code")).isEqualTo("SafetyCheckRequired");
        assertThat(refused.json().at("/data/breaks_sql")).hasSize(2);
        assertThat(run("delete-index", "--confirm").at("/status")).isEqualTo("completed");
        assertThat(sls.indexes().of(store)).isEmpty();
        assertThat(run("delete-index", "--confirm").at("/status")).isEqualTo("unchanged");

        assertThat(run("restore-index").json().at("/data/backups"))
                .map(line -> line.get("operation").asText())
                .containsExactly("delete", "apply");
        assertThat(run("restore-index", "--backup", "latest").at("/status")).isEqualTo("completed");
        assertThat(live().get("keys")).isEqualTo(keys);
        assertThat(run("restore-index", "--backup", first, "--confirm").at("/error/code"))
                .isEqualTo("BackupHoldsNoIndex");
        assertThat(run("restore-index", "--backup", "../" + first).at("/error/code"))
                .isEqualTo("BackupNotFound");
    }

    @Test
    void aRestoreThatRemovesNeedsConfirmationAndADamagedBackupHidesNoOther() throws IOException {
        given(STATUS);
        String backup = run("apply-index", "--file", file(STATUS_AND_USER)).at("/data/backup/file");
        Files.writeString(Path.of(backup).resolveSibling("29990101T000000.000000Z.json"), "{\"vers");

        assertThat(run("restore-index", "--file", backup).at("/error/code")).isEqualTo("SafetyCheckRequired");
        assertThat(run("restore-index", "--file", backup, "--confirm").at("/data/backup/id"))
                .isEqualTo("29990101T000000.000001Z");
        assertThat(liveFields()).containsExactly("status");
        assertThat(run("restore-index").json().at("/data/backups"))
                .map(line -> line.has("problem"))
                .containsExactly(false, true, false);
    }

    @Test
    void theLatestBackupIsTheLatestFromThisEndpoint() throws IOException {
        try (SlsSandbox other = new SlsSandbox()) {
            other.start(0);
            other.indexes().put(other.createLogstore("shop", "access", 1), Json.parse(STATUS_AND_USER));
            given(STATUS);
            run("delete-index", "--confirm");
            assertThat(run("restore-index", "--backup", "latest", "--endpoint", other.url())
                            .at("/error/code"))
                    .isEqualTo("BackupNotFound");
            String theirs =
                    run("delete-index", "--confirm", "--endpoint", other.url()).at("/data/backup/id");

            assertThat(run("restore-index", "--backup", "latest").at("/data/warnings/0"))
                    .contains("Later ones are from other endpoints");
            assertThat(liveFields()).containsExactly("status");

            assertThat(run("restore-index", "--backup", theirs).at("/data/warnings/0"))
                    .contains("taken from " + other.url());
            assertThat(liveFields()).containsExactly("status", "user");
        }
    }

    @Test
    void aConfirmedRestoreThatNamesNoBackupIsNoSuccess() {
        Cli.Outcome outcome = run("restore-index", "--confirm");

        assertThat(outcome.at("/error/code")).isEqualTo("MissingParameter");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    @Test
    void aRestoreNamesTheUnknownSettingsThatItLeaves() throws IOException {
        given(STATUS);
        String backup = run("apply-index", "--merge", "--file", file("{\"future\": 1, \"max_text_len\": 4096}"))
                .at("/data/backup/id");

        Cli.Outcome restored = run("restore-index", "--backup", backup, "--confirm");

        assertThat(restored.at("/status")).isEqualTo("completed");
        assertThat(live().has("future")).isTrue();
        assertThat(restored.json().at("/data/warnings"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.asText()).startsWith("future is not in backup " + backup));
    }

    @Test
    void writersThatShareADataFolderTakeTurns() throws Exception {
        given(STATUS);
        String file = file(STATUS_AND_USER);
        Fault slow = sls.fault("UpdateIndex").stallRequest();
        List<FutureTask<String>> runs = Stream.generate(() -> new FutureTask<>(
                        () -> run("apply-index", "--file", file).at("/status")))
                .limit(2)
                .toList();
        runs.forEach(task -> new Thread(task).start());

        Patience.eventually().until(() -> slow.hits() == 1 && sls.calls("GetIndex") >= 3);
        slow.close();

        assertThat(List.of(runs.get(0).get(), runs.get(1).get())).containsExactlyInAnyOrder("completed", "unchanged");
        assertThat(writes()).isEqualTo(1);
    }
}
