package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The service in one region, for one operation. Reads return every page and repeat once after a transient error. */
final class FlinkClient {
    static final String RESOURCE_TYPE = "vvpinstance";

    private static final int PAGE_SIZE = 100;
    private static final int IDS_PER_CALL = 20;
    private static final String LIST_MOVED = "ListChanged";

    private final OpenApiCaller caller;
    private final String region;
    private final Duration retryPause;
    private @Nullable String lastRequestId;

    FlinkClient(OpenApiCaller caller, String region, Duration retryPause) {
        this.caller = caller;
        this.region = region;
        this.retryPause = retryPause;
    }

    static boolean isTransient(CloudFailure failure) {
        return failure.isOutcomeUnknown()
                || OpenApiCaller.isThrottled(failure)
                || failure.code().equals(LIST_MOVED);
    }

    CloudAccess access() {
        return caller.access();
    }

    String region() {
        return region;
    }

    @Nullable
    String lastRequestId() {
        return lastRequestId;
    }

    /** The start of a write to an instance or to one of its namespaces. */
    Call on(String instanceId, Action action) {
        return Call.of(action).form("Region", region).form("InstanceId", instanceId);
    }

    /** The start of a call about tags, which names its region differently from the rest. */
    Call onTags(List<String> instanceIds, Action action) {
        return Call.of(action)
                .query("RegionId", region)
                .query("ResourceType", RESOURCE_TYPE)
                .numbered("ResourceId.#", instanceIds);
    }

    List<Map<String, String>> regions() {
        return read(Call.of(Action.DESCRIBE_REGIONS))
                .path("Regions")
                .valueStream()
                .<Map<String, String>>map(each -> new TreeMap<>(Map.of(
                        "region_id", each.path("Region").asText(""),
                        "region_name", each.path("RegionName").asText(""))))
                .toList();
    }

    List<String> zones() {
        return read(Call.of(Action.DESCRIBE_ZONES).query("Region", region))
                .path("ZoneIds")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    /** The instances that exist, narrowed by id and name where given. The service's own filters may match loosely. */
    List<Instance> instances(@Nullable String id, @Nullable String name) {
        Call call = Call.of(Action.DESCRIBE_INSTANCES).query("InstanceId", id).query("InstanceName", name);
        return twice(() -> pages(call, "Instances", "InstanceId")).stream()
                .map(Instance::from)
                .filter(instance -> !instance.in(Instance.DELETED))
                .filter(instance -> id == null || instance.instanceId().equals(id))
                .filter(instance -> name == null || instance.name().equals(name))
                .toList();
    }

    Optional<Instance> find(String id) {
        return instances(id, null).stream().findFirst();
    }

    Instance instance(String id) {
        return find(id).orElseThrow(() -> new Failure(
                "InstanceNotFound",
                "There is no instance " + id + " in " + region + ".",
                "Check the id and the region; `bactrian flink describe` lists the instances."));
    }

    List<Namespace> namespaces(String instanceId) {
        Call call = Call.of(Action.DESCRIBE_NAMESPACES).query("InstanceId", instanceId);
        return twice(() -> pages(call, "Namespaces", "Namespace")).stream()
                .map(Namespace::from)
                .toList();
    }

    /** Tags by instance, in the order asked. With no ids, those of every instance that has some. */
    Map<String, Map<String, String>> tags(List<String> instanceIds) {
        Map<String, Map<String, String>> tags = new LinkedHashMap<>();
        instanceIds.forEach(id -> tags.put(id, new TreeMap<>()));
        int from = 0;
        do {
            List<String> some = instanceIds.subList(from, Math.min(instanceIds.size(), from + IDS_PER_CALL));
            for (JsonNode tag : tagPages(onTags(some, Action.LIST_TAGS))) {
                tags.computeIfAbsent(tag.path("ResourceId").asText(""), id -> new TreeMap<>())
                        .put(tag.path("TagKey").asText(""), tag.path("TagValue").asText(""));
            }
            from += IDS_PER_CALL;
        } while (from < instanceIds.size());
        return tags;
    }

    JsonNode read(Call call) {
        return twice(() -> send(call));
    }

    /** Sends a call exactly once. */
    JsonNode send(Call call) {
        Action action = call.action();
        JsonNode reply;
        try {
            reply = action.isGet()
                    ? caller.get(action.toString(), call.query())
                    : caller.post(action.toString(), call.query(), call.form());
        } catch (CloudFailure e) {
            if (OpenApiCaller.wasNeverSent(e)) {
                throw e;
            }
            boolean forbidden = e.code().startsWith("Forbidden") || e.code().startsWith("NoPermission");
            String remedy = forbidden ? action.howToAllow() : e.remedy();
            throw new CloudFailure(e.code(), e.getMessage(), remedy, e.httpStatus(), e.requestId());
        }
        lastRequestId = reply.path("RequestId").textValue();
        if (!reply.path("Success").asBoolean()) {
            // Taken for an empty list, a stranger's reply would make an instance look missing, and so be bought again.
            throw new CloudFailure(
                    CloudFailure.NO_REPLY,
                    "The reply to " + action + " does not say whether it succeeded.",
                    "Check that the endpoint is that of Flink, and any proxy on the way.",
                    200,
                    lastRequestId);
        }
        return reply;
    }

    private List<JsonNode> pages(Call call, String list, String key) {
        Map<String, JsonNode> items = new LinkedHashMap<>();
        long firstCount = 0;
        for (int page = 1; ; page++) {
            JsonNode reply =
                    send(call.query("Region", region).query("PageIndex", page).query("PageSize", PAGE_SIZE));
            long count = reply.path("TotalCount").asLong();
            if (page == 1) {
                firstCount = count;
            } else if (count != firstCount) {
                // An item that goes between two pages moves another to the page already read.
                throw new CloudFailure(
                        LIST_MOVED, list + " came or went while the list was read.", "Try again.", 200, lastRequestId);
            }
            int before = items.size();
            reply.path(list).forEach(item -> items.put(item.path(key).asText(), item));
            boolean more =
                    items.size() < count || page < reply.path("TotalPage").asLong();
            if (items.size() == before && items.size() < count) {
                // What is missing may be the very instance that would otherwise be bought again.
                throw new CloudFailure(
                        LIST_MOVED,
                        "The service counts " + count + " " + list + " and listed " + items.size() + ".",
                        "Try again.",
                        200,
                        lastRequestId);
            }
            if (!more || items.size() == before) {
                return List.copyOf(items.values());
            }
        }
    }

    private List<JsonNode> tagPages(Call call) {
        List<JsonNode> tags = new ArrayList<>();
        Set<String> tokens = new HashSet<>();
        String token = null;
        do {
            JsonNode reply = read(call.query("NextToken", token));
            reply.path("TagResources").forEach(tags::add);
            token = reply.path("NextToken").asText("");
        } while (!token.isEmpty() && tokens.add(token));
        return tags;
    }

    private <T> T twice(Supplier<T> read) {
        try {
            return read.get();
        } catch (CloudFailure e) {
            if (!isTransient(e)) {
                throw e;
            }
            Backoff.pause(retryPause);
            return read.get();
        }
    }
}
