package io.bactrian.sandbox.dataworks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import io.bactrian.sandbox.rpc.RpcSandbox;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DataWorks' deployment API. Error codes that begin with {@code Sandbox.} stand in for ones that are not published. */
public final class DataWorksSandbox extends RpcSandbox {
    static final String ACCOUNT = "1107550004250001";

    /** A run as the sandbox's own books have it, with the codes of the advances that it accepted. */
    public record Booked(String id, String objectId, String status, List<String> advanced) {}

    private final InstantSource clock;
    private final Map<Long, Boolean> standardMode = new HashMap<>();
    private final Map<String, Deployable> objects = new HashMap<>();
    private final Map<String, PipelineRun> runs = new LinkedHashMap<>();
    private final List<String> brokenRules = new ArrayList<>();
    private final Deque<Instant> admitted = new ArrayDeque<>();
    private boolean mayDeploy = true;
    private int callsPerSecond = Integer.MAX_VALUE;
    private int callsPerDay = Integer.MAX_VALUE;
    private String abolishedStatus = "Termination";
    private Duration listingLag = Duration.ZERO;
    private @Nullable Duration approvalDelay;

    public DataWorksSandbox() {
        this(InstantSource.system());
    }

    public DataWorksSandbox(InstantSource clock) {
        super("2024-05-18", "dataworks");
        this.clock = clock;
    }

    /** Adds a simple and a standard workspace, with an object for each way that a deployment can go. */
    public synchronized DataWorksSandbox seed() {
        addWorkspace(10001, false);
        addNode(10001, "7000000000000000001", "load_orders");
        addWorkflow(
                10001, "7000000000000000002", "daily_report", List.of("7000000000000000003", "7000000000000000004"));
        addNode(10001, "7000000000000000005", "broken_sql")
                .stage("PROD_CHECK")
                .fails("ODPS-0130161: syntax error at line 3");
        addNode(10001, "7000000000000000006", "terminated").stage("PROD_CHECK").terminatesRun();
        addWorkspace(10002, true);
        addNode(10002, "7000000000000000011", "monthly_close");
        objects.values().forEach(object -> object.pipeline.forEach(stage -> stage.takes(Duration.ofMillis(500))));
        approvalDelay = Duration.ofSeconds(30);
        return this;
    }

    public synchronized void addWorkspace(long id, boolean standard) {
        standardMode.put(id, standard);
    }

    /** Adds a node with the usual pipeline of its workspace's mode. Its id is made of digits. */
    public synchronized Deployable addNode(long projectId, String id, String name) {
        List<StagePlan> pipeline =
                isStandard(projectId) ? StagePlan.standard(StagePlan.Approval.SILENT) : StagePlan.simple();
        Deployable node = new Deployable(projectId, id, name, pipeline, null);
        objects.put(id, node);
        return node;
    }

    public synchronized Deployable addWorkflow(long projectId, String id, String name, List<String> nodeIds) {
        Deployable workflow = addNode(projectId, id, name);
        for (String nodeId : nodeIds) {
            Deployable node =
                    new Deployable(projectId, nodeId, name + "_" + (workflow.nodes.size() + 1), List.of(), workflow);
            workflow.nodes.add(node);
            objects.put(nodeId, node);
        }
        return workflow;
    }

    /** Starts a run as somebody in the console does, and returns its id. */
    public synchronized String startRun(String objectId) {
        return start(requireNonNull(objects.get(objectId)), true, "").id;
    }

    /** Starts an offline run as somebody in the console does, and returns its id. */
    public synchronized String startOfflineRun(String objectId) {
        return start(requireNonNull(objects.get(objectId)), false, "").id;
    }

    public synchronized void approve(String runId) {
        requireNonNull(runs.get(runId)).approveAt(clock.instant());
    }

    /** Ends a run as somebody in the console does. */
    public synchronized void end(String runId, String status) {
        catchUp();
        requireNonNull(runs.get(runId)).end(status, "发布流程已终止");
    }

    /** Whether an abolished run reads Cancel or Termination. */
    public synchronized void abolishAs(String status) {
        abolishedStatus = status;
    }

    /** Keeps a new run out of listings for a while. */
    public synchronized void lagListings(Duration lag) {
        listingLag = lag;
    }

    /** Whether the caller has the workspace's O&M role. Without it, no stage can be advanced. */
    public synchronized void setOperationsRole(boolean granted) {
        mayDeploy = granted;
    }

    /** Throttles calls beyond a quota. The Basic edition has 5 a second and 100 a day. */
    public synchronized void limitCalls(int perSecond, int perDay) {
        callsPerSecond = perSecond;
        callsPerDay = perDay;
    }

    /** Every run, oldest first. */
    public synchronized List<Booked> runs() {
        catchUp();
        return runs.values().stream()
                .map(run -> new Booked(run.id, run.object.id, run.status(), List.copyOf(run.advanced)))
                .toList();
    }

    public synchronized boolean isOnline(String objectId) {
        catchUp();
        return requireNonNull(objects.get(objectId)).online;
    }

    /** Each advance that tried to skip a stage or to repeat an accepted one. */
    public synchronized List<String> brokenRules() {
        return List.copyOf(brokenRules);
    }

    @Override
    public Map<String, String> variables() {
        return Map.of("DATAWORKS_ENDPOINT", url());
    }

    @Override
    protected synchronized ObjectNode answer(RpcCall call) {
        admit();
        catchUp();
        return switch (call.action()) {
            case "GetProject" -> project(call.by("GET").query().number("Id"));
            case "CreatePipelineRun" -> create(call.by("POST").form());
            case "GetPipelineRun" ->
                Json.object()
                        .set(
                                "Pipeline",
                                run(call.by("GET").query(), call.query().required("Id"))
                                        .toJson());
            case "ExecPipelineRunStage" ->
                advance(
                        run(call.by("POST").query(), call.form().required("Id")),
                        call.form().required("Code"));
            case "AbolishPipelineRun" ->
                abolish(run(call.by("POST").form(), call.form().required("Id")));
            case "ListPipelineRuns" -> listRuns(call.by("GET").query());
            case "ListPipelineRunItems" -> listItems(call.by("GET").query());
            default -> throw unknownAction();
        };
    }

    private void admit() {
        Instant now = clock.instant();
        admitted.removeIf(call -> call.isBefore(now.minus(Duration.ofDays(1))));
        if (admitted.size() >= callsPerDay
                || admitted.stream()
                                .filter(call -> call.isAfter(now.minusSeconds(1)))
                                .count()
                        >= callsPerSecond) {
            throw new Refusal(400, "9990020002", "Throttling.User");
        }
        admitted.add(now);
    }

    private void catchUp() {
        Instant now = clock.instant();
        runs.values().forEach(run -> run.catchUp(now));
    }

    private boolean isStandard(long projectId) {
        Boolean standard = standardMode.get(projectId);
        if (standard == null) {
            throw new Refusal(400, "1101080008", "The project " + projectId + " does not exist.");
        }
        return standard;
    }

    private long projectOf(RpcCall.Parameters parameters) {
        long projectId = parameters.number("ProjectId");
        isStandard(projectId);
        return projectId;
    }

    private ObjectNode project(long id) {
        ObjectNode project = Json.object()
                .put("Id", id)
                .put("Name", "workspace_" + id)
                .put("DisplayName", "工作空间 " + id)
                .put("Owner", ACCOUNT)
                .put("Status", "Available")
                .put("DevEnvironmentEnabled", isStandard(id));
        return Json.object().set("Project", project);
    }

    private ObjectNode create(RpcCall.Parameters form) {
        long projectId = projectOf(form);
        String type = form.required("Type");
        if (!type.matches("Online|Offline")) {
            throw RpcCall.invalid("Type");
        }
        JsonNode ids = form.json("ObjectIds");
        if (!ids.isArray() || ids.isEmpty()) {
            throw RpcCall.invalid("ObjectIds");
        }
        // Ids after the first are ignored without a word.
        String id = ids.get(0).asText();
        Deployable object = objects.get(id);
        if (object == null || object.projectId != projectId || object.workflow != null) {
            throw new Refusal(400, "5801489541076353033", "未找到发布对象: [" + id + "]");
        }
        return Json.object()
                .put(
                        "Id",
                        start(
                                        object,
                                        type.equals("Online"),
                                        form.optional("Description").orElse(""))
                                .id);
    }

    private PipelineRun start(Deployable object, boolean online, String description) {
        PipelineRun run = new PipelineRun(object, online, description, clock.instant());
        if (approvalDelay != null) {
            run.approveAt(run.created.plus(approvalDelay));
        }
        runs.put(run.id, run);
        return run;
    }

    private PipelineRun run(RpcCall.Parameters withProject, String id) {
        long projectId = projectOf(withProject);
        PipelineRun run = runs.get(id);
        if (run == null || run.object.projectId != projectId) {
            throw new Refusal(400, "Sandbox.RunNotFound", "The pipeline run " + id + " does not exist.");
        }
        return run;
    }

    private ObjectNode advance(PipelineRun run, String code) {
        if (!mayDeploy) {
            throw new Refusal(400, "Sandbox.NoRole", "当前用户没有发布权限");
        }
        run.ruleBrokenBy(code).ifPresent(brokenRules::add);
        run.advance(code, clock.instant());
        return Json.object().put("Success", true);
    }

    private ObjectNode abolish(PipelineRun run) {
        run.requireOpen();
        run.end(abolishedStatus, "");
        return Json.object().put("Success", true);
    }

    private ObjectNode listRuns(RpcCall.Parameters query) {
        long projectId = projectOf(query);
        Instant listedUpTo = clock.instant().minus(listingLag);
        List<ObjectNode> found = runs.values().stream()
                .filter(run -> run.object.projectId == projectId && !run.created.isAfter(listedUpTo))
                .filter(run ->
                        query.optional("ObjectId").map(run.object.id::equals).orElse(true))
                .filter(run ->
                        query.optional("Status").map(run.status()::equals).orElse(true))
                .filter(run -> query.optional("Creator").map(ACCOUNT::equals).orElse(true))
                .map(PipelineRun::toJson)
                .toList();
        return page(query, "PipelineRuns", found);
    }

    private ObjectNode listItems(RpcCall.Parameters query) {
        PipelineRun run = run(query, query.required("PipelineRunId"));
        String status = run.status().replace("Cancel", "Termination");
        return page(query, "PipelineRunItems", run.object.asItems(status, run.created.toEpochMilli()));
    }

    private static ObjectNode page(RpcCall.Parameters query, String listName, List<ObjectNode> all) {
        int number = query.number("PageNumber", 1, 1, Integer.MAX_VALUE);
        int size = query.number("PageSize", 10, 1, 100);
        ObjectNode page =
                Json.object().put("PageNumber", number).put("PageSize", size).put("TotalCount", all.size());
        all.stream().skip((number - 1L) * size).limit(size).forEach(page.putArray(listName)::add);
        return Json.object().set("PagingInfo", page);
    }
}
