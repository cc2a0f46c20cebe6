package io.bactrian.cli.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlinkBuyOnceTest extends FlinkFixture {
    private static final String BUY = CREATE + " --confirm";

    private String renew;

    @BeforeEach
    void subscribe() {
        renew = "renew --confirm --period 1 --instance_id " + subscription("monthly");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CreateInstance", "RenewInstance"})
    void aLostReplyBehindLaggingReadsIsAdoptedLater(String action) throws IOException {
        String line = action.startsWith("Create") ? BUY : renew;
        cloud.setReadLag(1000);
        cloud.fault(action).times(1).dropReply();
        ends(flink(line), "incomplete", "OutcomeUnknown");
        ends(flink(line), "incomplete", "OutcomeUnknown");

        cloud.setReadLag(0);
        assertThat(ends(flink(line), "completed").at("/data/adopted")).isEqualTo("true");
        ends(flink(line), "unchanged");
        assertThat(cloud.calls(action)).isEqualTo(1);
        assertThat(journal())
                .extracting(entry -> entry.path("status").asText())
                .containsExactly("incomplete", "completed");
    }

    @Test
    void aServerErrorMayHideAnOrderSoItIsNotResent() {
        cloud.fault("RenewInstance").refuse(503, "Throttling", "Unavailable.");
        ends(flink(renew), "incomplete", "OutcomeUnknown");
        assertThat(cloud.calls("RenewInstance")).isEqualTo(1);
    }

    @Test
    void anOrderOfUnknownFateBlocksOthersUntilItsOwnIdReleasesIt() {
        cloud.fault("RenewInstance").times(2).dropRequest();
        String first = ends(flink(renew), "incomplete", "OutcomeUnknown").at("/data/reorder");
        ends(flink(renew.replace("--period 1", "--period 2")), "incomplete", "OutcomeUnknown");
        ends(flink(renew + " --reorder other"), "incomplete", "OutcomeUnknown");
        assertThat(flink("inventory").at("/data/unsettled_orders/0")).contains("renew 1 month");
        assertThat(cloud.calls("RenewInstance")).isEqualTo(1);

        String second = flink(renew + " --reorder " + first).at("/data/reorder");
        ends(flink(renew + " --reorder " + first), "incomplete", "OutcomeUnknown");
        assertThat(cloud.calls("RenewInstance")).isEqualTo(2);
        ends(flink(renew + " --reorder " + second), "completed");
        assertThat(cloud.orders()).hasSize(1);
    }

    @Test
    void anOrderThatShowsAfterAllIsAdoptedDespiteReorder() {
        cloud.setReadLag(1000);
        String id = ends(flink(renew), "incomplete", "NotVerified").at("/data/reorder");
        cloud.setReadLag(0);
        ends(flink(renew + " --reorder " + id), "completed");
        assertThat(cloud.orders()).hasSize(1);
    }

    @Test
    void aSecondRenewalWithinTheHourHasToBeMeant() {
        assertThat(ends(flink(renew), "completed").at("/data/instance/expires_at"))
                .isEqualTo("2131-02-28T16:00:00Z");
        String id = ends(flink(renew), "unchanged").at("/data/reorder");
        ends(flink(renew + " --reorder " + id), "completed");
        ends(flink(renew + " --reorder " + id), "unchanged");
        ends(flink(renew.replace("--period 1", "--period 2") + " --if-expires-within 30d"), "unchanged");
        assertThat(cloud.orders()).hasSize(2);
    }

    @Test
    void aStaleReadAfterAFinishedCreateDoesNotBuyAgain() {
        ends(flink(BUY), "completed");
        cloud.fault("DescribeInstances")
                .times(2)
                .reply(Reply.json(200, Map.of("Success", true, "Instances", List.of())));
        ends(flink(BUY), "unchanged");

        cloud.fault("DescribeInstances")
                .skip(1)
                .times(1)
                .reply(Reply.json(200, Map.of("Success", true, "Instances", List.of())));
        ends(flink(BUY), "unchanged");
        assertThat(cloud.orders()).hasSize(1);
    }

    @Test
    void aNameIsFreeAgainOnceItsInstanceIsDeleted() {
        cloud.setWorkTime(Duration.ofHours(1));
        String id = flink(BUY + " --timeout 0s").at("/data/instance_id");
        cloud.setWorkTime(Duration.ZERO);
        ends(flink("delete --force_confirmation --instance_id " + id), "completed");
        assertThat(ends(flink(BUY), "completed").at("/data/instance_id")).isNotEqualTo(id);
    }

    @ParameterizedTest
    @CsvSource({"400, Throttling, 2", "400, 998001, 2", "403, Forbidden.RAM, 1", "400, InvalidVpcId, 1"})
    void onlyARefusalThatInvitesItGetsASecondAttempt(int status, String code, int attempts) {
        Fault refusals = cloud.fault("CreateInstance").refuse(status, code, "No.");
        ends(flink(BUY), "failed", code);
        assertThat(refusals.hits()).isEqualTo(attempts);

        refusals.close();
        ends(flink(BUY), "completed");
    }

    @Test
    void aThrottledOrderThatTookEffectIsNotSentAgain() {
        cloud.fault("RenewInstance").with((request, service) -> {
            service.get();
            throw new Refusal(400, "Throttling", "Slow down.");
        });
        ends(flink(renew), "completed");
        assertThat(cloud.orders()).hasSize(1);
    }

    @Test
    void aReplyThatComesTooLateIsNotWaitedForTwice() {
        cloud.fault("RenewInstance").stallReply();
        ends(flink(renew + " --request-timeout 3s"), "completed");
        assertThat(cloud.orders()).hasSize(1);
    }

    @Test
    void anInstanceStillCreatingAtTheDeadlineIsNotReadyWithItsId() {
        cloud.setWorkTime(Duration.ofHours(1));
        Cli.Outcome outcome = ends(flink(BUY + " --timeout 50ms"), "not_ready", "NotReady");
        String id = cloud.instances("lab").get(0).path("InstanceId").asText();
        assertThat(outcome.at("/data/instance_id")).isEqualTo(id);
        assertThat(outcome.err()).contains("Waiting for instance " + id + ": CREATING");
        ends(
                flink("create_namespace --confirm --name etl --timeout 20ms --instance_id " + id),
                "not_ready",
                "NotReady");

        cloud.setWorkTime(Duration.ZERO);
        ends(flink(BUY), "completed");
        assertThat(cloud.writes()).hasSize(1);
    }

    @Test
    void aSecondRunWaitsForTheFirstAndThenBuysNothing() {
        Fault slow = cloud.fault("RenewInstance").stallRequest();
        CompletableFuture<Cli.Outcome> first = inBackground(renew);
        Patience.eventually().until(() -> slow.hits() == 1);
        ends(flink(renew + " --timeout 20ms"), "not_ready", "OperationInProgress");
        CompletableFuture<Cli.Outcome> second = inBackground(renew);
        slow.close();

        ends(first.join(), "completed");
        ends(second.join(), "unchanged");
        assertThat(cloud.calls("RenewInstance")).isEqualTo(1);
    }

    @Test
    void nothingIsOrderedWithoutItsNote() throws IOException {
        Path note = cli.data().state().resolve("flink/cn-hangzhou/name-lab.json");
        Files.createDirectories(note.getParent());
        Files.writeString(note, "{\"version\": 1, \"id\"");
        assertThat(ends(flink(BUY), "failed", "StateUnreadable").at("/error/message"))
                .contains(note.toString());

        Path blocked = Files.createDirectory(folder.resolve("blocked"));
        Files.writeString(blocked.resolve("state"), "");
        ends(flink(BUY, "--data-dir", blocked.toString()), "failed", "StateNotWritable");
        assertThat(cloud.calls("CreateInstance")).isZero();
    }

    @Test
    void aNoteOfVersionOneIsUnderstood() throws IOException {
        Path note = cli.data().state().resolve("flink/cn-hangzhou/id-f-cn-sandbox001.json");
        Files.createDirectories(note.getParent());
        Files.writeString(note, """
                {"version":1,"id":"0a1b2c3d","time":"2026-01-05T09:00:00Z","state":"SENT","request":"renew 1 month",
                 "goal":{"name":"monthly","instance_id":"f-cn-sandbox001","spec_may_be_hidden":false,"expires_after":"2131-02-27T16:00:00Z"}}""");
        assertThat(ends(flink(renew), "incomplete", "OutcomeUnknown").at("/error/remedy"))
                .contains("--reorder 0a1b2c3d");
    }

    @Test
    void anInstanceThatDoesNotShowYetIsNotTakenForDeleted() {
        cloud.setReadLag(1000);
        String id =
                ends(flink(BUY + " --timeout 0s"), "incomplete", "NotVerified").at("/data/instance_id");
        String delete = "delete --force_confirmation --instance_id " + id;
        ends(flink(delete), "not_ready", "NotReady");

        cloud.setReadLag(0);
        ends(flink(delete), "completed");
        ends(flink(delete), "unchanged");
        assertThat(ends(flink(BUY), "completed").at("/data/instance_id")).isNotEqualTo(id);
    }

    @Test
    void anOrderThatFoundNoConnectionFailsAndBlocksNothing() {
        cloud.fault("QueryRenewInstancePrice").with((request, service) -> {
            cloud.close();
            return null;
        });

        // The pause before the quote is asked for again outlasts the closing of the port.
        ends(cli.run(("flink " + renew + " --region cn-hangzhou").split(" ")), "failed", "NoReply");

        assertThat(cloud.calls("RenewInstance")).isZero();

        assertThat(cli.data().state().resolve("flink/cn-hangzhou")).isDirectoryNotContaining("glob:**.json");
    }

    private CompletableFuture<Cli.Outcome> inBackground(String line) {
        return CompletableFuture.supplyAsync(() -> flink(line), task -> new Thread(task).start());
    }

    @Test
    void aScriptOfSeveralOrdersThatIsRunAgainBuysNothing() {
        List<String> script = List.of(
                renew,
                "modify_spec --confirm_price --new_cu_count 6 --instance_id f-cn-sandbox001",
                renew.replace("--period 1", "--period 2"));
        script.forEach(line -> ends(flink(line), "completed"));
        script.forEach(line -> ends(flink(line), "unchanged"));
        assertThat(cloud.orders()).hasSize(3);
    }

    @Test
    void aNoteNamedAfterItsInstanceOutlivesOtherOrders() throws IOException {
        ends(flink(renew), "completed");
        Path notes = cli.data().state().resolve("flink/cn-hangzhou");
        Files.move(notes.resolve("id-f-cn-sandbox001@renew-1-month.json"), notes.resolve("id-f-cn-sandbox001.json"));

        ends(flink("modify_spec --confirm_price --new_cu_count 6 --instance_id f-cn-sandbox001"), "completed");
        String id = ends(flink(renew), "unchanged").at("/data/reorder");
        ends(flink(renew + " --reorder " + id), "completed");
        ends(flink(renew + " --reorder " + id), "unchanged");
        assertThat(cloud.calls("RenewInstance")).isEqualTo(2);
    }

    @Test
    void anOrderThatShowedOrWasGivenUpBlocksNothingOnceALaterOneUndoesIt() {
        String resize = "modify_spec --confirm_price --timeout 0s --instance_id f-cn-sandbox001 --new_cu_count ";
        cloud.setReadLag(1000);
        ends(flink(resize + 6), "incomplete", "NotVerified");
        cloud.setReadLag(0);
        cloud.fault("ModifyInstanceSpec").times(1).dropRequest();
        String lost = ends(flink(resize + 7), "incomplete", "OutcomeUnknown").at("/data/reorder");

        ends(flink(resize + "8 --reorder " + lost), "completed");
        ends(flink(renew), "completed");
        assertThat(flink("inventory").json().at("/data/unsettled_orders")).isEmpty();
    }

    @Test
    void readsThatLagBehindAFinishedRenewalDoNotBuyASecond() {
        JsonNode before = cloud.instances("monthly").get(0);
        ends(flink(renew), "completed");
        cloud.fault("DescribeInstances").reply(Reply.json(200, Map.of("Success", true, "Instances", List.of(before))));

        ends(flink(renew), "incomplete", "OutcomeUnknown");
        assertThat(cloud.orders()).hasSize(1);
    }
}
