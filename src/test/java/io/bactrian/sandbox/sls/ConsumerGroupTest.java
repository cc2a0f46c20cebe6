package io.bactrian.sandbox.sls;

import static org.assertj.core.api.Assertions.assertThat;

import com.aliyun.openservices.log.exception.LogException;
import io.bactrian.testing.Patience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsumerGroupTest extends SlsFixture {
    private final ConsumerGroup group = logstore.createGroup("g", Duration.ofMinutes(5), true);

    @Test
    void groupsAreCreatedOnceAndUpdatedInPart() throws Exception {
        var wanted = new com.aliyun.openservices.log.common.ConsumerGroup("other", 20, true);
        client.CreateConsumerGroup(PROJECT, STORE, wanted);
        client.UpdateConsumerGroup(PROJECT, STORE, "other", 45);

        assertRefused(400, "ConsumerGroupAlreadyExist", () -> client.CreateConsumerGroup(PROJECT, STORE, wanted));
        assertThat(client.ListConsumerGroup(PROJECT, STORE).GetConsumerGroups())
                .extracting(
                        listed -> listed.getConsumerGroupName() + " " + listed.getTimeout() + " " + listed.isInOrder())
                .containsExactly("g 300 true", "other 45 true");
        client.DeleteConsumerGroup(PROJECT, STORE, "g");
        assertRefused(404, "ConsumerGroupNotExist", () -> beat("a"));
    }

    @Test
    void aShardMovesOnlyWhenItsHolderLetsGo() throws Exception {
        assertThat(beat("a")).containsExactly(0, 1);
        assertThat(beat("b")).isEmpty();
        assertThat(beat("a", 0, 1)).containsExactly(0);
        assertThat(beat("b")).isEmpty();
        assertRefused(400, "ConsumerNotMatch", () -> commit("b", 1));
        commit("a", 1);

        assertThat(beat("a", 0)).containsExactly(0);
        assertThat(beat("b")).containsExactly(1);
        assertThat(beat("spare")).isEmpty();
        assertThat(beat("b", 1)).containsExactly(1);
    }

    @Test
    void aShardReturnsWhenItsReceiverIsGone() throws Exception {
        beat("a");
        beat("b");
        assertThat(beat("a", 0, 1)).containsExactly(0);
        group.evict("b");

        assertThat(beat("a", 0, 1)).containsExactly(0, 1);
    }

    @Test
    void aShardCanBeRevokedAndGivenBack() throws Exception {
        beat("a");
        group.revoke(0);
        assertThat(beat("a", 0, 1)).containsExactly(1);
        assertThat(group.holder(0)).contains("a");
        assertThat(beat("a", 1)).containsExactly(1);
        assertThat(group.holder(0)).isEmpty();
        group.giveBack(0);
        assertThat(beat("a", 1)).containsExactly(0, 1);
    }

    @Test
    void aSilentConsumerIsRemovedAndMustStartAfresh() throws Exception {
        beat("a");
        group.configure(Duration.ofMillis(50), true);
        Patience.eventually().until(() -> group.consumers().isEmpty());
        group.configure(Duration.ofMinutes(5), true);

        assertRefused(404, "ConsumerNotExist", () -> commit("a", 0));
        assertRefused(400, "NotExistConsumerWithBody", () -> beat("a", 0, 1));
        assertThat(beat("a")).containsExactly(0, 1);
    }

    @Test
    void childrenWaitForTheirParentOnlyInAnOrderedGroup() throws Exception {
        append(0, "x");
        logstore.split(0);
        assertThat(beat("a")).containsExactly(0, 1);
        assertThat(group.isCaughtUp()).isFalse();

        commit("a", 0);
        assertThat(beat("a", 0, 1)).containsExactly(1, 2, 3);
        assertThat(group.isCaughtUp()).isTrue();

        client.UpdateCheckPoint(PROJECT, STORE, "g", 0, logstore.beginCursor(0));
        assertThat(beat("a", 1, 2, 3)).containsExactly(0, 1);
        client.UpdateConsumerGroup(PROJECT, STORE, "g", false);
        assertThat(beat("a", 0, 1)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void checkpointsAreListedAndChecked() throws Exception {
        beat("a");
        commit("a", 1);

        assertThat(client.GetCheckPoint(PROJECT, STORE, "g").getCheckPoints())
                .extracting(saved -> saved.getCheckPoint())
                .containsExactly("", logstore.endCursor(1));
        assertThat(client.GetCheckPoint(PROJECT, STORE, "g", 9).getCheckPoints())
                .isEmpty();
        assertRefused(
                400, "InvalidShardCheckPoint", () -> client.UpdateCheckPoint(PROJECT, STORE, "g", 0, "not base64"));
        assertRefused(404, "ShardNotExist", () -> client.UpdateCheckPoint(PROJECT, STORE, "g", 9, "MQ=="));
    }

    private List<Integer> beat(String consumer, Integer... held) throws LogException {
        return client.HeartBeat(PROJECT, STORE, "g", consumer, new ArrayList<>(List.of(held)))
                .getShards();
    }

    private void commit(String consumer, int shard) throws LogException {
        client.UpdateCheckPoint(PROJECT, STORE, "g", consumer, shard, logstore.endCursor(shard));
    }
}
