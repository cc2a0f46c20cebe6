package io.bactrian.sls.client;

import com.aliyun.openservices.log.common.Consts.CursorMode;
import com.aliyun.openservices.log.request.PullLogsRequest;
import com.aliyun.openservices.log.response.PullLogsResponse;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.sls.plan.LogstoreName;
import io.bactrian.sls.plan.Start;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The calls on one logstore. Each is one request, and fails as a CloudFailure. */
public final class LogstoreClient {
    private static final String READ = "GetCursorOrData";
    private static final Duration QUICK_LOOK = Duration.ofSeconds(2);
    private static final int DAYS_FOR_EVER = 3650;

    /** A logstore that is made again has the same shard ids, and other times of creation. */
    public record Shard(int id, boolean readOnly, Instant created) {}

    public record Group(String name, Duration timeout, boolean ordered) {}

    /**
     * What the service says about a pull.
     *
     * @param scannedGroups how many groups a query looked at
     * @param receivedAt epoch seconds, or 0
     */
    public record PullReply(
            String nextCursor,
            String lastReadCursor,
            int groups,
            int scannedGroups,
            int rawSize,
            boolean atEnd,
            long receivedAt) {}

    private final SlsConnection sls;
    private final LogstoreName name;
    private final String project;
    private final String logstore;

    LogstoreClient(SlsConnection sls, LogstoreName name) {
        this.sls = sls;
        this.name = name;
        this.project = name.project();
        this.logstore = name.logstore();
    }

    /** Whether a call failed because the logstore or its project does not exist. */
    public static boolean isMissing(Failure failure) {
        return failure.code().equals("LogStoreNotExist") || failure.code().equals("ProjectNotExist");
    }

    public LogstoreName name() {
        return name;
    }

    /** False only if the service says so at once. */
    boolean mayExist() {
        try {
            sls.call("ListShards", QUICK_LOOK, client -> client.ListShard(project, logstore));
            return true;
        } catch (Failure e) {
            return !isMissing(e);
        }
    }

    /** How long logs are kept; empty for ever. */
    public Optional<Duration> retention() {
        int days = sls.call("GetLogStore", client -> client.GetLogStore(project, logstore))
                .GetLogStore()
                .GetTtl();
        return days > 0 && days < DAYS_FOR_EVER ? Optional.of(Duration.ofDays(days)) : Optional.empty();
    }

    public List<Shard> shards() {
        return sls.call("ListShards", client -> client.ListShard(project, logstore)).GetShards().stream()
                .map(shard -> new Shard(
                        shard.getShardId(),
                        "readonly".equalsIgnoreCase(shard.getStatus()),
                        Instant.ofEpochSecond(shard.getCreateTime())))
                .toList();
    }

    public String cursor(int shard, Start place) {
        if (place instanceof Start.At at) {
            long seconds = Math.max(0, at.time().getEpochSecond());
            return sls.call(READ, client -> client.GetCursor(project, logstore, shard, seconds))
                    .GetCursor();
        }
        CursorMode edge = place == Start.Edge.END ? CursorMode.END : CursorMode.BEGIN;
        return sls.call(READ, client -> client.GetCursor(project, logstore, shard, edge))
                .GetCursor();
    }

    /** When the service received the logs at a cursor. */
    public Instant cursorTime(int shard, String cursor) {
        return Instant.ofEpochSecond(sls.call(READ, client -> client.GetCursorTime(project, logstore, shard, cursor))
                .GetCursorTime());
    }

    /** Pulls up to so many groups, and none from {@code endCursor} on. The reply's body goes to {@code body}. */
    public PullReply pull(
            int shard,
            String cursor,
            @Nullable String endCursor,
            int groups,
            @Nullable String query,
            SlsConnection.BodyReader body) {
        PullLogsRequest request = new PullLogsRequest(project, logstore, shard, groups, cursor, endCursor, query);
        PullLogsResponse reply = sls.call(READ, body, client -> client.pullLogs(request));
        String next = reply.getNextCursor().isEmpty() && reply.getCount() == 0 ? cursor : reply.getNextCursor();
        return new PullReply(
                next,
                Objects.toString(reply.getReadLastCursor(), ""),
                reply.getCount(),
                Math.max(reply.getCount(), reply.getRawDataCount()),
                reply.getRawSize(),
                next.equals(cursor) || reply.isEndOfCursor(),
                reply.getCursorTime());
    }

    public List<Group> groups() {
        return sls
                .call("ListConsumerGroup", client -> client.ListConsumerGroup(project, logstore))
                .GetConsumerGroups()
                .stream()
                .map(group -> new Group(
                        group.getConsumerGroupName(), Duration.ofSeconds(group.getTimeout()), group.isInOrder()))
                .toList();
    }

    public GroupClient group(String group) {
        return new GroupClient(sls, this, group);
    }
}
