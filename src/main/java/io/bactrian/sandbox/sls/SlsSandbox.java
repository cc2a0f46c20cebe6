package io.bactrian.sandbox.sls;

import io.bactrian.core.Json;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Log Service on loopback. The project of a request is the first label of its {@code Host} header. */
public final class SlsSandbox extends SandboxService {
    /** The project, logstore and group that {@link #seed()} and {@link #variables()} name. */
    public static final String PROJECT = "sandbox";

    public static final String LOGSTORE = "audit";
    public static final String GROUP = "splunk";

    private final Map<String, Map<String, Logstore>> projects = new ConcurrentHashMap<>();
    private final Map<String, Instant> creations = new ConcurrentHashMap<>();
    private final Signatures signatures = new Signatures();
    private final Listings listings = new Listings();
    private final Pulls pulls = new Pulls();
    private final IndexCalls indexes = new IndexCalls();
    private final AtomicLong requestIds = new AtomicLong();

    /** Creates a logstore, and its project if that is new. */
    public Logstore createLogstore(String project, String logstore, int shards) {
        // The service counts in seconds, and cannot delete a logstore and make it again within one.
        Instant time = creations.merge(
                project + "/" + logstore,
                Instant.now(),
                (before, now) -> now.isAfter(before.plusSeconds(1)) ? now : before.plusSeconds(1));
        Logstore created = new Logstore(project, logstore, shards, time);
        projects.computeIfAbsent(project, name -> new ConcurrentHashMap<>()).put(logstore, created);
        return created;
    }

    /** Deletes a logstore with its consumer groups. One that is made again starts its cursors over. */
    public void deleteLogstore(String project, String logstore) {
        projects.getOrDefault(project, new ConcurrentHashMap<>()).remove(logstore);
    }

    /** Makes listings give at most so many names a page, whatever size is asked for. */
    public void limitPages(int names) {
        listings.limitPages(names);
    }

    private Map<String, Logstore> logstores(String project) {
        Map<String, Logstore> logstores = projects.get(project);
        if (logstores == null) {
            throw new Refusal(404, "ProjectNotExist", "The Project does not exist : " + project);
        }
        return logstores;
    }

    public Logstore logstore(String project, String logstore) {
        Logstore found = logstores(project).get(logstore);
        if (found == null) {
            throw new Refusal(404, "LogStoreNotExist", "logstore " + logstore + " dose not exist");
        }
        return found;
    }

    /** Adds a logstore of two shards that holds a thousand audit logs. */
    public SlsSandbox seed() {
        new AuditLogs(1).write(createLogstore(PROJECT, LOGSTORE, 2), 1000);
        indexes.seed(this);
        return this;
    }

    public IndexCalls indexes() {
        return indexes;
    }

    /** Accepts one more key; with a token it is an STS key, and needs that token. */
    public void addKey(String id, String secret, @Nullable String token) {
        signatures.addKey(id, secret, token);
    }

    public void expireKey(String id) {
        signatures.expireKey(id);
    }

    /** Sets the clock that signatures are checked by this far ahead of the machine's. */
    public void skewClock(Duration ahead) {
        signatures.skewClock(ahead);
    }

    /** Refuses an action as a RAM policy would, until the fault is closed. */
    public Fault deny(String action) {
        return fault(action).refuse(401, "Unauthorized", "denied by sts or ram, action: log:" + Call.ramAction(action));
    }

    /** Makes a pull at an expired cursor move on silently, instead of failing with InvalidCursor. */
    public void skipExpiredCursors(boolean silently) {
        pulls.skipExpiredCursors(silently);
    }

    @Override
    public Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put("SLS_ENDPOINT", url());
        variables.put("SLS_AK_ID", ACCESS_KEY);
        variables.put("SLS_AK_KEY", SECRET_KEY);
        variables.put("SLS_PROJECT", PROJECT);
        variables.put("SLS_LOGSTORE", LOGSTORE);
        variables.put("SLS_CG", GROUP);
        return variables;
    }

    @Override
    protected String action(Request request) {
        return Call.of(request).action();
    }

    @Override
    protected Reply handle(String action, Request request) {
        signatures.check(request);
        Call call = Call.of(request);
        if (action.equals(Call.UNKNOWN)) {
            throw new Refusal(400, "ParameterInvalid", "The sandbox has no such call: " + request.rawPath());
        }
        String project = request.header("host").split("[.:]", 2)[0];
        if (action.equals("ListProject")) {
            return identified(listings.projects(projects.keySet(), request));
        }
        if (action.equals("ListLogStores")) {
            return identified(listings.logstores(logstores(project).values(), request));
        }
        Logstore logstore = logstore(project, call.logstore());
        Reply reply =
                switch (action) {
                    case "GetLogStore" -> Listings.describe(logstore);
                    case "ListShards" -> ShardCalls.list(logstore);
                    case "GetCursor" -> ShardCalls.cursor(logstore, call.shard(), request);
                    case "GetCursorTime" -> ShardCalls.cursorTime(logstore, call.shard(), request);
                    case "SplitShard" -> ShardCalls.split(logstore, call.shard(), request);
                    case "MergeShards" -> ShardCalls.merge(logstore, call.shard());
                    case "PullLogs" -> pulls.pull(logstore, call.shard(), request);
                    case "PutLogs" -> Puts.put(logstore, call.item(), request);
                    case "CreateConsumerGroup" -> GroupCalls.create(logstore, request);
                    case "ListConsumerGroup" -> GroupCalls.list(logstore);
                    case "UpdateConsumerGroup" -> GroupCalls.update(logstore.group(call.item()), request);
                    case "DeleteConsumerGroup" -> GroupCalls.delete(logstore, call.item());
                    case "Heartbeat" -> GroupCalls.heartbeat(logstore.group(call.item()), request);
                    case "GetCheckpoint" -> GroupCalls.checkpoints(logstore.group(call.item()), request);
                    case "UpdateCheckpoint" -> GroupCalls.saveCheckpoint(logstore.group(call.item()), request);
                    default -> indexes.handle(action, logstore, request);
                };
        return identified(reply);
    }

    @Override
    protected Reply error(Request request, Refusal refusal) {
        return identified(Reply.json(
                refusal.status(),
                Json.object().put("errorCode", refusal.code()).put("errorMessage", refusal.getMessage())));
    }

    private Reply identified(Reply reply) {
        return reply.header("x-log-requestid", "%024X".formatted(requestIds.incrementAndGet()));
    }
}
