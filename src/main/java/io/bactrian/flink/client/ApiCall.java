package io.bactrian.flink.client;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One request. A parameter whose value is null is not sent. */
public record ApiCall(ApiAction action, Map<String, Object> query, Map<String, Object> form) {
    public static final String RESOURCE_TYPE = "vvpinstance";

    public static ApiCall of(ApiAction action) {
        return new ApiCall(action, Map.of(), Map.of());
    }

    /** The start of a write to an instance or to one of its namespaces. */
    public static ApiCall onInstance(String region, String instanceId, ApiAction action) {
        return of(action).form("Region", region).form("InstanceId", instanceId);
    }

    /** The start of a call about tags, which names its region differently from the rest. */
    public static ApiCall onTags(String region, List<String> instanceIds, ApiAction action) {
        return of(action)
                .query("RegionId", region)
                .query("ResourceType", RESOURCE_TYPE)
                .numbered("ResourceId.#", instanceIds);
    }

    public ApiCall query(String name, @Nullable Object value) {
        return new ApiCall(action, with(query, name, value), form);
    }

    public ApiCall form(String name, @Nullable Object value) {
        return new ApiCall(action, query, with(form, name, value));
    }

    /** Adds a list to the query as {@code Name.1}, {@code Name.2} and so on; the pattern has a {@code #} for the number. */
    public ApiCall numbered(String pattern, Collection<String> values) {
        ApiCall call = this;
        int number = 0;
        for (String value : values) {
            call = call.query(pattern.replace("#", String.valueOf(++number)), value);
        }
        return call;
    }

    /** The same parameters for another action, as a quote takes those of its order. */
    public ApiCall as(ApiAction other) {
        return new ApiCall(other, query, form);
    }

    private static Map<String, Object> with(Map<String, Object> parameters, String name, @Nullable Object value) {
        Map<String, Object> more = new TreeMap<>(parameters);
        more.compute(name, (same, old) -> value);
        return more;
    }
}
