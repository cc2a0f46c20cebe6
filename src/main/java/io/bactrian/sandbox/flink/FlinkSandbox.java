package io.bactrian.sandbox.flink;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import io.bactrian.sandbox.rpc.RpcSandbox;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The foasconsole API, version 2021-10-28. Its prices are made up, and it keeps a book of every order. */
public final class FlinkSandbox extends RpcSandbox {
    public static final String REGION = "cn-hangzhou";
    public static final String VPC = "vpc-sandbox";
    public static final String VSWITCH = "vsw-sandbox";

    /** How the storage keys in every description of an instance begin. A client must not pass them on. */
    public static final String STORAGE_KEY = "sandbox-storage-key";

    private static final Map<String, String> REGIONS = new TreeMap<>(
            Map.of(REGION, "华东1（杭州）", "cn-beijing", "华北2（北京）", "cn-shanghai", "华东2（上海）", "ap-southeast-1", "新加坡"));
    private static final long FIRST_ORDER_ID = 211_000_000_000_001L;

    /** A write that took effect; the price is null unless it was an order. */
    public record Write(
            String action, String instanceId, @Nullable BigDecimal price) {}

    private final Map<String, Workspace> workspaces = new LinkedHashMap<>();
    private final List<Write> writes = new ArrayList<>();
    private final Deque<Stale> unseen = new ArrayDeque<>();
    private Duration workTime = Duration.ZERO;
    private int readLag;
    private long reads;

    /** What reads show until a write becomes visible, which is after the read with this number. */
    private record Stale(Listing before, long lastRead) {}

    public FlinkSandbox() {
        super("2021-10-28", "stream");
    }

    /** Adds a pay-as-you-go instance and a subscription, and makes new instances take three seconds. */
    public synchronized FlinkSandbox seed() {
        String streaming = addInstance("streaming", 8);
        addNamespace(streaming, "orders", 4);
        String reporting = addInstance("reporting", 4);
        subscribe(reporting, Instant.now().plus(Duration.ofDays(20)));
        setWorkTime(Duration.ofSeconds(3));
        return this;
    }

    @Override
    public Map<String, String> variables() {
        return Map.of("FLINK_ENDPOINT", url());
    }

    /** How long an instance takes to come or go; a namespace takes a tenth. It holds for those under way too. */
    public synchronized void setWorkTime(Duration time) {
        workTime = time;
    }

    /** After each write, this many reads still show what was there before it. Setting it ends the present lag. */
    public synchronized void setReadLag(int staleReads) {
        readLag = staleReads;
        unseen.clear();
    }

    /** Adds a running pay-as-you-go instance to {@link #REGION}, and returns its id. */
    public synchronized String addInstance(String name, int cu) {
        Workspace added = new Workspace(nextId(), REGION, name, Size.ofCu(cu));
        added.life.enter("RUNNING");
        workspaces.put(added.id, added);
        return added.id;
    }

    public synchronized void subscribe(String id, Instant expiry) {
        workspace(id).expiry = expiry;
    }

    /** Adds cross-zone CUs, and the built-in namespace that comes with them. */
    public synchronized void addCrossZone(String id, int cu) {
        Workspace instance = workspace(id);
        Project builtIn = new Project("SUCCESS");
        builtIn.ha = true;
        instance.crossZone = Size.ofCu(cu);
        instance.namespaces.put(instance.name + "-default-ha", builtIn);
    }

    /** Shows that a subscription may use this many CUs by the hour on top. */
    public synchronized void addElastic(String id, int cu) {
        workspace(id).elastic = Size.ofCu(cu);
    }

    public synchronized void setState(String id, String state) {
        workspace(id).life.enter(state);
    }

    public synchronized void addNamespace(String id, String name, int cu) {
        Project added = new Project("SUCCESS");
        added.assign(Size.ofCu(cu), workspace(id).subscribed());
        workspace(id).namespaces.put(name, added);
    }

    public synchronized void runJobs(String id, String namespace, double cpu) {
        workspace(id).namespace(namespace).usedCpu = cpu;
    }

    public synchronized void addTag(String id, String key, String value) {
        workspace(id).tags.put(key, value);
    }

    /** The instances of this name that have not been deleted, as they truly are. */
    public synchronized List<JsonNode> instances(String name) {
        advance();
        return workspaces.values().stream()
                .filter(each -> each.name.equals(name) && !each.life.isGone())
                .<JsonNode>map(Workspace::toJson)
                .toList();
    }

    /** An instance's namespaces by name, as they truly are. */
    public synchronized Map<String, JsonNode> namespaces(String id) {
        advance();
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        workspace(id)
                .namespacesToJson()
                .forEach(each -> byName.put(each.path("Namespace").asText(), each));
        return byName;
    }

    public synchronized Map<String, String> tags(String id) {
        return Map.copyOf(workspace(id).tags);
    }

    /** The writes that took effect, oldest first. */
    public synchronized List<Write> writes() {
        return List.copyOf(writes);
    }

    /** The writes that were paid for or refunded. */
    public synchronized List<Write> orders() {
        return writes.stream().filter(write -> write.price() != null).toList();
    }

    @Override
    protected synchronized ObjectNode answer(RpcCall call) {
        advance();
        RpcCall.Parameters form = call.form();
        call.by(call.action().startsWith("Describe") ? "GET" : "POST");
        ObjectNode reply =
                switch (call.action()) {
                    case "DescribeSupportedRegions" -> regions();
                    case "DescribeSupportedZones" ->
                        zones(call.query().optional("Region").orElse(REGION));
                    case "DescribeInstances" -> listing().instances(call.query());
                    case "DescribeNamespaces" -> listing().namespaces(call.query());
                    case "ListTagResources" -> listing().tags(call.query());
                    case "QueryCreateInstancePrice" -> quote(Shop.quoteForNew(form));
                    case "QueryModifyInstancePrice" -> quote(Shop.priceOfResize(target(form), form));
                    case "QueryRenewInstancePrice" ->
                        quote(Shop.renew(target(form), form).price());
                    case "QueryConvertInstancePrice" ->
                        quote(Shop.subscribe(target(form), form).price());
                    case "QueryConvertPrepayInstancePrice" ->
                        quote(Shop.unsubscribe(target(form)).price());
                    case "CreateInstance" -> Json.object().set("OrderInfo", sell(call, Shop.create(form, nextId())));
                    case "ModifyInstanceSpec" ->
                        sell(call, Shop.resize(target(form), form)).retain("OrderId");
                    case "RenewInstance" ->
                        sell(call, Shop.renew(target(form), form)).retain("OrderId");
                    case "ConvertInstance" ->
                        sell(call, Shop.subscribe(target(form), form)).retain("OrderId");
                    case "ConvertPrepayInstance" ->
                        sell(call, Shop.unsubscribe(target(form))).retain("OrderId");
                    case "DeleteInstance" -> edit(call, List.of(target(form)), Edits::delete);
                    case "CreateNamespace" ->
                        edit(call, List.of(target(form)), each -> Edits.createNamespace(each, form));
                    case "ModifyNamespaceSpecV2" ->
                        edit(call, List.of(target(form)), each -> Edits.resizeNamespace(each, call));
                    case "DeleteNamespace" ->
                        edit(call, List.of(target(form)), each -> Edits.deleteNamespace(each, form));
                    case "TagResources" -> edit(call, tagged(call.query()), each -> Edits.tag(each, call.query()));
                    case "UntagResources" -> edit(call, tagged(call.query()), each -> Edits.untag(each, call.query()));
                    default -> throw unknownAction();
                };
        return reply.put("Success", true);
    }

    static void requireRegion(String region) {
        if (!REGIONS.containsKey(region)) {
            throw RpcCall.invalid("Region");
        }
    }

    private static ObjectNode regions() {
        ArrayNode regions = Json.array();
        REGIONS.forEach((id, name) -> regions.addObject().put("Region", id).put("RegionName", name));
        return Json.object().set("Regions", regions);
    }

    private static ObjectNode zones(String region) {
        requireRegion(region);
        return Json.object().set("ZoneIds", Json.array().add(region + "-a").add(region + "-b"));
    }

    private static ObjectNode quote(BigDecimal price) {
        return Json.object()
                .set(
                        "PriceInfo",
                        Json.object()
                                .put("Currency", "CNY")
                                .put("OriginalAmount", price)
                                .put("DiscountAmount", 0)
                                .put("TradeAmount", price));
    }

    private ObjectNode sell(RpcCall call, Shop.Offer offer) {
        Listing before = Listing.of(workspaces.values());
        Workspace sold = offer.fill().get();
        workspaces.put(sold.id, sold);
        wrote(new Write(call.action(), sold.id, offer.price()), before);
        return Json.object().put("InstanceId", sold.id).put("OrderId", FIRST_ORDER_ID + writes.size());
    }

    private ObjectNode edit(RpcCall call, List<Workspace> targets, Consumer<Workspace> change) {
        Listing before = Listing.of(workspaces.values());
        for (Workspace target : targets) {
            change.accept(target);
            wrote(new Write(call.action(), target.id, null), before);
        }
        return Json.object();
    }

    private void wrote(Write write, Listing before) {
        writes.add(write);
        unseen.add(new Stale(before, reads + readLag));
    }

    private Listing listing() {
        reads++;
        unseen.removeIf(stale -> stale.lastRead() < reads);
        return unseen.isEmpty()
                ? Listing.of(workspaces.values())
                : unseen.getFirst().before();
    }

    private void advance() {
        workspaces.values().forEach(each -> each.advance(workTime));
    }

    private Workspace target(RpcCall.Parameters form) {
        return live(form.required("Region"), form.required("InstanceId"));
    }

    private List<Workspace> tagged(RpcCall.Parameters query) {
        String region = Forms.tagRegion(query);
        query.required("ResourceId.1");
        return Forms.numbered(query, "ResourceId.#").stream()
                .map(id -> live(region, id))
                .toList();
    }

    private Workspace live(String region, String id) {
        return Optional.ofNullable(workspaces.get(id))
                .filter(found -> found.region.equals(region) && !found.life.isGone())
                .orElseThrow(() -> new Refusal(404, "Instance.NotFound", "The instance does not exist."));
    }

    private Workspace workspace(String id) {
        return requireNonNull(workspaces.get(id), id);
    }

    private String nextId() {
        return String.format(Locale.ROOT, "f-cn-sandbox%03d", workspaces.size() + 1);
    }
}
