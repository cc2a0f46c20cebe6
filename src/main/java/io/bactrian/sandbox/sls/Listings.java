package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The calls that list and describe projects and logstores. */
final class Listings {
    private static final int LARGEST_PAGE = 500;

    private volatile int pageLimit = LARGEST_PAGE;

    void limitPages(int names) {
        pageLimit = names;
    }

    Reply projects(Collection<String> projects, Request request) {
        List<String> all = named(projects.stream(), request.query("projectName"));
        ArrayNode page = Json.array();
        for (String name : page(all, request)) {
            page.addObject()
                    .put("projectName", name)
                    .put("status", "Normal")
                    .put("owner", "")
                    .put("description", "")
                    .put("region", "cn-hangzhou")
                    .put("createTime", "1700000000")
                    .put("lastModifyTime", "1700000000");
        }
        return reply("projects", page, all.size());
    }

    Reply logstores(Collection<Logstore> logstores, Request request) {
        boolean onlyMetrics = request.query("telemetryType").equals("Metrics");
        List<String> all = named(
                logstores.stream()
                        .filter(store -> !onlyMetrics || store.holdsMetrics())
                        .map(Logstore::name),
                request.query("logstoreName"));
        ArrayNode page = Json.array();
        page(all, request).forEach(page::add);
        return reply("logstores", page, all.size());
    }

    static Reply describe(Logstore logstore) {
        return Reply.json(
                200,
                Json.object()
                        .put("logstoreName", logstore.name())
                        .put("ttl", logstore.keptDays())
                        .put("shardCount", logstore.writableShardIds().size())
                        .put("telemetryType", logstore.holdsMetrics() ? "Metrics" : "")
                        .put("createTime", logstore.created().getEpochSecond())
                        .put("lastModifyTime", logstore.created().getEpochSecond()));
    }

    private static List<String> named(Stream<String> names, String part) {
        return names.filter(name -> name.contains(part)).sorted().toList();
    }

    private List<String> page(List<String> all, Request request) {
        int size = request.query("size").isEmpty() ? LARGEST_PAGE : Call.number("size", request.query("size"));
        if (size > LARGEST_PAGE) {
            throw Call.invalid("size must be at most " + LARGEST_PAGE);
        }
        int offset = request.query("offset").isEmpty() ? 0 : Call.number("offset", request.query("offset"));
        return all.stream().skip(offset).limit(Math.min(size, pageLimit)).toList();
    }

    private static Reply reply(String member, ArrayNode page, int total) {
        ObjectNode body = Json.object().put("count", page.size()).put("total", total);
        return Reply.json(200, body.set(member, page));
    }
}
