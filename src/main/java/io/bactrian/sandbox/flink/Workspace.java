package io.bactrian.sandbox.flink;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An instance, with the rules for what is in it. */
final class Workspace {
    static final int MOST_TAGS = 20;

    private static final ZoneId BILLING_ZONE = ZoneId.of("Asia/Shanghai");

    final String id;
    final String region;
    final String name;
    final Lifecycle life = new Lifecycle("RUNNING", "CREATING");
    final Map<String, Project> namespaces = new LinkedHashMap<>();
    final Map<String, String> tags = new TreeMap<>();
    Size size;
    Size crossZone = Size.NONE;
    /** What a subscription may use by the hour on top; none sets no limit. */
    Size elastic = Size.NONE;

    String vpcId = FlinkSandbox.VPC;
    JsonNode vswitchIds = Json.array().add(FlinkSandbox.VSWITCH);
    JsonNode storage = Json.object().put("FullyManaged", true);

    /** Null unless it is a subscription. */
    @Nullable
    Instant expiry;

    private final Instant created = Instant.now();

    Workspace(String id, String region, String name, Size size) {
        this.id = id;
        this.region = region;
        this.name = name;
        this.size = size;
        namespaces.put(name + "-default", new Project("SUCCESS"));
    }

    boolean subscribed() {
        return expiry != null;
    }

    void extend(int months) {
        expiry = requireNonNullElse(expiry, Instant.now())
                .atZone(BILLING_ZONE)
                .plusMonths(months)
                .toInstant();
    }

    void advance(Duration workTime) {
        life.advance(workTime);
        namespaces.values().forEach(namespace -> namespace.life.advance(workTime.dividedBy(10)));
        namespaces.values().removeIf(namespace -> namespace.life.isGone());
    }

    Project namespace(String namespace) {
        return Optional.ofNullable(namespaces.get(namespace))
                .orElseThrow(() -> new Refusal(404, "Namespace.NotFound", "The namespace does not exist."));
    }

    boolean isBuiltIn(String namespace) {
        return namespace.equals(name + "-default") || namespace.equals(name + "-default-ha");
    }

    /** Refuses unless a namespace of this share fits among the CUs of its kind, beside all others. */
    void requireRoom(String namespace, Size share, boolean ha) {
        requireRoom(isCrossZone(ha) ? crossZone : size, share, namespace, isCrossZone(ha));
    }

    /** Refuses unless the single-zone namespaces fit in a new size. */
    void requireRoom(Size total) {
        requireRoom(total, Size.NONE, "", false);
    }

    private boolean isCrossZone(boolean ha) {
        return ha && !crossZone.equals(Size.NONE);
    }

    private void requireRoom(Size total, Size more, String except, boolean inCrossZone) {
        Size held = namespaces.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(except) && isCrossZone(entry.getValue().ha) == inCrossZone)
                .map(entry -> entry.getValue().share(subscribed()))
                .reduce(more, Size::plus);
        if (held.exceeds(total)) {
            throw new Refusal(400, "Resource.NotEnough", "The namespaces would hold more than the instance has.");
        }
    }

    void tag(Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(tags);
        all.putAll(more);
        if (all.size() > MOST_TAGS || more.containsKey("")) {
            throw RpcCall.invalid("Tag");
        }
        tags.putAll(more);
    }

    List<ObjectNode> namespacesToJson() {
        return namespaces.entrySet().stream()
                .map(entry -> entry.getValue().toJson(entry.getKey(), subscribed()))
                .toList();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("InstanceId", id)
                .put("InstanceName", name)
                .put("Region", region)
                .put("ZoneId", region + "-a")
                .put("ChargeType", subscribed() ? "PRE" : "POST")
                .put("ClusterStatus", life.state())
                .put("OrderState", life.isGone() ? "RELEASE" : "NORMAL")
                .put("VpcId", vpcId)
                .put("Ha", isCrossZone(true))
                .put("ResourceCreateTime", created.toEpochMilli());
        if (expiry != null) {
            json.put("ResourceExpiredTime", expiry.toEpochMilli());
        }
        json.set("ResourceSpec", size.toJson());
        if (isCrossZone(true)) {
            json.set("HaResourceSpec", crossZone.toJson());
            json.set("HaVSwitchIds", Json.array().add(FlinkSandbox.VSWITCH + "-b"));
        }
        if (!elastic.equals(Size.NONE)) {
            json.put("Elastic", true).set("ElasticResourceSpec", elastic.toJson());
        }
        json.set("VSwitchIds", vswitchIds);
        json.set("Storage", storage);
        json.putObject("OssInfo")
                .put("AccessId", FlinkSandbox.STORAGE_KEY + "-id")
                .put("AccessKey", FlinkSandbox.STORAGE_KEY + "-secret")
                .put("Bucket", "flink-" + id)
                .put("Endpoint", "oss-" + region + "-internal.aliyuncs.com");
        ArrayNode list = json.putArray("Tags");
        tags.forEach((key, value) -> list.addObject().put("Key", key).put("Value", value));
        return json;
    }
}
