package io.bactrian.dataworks;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.cloud.Regions;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The DataWorks calls of one workspace. It paces and counts them, and repeats only those that cannot have acted. */
final class DataWorksClient {
    static final int LARGEST_PAGE = 100;

    private static final OpenApiCaller.Api API = new OpenApiCaller.Api("DataWorks", "2024-05-18", "dataworks");
    private static final Set<String> SERVED_CENTRALLY = Set.of("cn-qingdao", "cn-huhehaote", "cn-hangzhou-finance");

    /** The code for a missing role is not published, so the service's wording has to tell. */
    private static final Pattern ABOUT_RIGHTS =
            Pattern.compile("(?i)permission|privilege|forbidden|access.?denied|authori[sz]|\\brole|权限|无权|角色|授权");

    private static final Duration LONGEST_RETRY_PAUSE = Duration.ofSeconds(30);
    private static final long LONGEST_GAP = 500;
    private static final int ITEMS_PAGE = 50;
    private static final int ATTEMPTS = 3;

    private final OpenApiCaller caller;
    private final String projectId;
    private final CallBudget budget;
    private final Time time;
    private final long gap;
    private final Backoff backoff;
    private long throttlePatience;
    private long lastCall;
    private String lastRequestId = "";

    DataWorksClient(OpenApiCaller caller, String projectId, Settings settings, CallBudget budget, Time time) {
        this.caller = caller;
        this.projectId = projectId;
        this.budget = budget;
        this.time = time;
        this.gap = Math.min(LONGEST_GAP, settings.pollInterval() / 10);
        this.backoff = new Backoff(Duration.ofMillis(Math.max(10, 2 * gap)), LONGEST_RETRY_PAUSE);
        this.throttlePatience = settings.timeout();
    }

    static OpenApiCaller callerFor(DataWorksConfiguration configuration) {
        if (configuration.getRegion() != null) {
            Regions.require(configuration.getRegion());
        }
        return new OpenApiCaller(
                CloudAccess.of(configuration, DataWorksClient::hostOf),
                API,
                Duration.ofMillis(configuration.getRequestTimeout()));
    }

    static String hostOf(String region) {
        return SERVED_CENTRALLY.contains(region) ? "dataworks.aliyuncs.com" : "dataworks." + region + ".aliyuncs.com";
    }

    /** Whether the same call may well succeed later. */
    static boolean isPassing(Failure failure) {
        return failure instanceof CloudFailure cloud && (cloud.isOutcomeUnknown() || OpenApiCaller.isThrottled(cloud));
    }

    /** Whether a write that failed may have taken effect. */
    static boolean mayHaveActed(Failure failure) {
        return failure instanceof CloudFailure cloud && cloud.isOutcomeUnknown() && !OpenApiCaller.wasNeverSent(cloud);
    }

    /** Whether DataWorks refused because of the run, as against rights, the gateway, a quota or the network. */
    static boolean isAboutTheRun(Failure failure) {
        return failure instanceof CloudFailure cloud
                && cloud.httpStatus() > 0
                && !isPassing(cloud)
                && !isAboutRights(cloud)
                && !isAboutTheKey(cloud);
    }

    private static boolean isAboutTheKey(CloudFailure failure) {
        return failure.code().matches("(InvalidAccessKeyId|InvalidSecurityToken|InvalidTimeStamp|Signature).*");
    }

    private static boolean isAboutRights(CloudFailure failure) {
        int status = failure.httpStatus();
        return status > 0
                && !isPassing(failure)
                && !isAboutTheKey(failure)
                && (status == 401
                        || status == 403
                        || ABOUT_RIGHTS.matcher(failure.getMessage()).find());
    }

    /** For a caller that comes back by itself: throttling is then passed on after a few attempts. */
    void leaveWaitingToCaller() {
        throttlePatience = 0;
    }

    String lastRequestId() {
        return lastRequestId;
    }

    JsonNode project() {
        return read("GetProject", Map.of("Id", projectId), "Project");
    }

    Run run(String runId) {
        JsonNode run = read("GetPipelineRun", Map.of("ProjectId", projectId, "Id", runId), "Pipeline");
        return Run.from(run, lastRequestId);
    }

    List<Run> runs(@Nullable String objectId, @Nullable String status, int pageSize) {
        Map<String, Object> query = new HashMap<>(Map.of("ProjectId", projectId));
        Optional.ofNullable(objectId).ifPresent(id -> query.put("ObjectId", id));
        Optional.ofNullable(status).ifPresent(wanted -> query.put("Status", wanted));
        return everyPage("ListPipelineRuns", query, pageSize, "PipelineRuns").stream()
                .map(run -> Run.from(run, lastRequestId))
                .toList();
    }

    /** One call for one run, if the workspace has any. */
    Optional<Run> anyRun() {
        JsonNode page = read("ListPipelineRuns", Map.of("ProjectId", projectId, "PageSize", 1), "PagingInfo");
        return page.path("PipelineRuns").valueStream().findFirst().map(run -> Run.from(run, lastRequestId));
    }

    List<Item> items(String runId) {
        Map<String, Object> query = Map.of("ProjectId", projectId, "PipelineRunId", runId);
        return everyPage("ListPipelineRunItems", query, ITEMS_PAGE, "PipelineRunItems").stream()
                .map(Item::from)
                .toList();
    }

    /** Creates a run for one object, since the service ignores any further ids, and returns the run's id. */
    String create(String type, String objectId, String description) {
        Map<String, Object> form = Map.of(
                "ProjectId", projectId, "Type", type, "ObjectIds", List.of(objectId), "Description", description);
        String runId = write("CreatePipelineRun", Map.of(), form).path("Id").asText("");
        if (runId.isEmpty()) {
            throw hollow("CreatePipelineRun", "Id");
        }
        return runId;
    }

    void advance(String runId, String stage) {
        write("ExecPipelineRunStage", Map.of("ProjectId", projectId), Map.of("Id", runId, "Code", stage));
    }

    void abolish(String runId) {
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
                            CloudFailure.NO_REPLY,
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
            throw hollow(action, part);
        }
        return found;
    }

    private JsonNode write(String action, Map<String, Object> query, Map<String, Object> form) {
        return send(action, false, () -> caller.post(action, query, form));
    }

    private CloudFailure hollow(String action, String part) {
        return new CloudFailure(
                CloudFailure.NO_REPLY,
                "The reply to " + action + " has no " + part + ".",
                "Check the ids, and that the endpoint is that of DataWorks.",
                200,
                lastRequestId);
    }

    private JsonNode send(String action, boolean harmless, Supplier<JsonNode> call) {
        long giveUp = time.now() + throttlePatience;
        for (int attempt = 1; ; attempt++) {
            time.pause(Math.min(gap, lastCall + gap - time.now()));
            budget.spend(action);
            try {
                JsonNode reply = call.get();
                lastRequestId = reply.path("RequestId").asText("");
                return reply;
            } catch (CloudFailure e) {
                long pause = backoff.after(attempt).toMillis();
                boolean patient = attempt < ATTEMPTS || (OpenApiCaller.isThrottled(e) && time.now() + pause < giveUp);
                if (!isPassing(e) || !patient || (!harmless && mayHaveActed(e))) {
                    throw explained(action, e);
                }
                time.pause(pause);
            } finally {
                lastCall = time.now();
            }
        }
    }

    private CloudFailure explained(String action, CloudFailure failure) {
        if (failure.getMessage().contains("未找到发布对象")) {
            return reworded(
                    failure,
                    "ObjectNotFound",
                    "DataWorks found nothing to deploy by that id. A node inside a workflow is deployed by the"
                            + " workflow's id, not its own. Otherwise the id is mistyped, or the object is deleted or"
                            + " belongs to another workspace than " + projectId + ".");
        }
        return switch (failure.code()) {
            case "1101080008", "9990040003" ->
                reworded(
                        failure,
                        failure.code(),
                        "Check that workspace " + projectId + " is in this region and uses the new Data Studio.");
            case "9990010001" -> reworded(failure, failure.code(), "Activate DataWorks for this account and region.");
            default -> {
                if (isAboutRights(failure)) {
                    yield reworded(
                            failure,
                            failure.code(),
                            "Grant the credentials the RAM action dataworks:" + action
                                    + " (DataWorks documents dataworks:*), and make them a member of workspace "
                                    + projectId + ". Deploying needs its O&M role.");
                }
                yield action.matches("GetPipelineRun|ListPipelineRunItems") && isAboutTheRun(failure)
                        ? reworded(
                                failure,
                                failure.code(),
                                "Check that the run is one of workspace " + projectId + "; history lists them.")
                        : failure;
            }
        };
    }

    private static CloudFailure reworded(CloudFailure failure, String code, String remedy) {
        return new CloudFailure(code, failure.getMessage(), remedy, failure.httpStatus(), failure.requestId());
    }
}
