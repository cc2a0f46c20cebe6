package io.bactrian.flink;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The writes to an instance's tags, each verified by listing them. */
record TagTasks(FlinkClient client) {
    static final int MOST_TAGS = 20;

    Task tag(String id, Map<String, String> tags) {
        Predicate<Map<String, String>> done = found -> found.entrySet().containsAll(tags.entrySet());
        Call call = client.onTags(List.of(id), Action.TAG)
                .numbered("Tag.#.Key", tags.keySet())
                .numbered("Tag.#.Value", tags.values());
        return new Task(FlinkOperations.tag_resources, id, null, () -> plan(id, done, effect(tags) + " on ", call));
    }

    Task untag(String id, List<String> keys) {
        Predicate<Map<String, String>> done = found -> Collections.disjoint(found.keySet(), keys);
        Call call = client.onTags(List.of(id), Action.UNTAG).numbered("TagKey.#", keys);
        return new Task(
                FlinkOperations.untag_resources,
                id,
                null,
                () -> plan(id, done, "remove the tags " + String.join(", ", keys) + " from ", call));
    }

    static String effect(Map<String, String> tags) {
        return tags.entrySet().stream()
                .map(tag -> tag.getKey() + ":" + tag.getValue())
                .collect(Collectors.joining(", ", "set the tags ", ""));
    }

    private Change plan(String id, Predicate<Map<String, String>> done, String effect, Call call) {
        Instance instance = client.instance(id);
        Supplier<Sighting> look = () -> {
            Map<String, String> found = client.tags(List.of(id)).getOrDefault(id, Map.of());
            return done.test(found)
                    ? new Sighting(Sighting.Stage.DONE, Action.LIST_TAGS, "as asked", found)
                    : new Sighting(Sighting.Stage.MISSING, Action.LIST_TAGS, "not as asked", found);
        };
        Sighting now = look.get();
        ObjectNode details = Change.about(instance);
        return now.shows()
                ? new Change.None(details.put("note", "Its tags are as asked."), now, look)
                : new Change.Edit(
                        details.set("before", Json.tree(requireNonNull(now.seen()))),
                        effect + instance.label(),
                        call,
                        look,
                        false);
    }
}
