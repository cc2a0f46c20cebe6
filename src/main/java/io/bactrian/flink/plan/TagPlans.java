package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.Instance;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What each write to an instance's tags comes to, given the tags that it has. */
public record TagPlans(String region, Instance instance, Map<String, String> present) {
    static final int MOST_TAGS = 20;

    public PlannedChange tag(Map<String, String> tags) {
        ApiCall call = on(ApiAction.TAG).numbered("Tag.#.Key", tags.keySet()).numbered("Tag.#.Value", tags.values());
        return plan(found -> found.entrySet().containsAll(tags.entrySet()), effect(tags) + " on ", call);
    }

    public PlannedChange untag(List<String> keys) {
        ApiCall call = on(ApiAction.UNTAG).numbered("TagKey.#", keys);
        return plan(
                found -> Collections.disjoint(found.keySet(), keys),
                "remove the tags " + String.join(", ", keys) + " from ",
                call);
    }

    public static String effect(Map<String, String> tags) {
        return tags.entrySet().stream()
                .map(tag -> tag.getKey() + ":" + tag.getValue())
                .collect(Collectors.joining(", ", "set the tags ", ""));
    }

    private PlannedChange plan(Predicate<Map<String, String>> done, String effect, ApiCall call) {
        Expectation.OfTags expected = new Expectation.OfTags(
                instance.instanceId(),
                found -> done.test(found)
                        ? new Observation(Observation.Stage.DONE, ApiAction.LIST_TAGS, "as asked", found)
                        : new Observation(Observation.Stage.MISSING, ApiAction.LIST_TAGS, "not as asked", found));
        ObjectNode details = PlannedChange.about(instance);
        return done.test(present)
                ? new PlannedChange.None(
                        details.put("note", "Its tags are as asked."),
                        expected.judge().apply(present),
                        expected)
                : new PlannedChange.Edit(
                        details.set("before", Json.tree(present)), effect + instance.label(), call, expected, false);
    }

    private ApiCall on(ApiAction action) {
        return ApiCall.onTags(region, List.of(instance.instanceId()), action);
    }
}
