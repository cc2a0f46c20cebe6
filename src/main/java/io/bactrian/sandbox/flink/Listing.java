package io.bactrian.sandbox.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.rpc.RpcCall;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What reads see: the instances as they were at one moment. */
record Listing(List<Entry> entries) {
    private static final int TAGS_PER_PAGE = 10;

    record Entry(ObjectNode instance, List<ObjectNode> namespaces) {
        String id() {
            return instance.path("InstanceId").asText();
        }
    }

    static Listing of(Collection<Workspace> workspaces) {
        return new Listing(workspaces.stream()
                .map(each -> new Entry(each.toJson(), each.namespacesToJson()))
                .toList());
    }

    /** The name filter matches a part of the name, which is the looser of what the service may do. */
    ObjectNode instances(RpcCall.Parameters query) {
        String name = query.optional("InstanceName").orElse("");
        List<ObjectNode> found = in(query.required("Region"))
                .filter(entry ->
                        query.optional("InstanceId").map(entry.id()::equals).orElse(true))
                .map(Entry::instance)
                .filter(instance -> instance.path("InstanceName").asText().contains(name))
                .toList();
        return page(query, "Instances", found);
    }

    ObjectNode namespaces(RpcCall.Parameters query) {
        String id = query.required("InstanceId");
        List<ObjectNode> found = in(query.required("Region"))
                .filter(entry -> entry.id().equals(id))
                .flatMap(entry -> entry.namespaces().stream())
                .toList();
        return page(query, "Namespaces", found);
    }

    ObjectNode tags(RpcCall.Parameters query) {
        List<String> ids = Forms.numbered(query, "ResourceId.#");
        List<ObjectNode> found = in(Forms.tagRegion(query))
                .filter(entry -> ids.isEmpty() || ids.contains(entry.id()))
                .flatMap(entry -> entry.instance()
                        .path("Tags")
                        .valueStream()
                        .map(tag -> Json.object()
                                .put("ResourceId", entry.id())
                                .put("ResourceType", "vvpinstance")
                                .put("TagKey", tag.path("Key").asText())
                                .put("TagValue", tag.path("Value").asText())))
                .toList();
        int from = query.number("NextToken", 0, 0, Integer.MAX_VALUE - TAGS_PER_PAGE);
        ObjectNode reply = Json.object()
                .put("NextToken", from + TAGS_PER_PAGE < found.size() ? String.valueOf(from + TAGS_PER_PAGE) : "");
        reply.putArray("TagResources")
                .addAll(found.stream().skip(from).limit(TAGS_PER_PAGE).toList());
        return reply;
    }

    private Stream<Entry> in(String region) {
        FlinkSandbox.requireRegion(region);
        return entries.stream()
                .filter(entry -> entry.instance().path("Region").asText().equals(region));
    }

    private static ObjectNode page(RpcCall.Parameters query, String list, List<ObjectNode> all) {
        int index = query.number("PageIndex", 1, 1, Integer.MAX_VALUE);
        int size = query.number("PageSize", 10, 1, 100);
        ObjectNode reply = Json.object()
                .put("PageIndex", index)
                .put("PageSize", size)
                .put("TotalCount", all.size())
                .put("TotalPage", (all.size() + size - 1) / size);
        reply.putArray(list)
                .addAll(all.stream().skip((index - 1L) * size).limit(size).toList());
        return reply;
    }
}
