package io.bactrian.sls;

import com.aliyun.openservices.log.common.Consts.CursorMode;
import com.aliyun.openservices.log.common.ConsumerGroup;
import com.aliyun.openservices.log.common.ConsumerGroupShardCheckPoint;
import com.aliyun.openservices.log.common.Shard;
import com.aliyun.openservices.log.request.PullLogsRequest;
import com.aliyun.openservices.log.response.PullLogsResponse;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.SlsConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The calls that a consumer makes for one logstore and group. Each is one request, and fails as a CloudFailure. */
final class LogstoreClient implements AutoCloseable {
    // Short enough that a heartbeat which hangs leaves time for another within the default group timeout.
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    record Group(Duration timeout, boolean ordered) {}

    private final SlsConnection sls;
    private final Subscription subscription;
    private final String project;
    private final String logstore;
    private final String group;

    LogstoreClient(SlsConfiguration configuration, Subscription subscription) {
        this.sls = new SlsConnection(configuration, TIMEOUT);
        this.subscription = subscription;
        this.project = subscription.project();
        this.logstore = subscription.logstore();
        this.group = subscription.group();
    }

    Subscription subscription() {
        return subscription;
    }

    CloudAccess access() {
        return sls.access();
    }

    List<Integer> shards() {
        return sls.call("ListShards", client -> client.ListShard(project, logstore)).GetShards().stream()
                .map(Shard::getShardId)
                .toList();
    }

    String cursor(int shard, Start place) {
        return sls.call(
                        "GetCursorOrData",
                        client -> place instanceof Start.At at
                                ? client.GetCursor(
                                        project,
                                        logstore,
                                        shard,
                                        Math.max(0, at.time().getEpochSecond()))
                                : client.GetCursor(
                                        project,
                                        logstore,
                                        shard,
                                        place == Start.Edge.END ? CursorMode.END : CursorMode.BEGIN))
                .GetCursor();
    }

    /** When the service received the logs at a cursor. */
    Instant cursorTime(int shard, String cursor) {
        return Instant.ofEpochSecond(
                sls.call("GetCursorOrData", client -> client.GetCursorTime(project, logstore, shard, cursor))
                        .GetCursorTime());
    }

    PullLogsResponse pull(int shard, String cursor, int groups, SlsConnection.BodyReader body) {
        PullLogsRequest request =
                new PullLogsRequest(project, logstore, shard, groups, cursor, null, subscription.query());
        return sls.call("GetCursorOrData", body, client -> client.pullLogs(request));
    }

    Optional<Group> group() {
        return sls
                .call("ListConsumerGroup", client -> client.ListConsumerGroup(project, logstore))
                .GetConsumerGroups()
                .stream()
                .filter(found -> found.getConsumerGroupName().equals(group))
                .map(found -> new Group(Duration.ofSeconds(found.getTimeout()), found.isInOrder()))
                .findFirst();
    }

    void createGroup(Group settings) {
        ConsumerGroup created =
                new ConsumerGroup(group, (int) settings.timeout().toSeconds(), settings.ordered());
        sls.call("CreateConsumerGroup", client -> client.CreateConsumerGroup(project, logstore, created));
    }

    List<Integer> heartbeat(String member, List<Integer> held) {
        return sls.call(
                        "ConsumerGroupHeartBeat",
                        client -> client.HeartBeat(project, logstore, group, member, new ArrayList<>(held)))
                .getShards();
    }

    /** The checkpoints of the shards that have one. */
    Map<Integer, String> checkpoints() {
        return saved(sls.call("GetConsumerGroupCheckPoint", client -> client.GetCheckPoint(project, logstore, group))
                .getCheckPoints());
    }

    Optional<String> checkpoint(int shard) {
        return Optional.ofNullable(saved(sls.call(
                                "GetConsumerGroupCheckPoint",
                                client -> client.GetCheckPoint(project, logstore, group, shard))
                        .getCheckPoints())
                .get(shard));
    }

    private static Map<Integer, String> saved(List<ConsumerGroupShardCheckPoint> checkpoints) {
        return checkpoints.stream()
                .filter(saved ->
                        saved.getCheckPoint() != null && !saved.getCheckPoint().isEmpty())
                .collect(Collectors.toMap(
                        ConsumerGroupShardCheckPoint::getShard, ConsumerGroupShardCheckPoint::getCheckPoint));
    }

    /** Moves a checkpoint; the service refuses unless the member holds the shard. */
    void commit(String member, int shard, String cursor) {
        sls.call(
                "ConsumerGroupUpdateCheckPoint",
                client -> client.UpdateCheckPoint(project, logstore, group, member, shard, cursor));
    }

    /** Sets a checkpoint whoever holds the shard. Only for a group that was just made. */
    void seed(int shard, String cursor) {
        sls.call(
                "ConsumerGroupUpdateCheckPoint",
                client -> client.UpdateCheckPoint(project, logstore, group, shard, cursor));
    }

    @Override
    public void close() {
        sls.close();
    }
}
