package io.bactrian.dataworks.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.cloud.Regions;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Time;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.job.Retry;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The DataWorks calls of one workspace. It paces and counts them, and repeats only those that cannot have acted. */
public final class DataWorksClient {
    public static final int LARGEST_PAGE = 100;

    private static final OpenApiCaller.Api API = new OpenApiCaller.Api("DataWorks", "2024-05-18", "dataworks");
    private static final Set<String> SERVED_CENTRALLY = Set.of("cn-qingdao", "cn-huhehaote", "cn-hangzhou-finance");

    private static final Duration LONGEST_RETRY_PAUSE = Duration.ofSeconds(30);
    private static final long LONGEST_GAP = 500;
    private static final int ITEMS_PAGE = 50;
    private static final int ATTEMPTS = 3;

    private final OpenApiCaller caller;
    private final String projectId;
    private final Consumer<String> beforeCall;
    private final Time time;
    private final long gap;
    private final Backoff backoff;
    private long throttlePatience;
    private long lastCall;
    private String lastRequestId = "";

    /** {@code beforeCall} is told each action that is about to be sent, and may throw to stop it. */
    public DataWorksClient(
            OpenApiCaller caller,
            String projectId,
            DataWorksConfiguration options,
            Consumer<String> beforeCall,
            Time time) {
        this.caller = caller;
        this.projectId = projectId;
        this.beforeCall = beforeCall;
        this.time = time;
        this.gap = Math.min(LONGEST_GAP, options.getPollInterval() / 10);
        this.backoff = new Backoff(Duration.ofMillis(Math.max(10, 2 * gap)), LONGEST_RETRY_PAUSE);
        this.throttlePatience = options.getTimeout();
    }

    public static OpenApiCaller callerFor(DataWorksConfiguration configuration) {
        if (configuration.getRegion() != null) {
            Regions.require(configuration.getRegion());
        }
        return new OpenApiCaller(
                CloudAccess.of(configuration, DataWorksClient::hostOf),
                API,
                Duration.ofMillis(configuration.getRequestTimeout()));
    }

    public static String hostOf(String region) {
        return SERVED_CENTRALLY.contains(region) ? "dataworks.aliyuncs.com" : "dataworks." + region + ".aliyuncs.com";
    }

    /** For a caller that comes back by itself: throttling is then passed on after a few attempts. */
    public void leaveWaitingToCaller() {
        throttlePatience = 0;
    }

    public String lastRequestId() {
        return lastRequestId;
    }

    public JsonNode project() {
        return read("GetProject", Map.of("Id", projectId), "Project");
    }

    public PipelineRun run(String runId) {
        JsonNode run = read("GetPipelineRun", Map.of("ProjectId", projectId, "Id", runId), "Pipeline");
        return PipelineRun.from(run, lastRequestId);
    }

    public List<PipelineRun> runs(@Nullable String objectId, @Nullable String status, int pageSize) {
        Map<String, Object> query = new HashMap<>(Map.of("ProjectId", projectId));
        Optional.ofNullable(objectId).ifPresent(id -> query.put("ObjectId", id));
        Optional.ofNullable(status).ifPresent(wanted -> query.put("Status", wanted));
        return everyPage("ListPipelineRuns", query, pageSize, "PipelineRuns").stream()
                .map(run -> PipelineRun.from(run, lastRequestId))
                .toList();
    }

    /** One call for one run, if the workspace has any. */
    public Optional<PipelineRun> anyRun() {
        JsonNode page = read("ListPipelineRuns", Map.of("ProjectId", projectId, "PageSize", 1), "PagingInfo");
        return page.path("PipelineRuns").valueStream().findFirst().map(run -> PipelineRun.from(run, lastRequestId));
    }

    public List<RunItem> items(String runId) {
        Map<String, Object> query = Map.of("ProjectId", projectId, "PipelineRunId", runId);
        return everyPage("ListPipelineRunItems", query, ITEMS_PAGE, "PipelineRunItems").stream()
                .map(RunItem::from)
                .toList();
    }

    /** Creates a run for one object, since the service ignores any further ids, and returns the run's id. */
    public String create(String type, String objectId, String description) {
        Map<String, Object> form = Map.of(
                "ProjectId", projectId, "Type", type, "ObjectIds", List.of(objectId), "Description", description);
        String runId = write("CreatePipelineRun", Map.of(), form).path("Id").asText("");
        if (runId.isEmpty()) {
            throw incompleteReply("CreatePipelineRun", "Id");
        }
        return runId;
    }

    public void advance(String runId, String stage) {
        write("ExecPipelineRunStage", Map.of("ProjectId", projectId), Map.of("Id", runId, "Code", stage));
    }

    public void abolish(String runId) {
        write("AbolishPipelineRun", Map.of(), Map.of("ProjectId", projectId, "Id", runId));
    }

    private Collection<JsonNode> everyPage(String action, Map<String, Object> filter, int pageSize, String listName) {
        // Keyed, because a new run shifts the pages and an entry may then come twice.
        Map<String, JsonNode> entries = new LinkedHashMap<>();
        Map<String, Object> query = new HashMap<>(filter);
        query.put("PageSize", pageSize);
        int received = 0;
        int fewest = Integer.MAX_VALUE;
        for (int number = 1; ; number++) {
            query.put("PageNumber", number);
            JsonNode page = read(action, query, "PagingInfo");
            JsonNode listed = page.path(listName);
            int known = entries.size();
            listed.forEach(entry -> entries.put(
                    entry.path("Type").asText() + entry.path("Id").asText() + "/"
                            + entry.path("Version").asText(),
                    entry));
            received += listed.size();
            int total = page.path("TotalCount").asInt(-1);
            fewest = Math.min(fewest, total);
            if (total < 0 ? entries.size() == known : listed.isEmpty() || received >= total) {
                if (entries.size() < fewest) {
                    // What is missing may be the very run that would otherwise be created again.
                    throw new CloudFailure(
                            ErrorCode.NoReply,
                            "The replies to " + action + " count " + fewest + " entries and list " + entries.size()
                                    + ".",
                            "Try again.",
                            200,
                            lastRequestId);
                }
                return entries.values();
            }
        }
    }

    private JsonNode read(String action, Map<String, Object> query, String part) {
        JsonNode found = send(action, true, () -> caller.get(action, query)).path(part);
        if (!found.isObject()) {
            throw incompleteReply(action, part);
        }
        return found;
    }

    private JsonNode write(String action, Map<String, Object> query, Map<String, Object> form) {
        return send(action, false, () -> caller.post(action, query, form));
    }

    private CloudFailure incompleteReply(String action, String part) {
        return new CloudFailure(
                ErrorCode.NoReply,
                "The reply to " + action + " has no " + part + ".",
                "Check the ids, and that the endpoint is that of DataWorks.",
                200,
                lastRequestId);
    }

    private JsonNode send(String action, boolean repeatable, Supplier<JsonNode> call) {
        Predicate<CloudFailure> safe = failure -> repeatable || !OpenApiCaller.mayHaveActed(failure);
        try {
            return Retry.upTo(ATTEMPTS, backoff, safe.and(OpenApiCaller::isTransient))
                    .orWithin(Duration.ofMillis(throttlePatience), safe.and(OpenApiCaller::isThrottled))
                    .in(time)
                    .call(() -> sendPaced(action, call));
        } catch (CloudFailure e) {
            throw CallFaults.explained(projectId, action, e);
        }
    }

    private JsonNode sendPaced(String action, Supplier<JsonNode> call) {
        time.pause(Math.min(gap, lastCall + gap - time.now()));
        beforeCall.accept(action);
        try {
            JsonNode reply = call.get();
            lastRequestId = reply.path("RequestId").asText("");
            return reply;
        } finally {
            lastCall = time.now();
        }
    }
}
