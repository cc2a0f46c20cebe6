package io.bactrian.sandbox.sls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.aliyun.openservices.log.common.Consts.CompressType;
import com.aliyun.openservices.log.common.Consts.CursorMode;
import com.aliyun.openservices.log.common.FastLog;
import com.aliyun.openservices.log.common.LogItem;
import com.aliyun.openservices.log.exception.LogException;
import com.aliyun.openservices.log.request.PullLogsRequest;
import com.aliyun.openservices.log.request.PutLogsRequest;
import com.aliyun.openservices.log.response.PullLogsResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShardsTest extends SlsFixture {

    @ParameterizedTest
    @EnumSource(CompressType.class)
    void takesEveryCompression(CompressType compression) throws Exception {
        PutLogsRequest put = put(Instant.now(), "k", "值");
        put.setCompressType(compression);
        put.setHashKey("ff");
        client.PutLogs(put);

        assertThat(values(client.pullLogs(fromBegin(1, 10)))).containsExactly("值");
    }

    @Test
    void refusesLogsThatTheServiceWould() {
        assertRefused(400, "InvalidTimestamp", () -> client.PutLogs(put(Instant.ofEpochSecond(1), "k", "v")));
        assertRefused(400, "InvalidKey", () -> client.PutLogs(put(Instant.now(), "__time__", "v")));
        assertRefused(400, "PostBodyTooLarge", () -> client.PutLogs(put(Instant.now(), "k", "v".repeat(1_100_000))));
        assertThat(logstore.endCursor(0)).isEqualTo(logstore.beginCursor(0));
    }

    @ParameterizedTest
    @EnumSource(names = {"LZ4", "ZSTD"})
    void aPullIsBoundedByCountAndBytes(CompressType compression) throws Exception {
        append(0, "a", "b", "c");
        PullLogsRequest request = fromBegin(0, 2);
        request.setCompressType(compression);

        PullLogsResponse two = client.pullLogs(request);
        assertThat(values(two)).containsExactly("a", "b");
        assertThat(two.isEndOfCursor()).isFalse();
        assertThat(two.getNextCursor()).isEqualTo(logstore.cursor(0, 2));
        append(1, "a".repeat(6_000_000), "b".repeat(6_000_000));
        assertThat(client.pullLogs(fromBegin(1, 2)).getNextCursor()).isEqualTo(logstore.cursor(1, 1));
    }

    @Test
    void caughtUpIsAnEmptyReplyAtTheSameCursor() throws Exception {
        append(0, "a");
        PullLogsResponse reply = client.pullLogs(new PullLogsRequest(PROJECT, STORE, 0, 10, logstore.endCursor(0)));

        assertThat(reply.getLogGroups()).isEmpty();
        assertThat(reply.getNextCursor()).isEqualTo(logstore.endCursor(0));
        assertThat(reply.isEndOfCursor()).isTrue();
    }

    @Test
    void anExpiredCursorFailsOrMovesOnSilently() throws Exception {
        append(0, "a", "b");
        PullLogsRequest stale = fromBegin(0, 10);
        logstore.expire(0, 1);

        assertRefused(400, "InvalidCursor", () -> client.pullLogs(stale));
        sls.skipExpiredCursors(true);
        assertThat(values(client.pullLogs(stale))).containsExactly("b");
        assertRefused(
                400,
                "InvalidCursor",
                () -> client.pullLogs(new PullLogsRequest(PROJECT, STORE, 1, 1, logstore.endCursor(0))));
    }

    @Test
    void cursorsGoByReceiveTime() throws Exception {
        byte[] group = new LogGroupBuilder().log(5).field("k", "v").encode();
        logstore.append(0, group, Instant.ofEpochSecond(100));
        logstore.append(0, group, Instant.ofEpochSecond(200));

        assertThat(client.GetCursor(PROJECT, STORE, 0, 1).GetCursor()).isEqualTo(logstore.beginCursor(0));
        assertThat(client.GetCursor(PROJECT, STORE, 0, 200).GetCursor()).isEqualTo(logstore.cursor(0, 1));
        assertThat(client.GetCursor(PROJECT, STORE, 0, 201).GetCursor()).isEqualTo(logstore.endCursor(0));
        assertThat(client.GetCursorTime(PROJECT, STORE, 0, logstore.cursor(0, 1))
                        .GetCursorTime())
                .isEqualTo(200);
        assertThat(client.pullLogs(fromBegin(0, 1)).getCursorTime()).isEqualTo(100);
        assertRefused(400, "ShardNotExist", () -> client.GetCursor(PROJECT, STORE, 9, CursorMode.END));
    }

    @Test
    void aQueryFiltersWhileTheCursorMoves() throws Exception {
        logstore.append(0, new LogGroupBuilder().log().field("k", "a").log().field("k", "it's"));
        append(0, "b");
        PullLogsRequest request = fromBegin(0, 10);
        request.setQuery("* | where k = 'it''s'");

        PullLogsResponse reply = client.pullLogs(request);
        assertThat(values(reply)).containsExactly("it's");
        assertThat(reply.getRawDataCount()).isEqualTo(2);
        assertThat(reply.getNextCursor()).isEqualTo(logstore.endCursor(0));
    }

    @Test
    void splitAndMergeLeaveTheParentsReadOnly() throws Exception {
        client.SplitShard(PROJECT, STORE, 0, "4" + "0".repeat(31));
        client.MergeShards(PROJECT, STORE, 3);

        assertThat(client.ListShard(PROJECT, STORE).GetShards())
                .extracting(shard ->
                        shard.getStatus() + " " + shard.getInclusiveBeginKey().charAt(0)
                                + shard.getExclusiveEndKey().charAt(0))
                .containsExactly("readonly 08", "readonly 8f", "readwrite 04", "readonly 48", "readwrite 4f");
        assertRefused(400, "ParameterInvalid", () -> client.MergeShards(PROJECT, STORE, 4));
    }

    @Test
    void auditLogsAreNumberedAndRepeatable() throws Exception {
        Instant start = Instant.now();
        byte[] group = new AuditLogs(7, start).group(40, 100);
        logstore.appendRepeated(0, List.of(group), 2);

        assertThat(group).isEqualTo(new AuditLogs(7, start).group(40, 100));
        assertThat(group.length / 100).isBetween(550, 650);
        PullLogsResponse reply = client.pullLogs(fromBegin(0, 10));
        assertThat(values(reply)).hasSize(200).startsWith("000000000040").endsWith("000000000139");
        assertThat(reply.getLogGroup(0).GetFastLogGroup().getLogs(0).getContentsCount())
                .isEqualTo(16);
    }

    private PullLogsRequest fromBegin(int shard, int count) {
        return new PullLogsRequest(PROJECT, STORE, shard, count, logstore.beginCursor(shard));
    }

    private static PutLogsRequest put(Instant time, String key, String value) {
        LogItem log = new LogItem((int) time.getEpochSecond());
        log.PushBack(key, value);
        return new PutLogsRequest(PROJECT, STORE, "topic", "source", List.of(log));
    }

    /** The first value of every log. */
    private static List<String> values(PullLogsResponse reply) throws LogException {
        List<String> values = new ArrayList<>();
        for (var group : reply.getLogGroups()) {
            for (FastLog log : group.GetFastLogGroup().getLogs()) {
                values.add(new String(log.getContents(0).getValueBytes(), UTF_8));
            }
        }
        return values;
    }
}
