package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;

/** The consumer group calls. */
final class GroupCalls {
    private GroupCalls() {}

    static Reply create(Logstore logstore, Request request) {
        JsonNode body = body(request);
        String name = body.path("consumerGroup").asText();
        if (!name.matches("[0-9a-zA-Z_-]{1,128}")) {
            throw invalid("consumerGroup");
        }
        logstore.createGroup(name, timeout(body), order(body));
        return Reply.empty(200);
    }

    static Reply list(Logstore logstore) {
        ArrayNode groups = Json.array();
        for (ConsumerGroup group : logstore.groups()) {
            groups.addObject()
                    .put("name", group.name())
                    .put("timeout", group.timeout().toSeconds())
                    .put("order", group.isOrdered());
        }
        return Reply.json(200, groups);
    }

    static Reply update(ConsumerGroup group, Request request) {
        JsonNode body = body(request);
        group.configure(
                body.has("timeout") ? timeout(body) : group.timeout(),
                body.has("order") ? order(body) : group.isOrdered());
        return Reply.empty(200);
    }

    static Reply delete(Logstore logstore, String group) {
        logstore.deleteGroup(group);
        return Reply.empty(200);
    }

    static Reply heartbeat(ConsumerGroup group, Request request) {
        JsonNode body = body(request);
        if (!body.isArray() || !body.valueStream().allMatch(JsonNode::isInt)) {
            throw invalid("the list of shards");
        }
        if (request.query("consumer").isEmpty()) {
            throw Call.invalid("consumer is missing");
        }
        Set<Integer> listed = body.valueStream().map(JsonNode::intValue).collect(Collectors.toSet());
        return Reply.json(200, group.heartbeat(request.query("consumer"), listed));
    }

    static Reply checkpoints(ConsumerGroup group, Request request) {
        String wanted = request.query("shard");
        ArrayNode checkpoints = Json.array();
        for (int shard : group.shardIds()) {
            if (wanted.isEmpty() || Call.number("shard", wanted) == shard) {
                ConsumerGroup.Checkpoint saved = group.saved(shard);
                checkpoints
                        .addObject()
                        .put("shard", shard)
                        .put("checkpoint", saved.cursor())
                        .put("updateTime", saved.updateTime())
                        .put("consumer", saved.consumer());
            }
        }
        return Reply.json(200, checkpoints);
    }

    static Reply saveCheckpoint(ConsumerGroup group, Request request) {
        JsonNode body = body(request);
        if (!body.path("shard").isInt() || !body.path("checkpoint").isTextual()) {
            throw invalid("shard or checkpoint");
        }
        String cursor = body.path("checkpoint").asText();
        if (!cursor.matches("[A-Za-z0-9+/]+={0,2}") || cursor.length() % 4 != 0) {
            throw new Refusal(400, "InvalidShardCheckPoint", "shard checkpoint not encoded by base64");
        }
        group.save(
                body.path("shard").intValue(),
                cursor,
                request.query("consumer"),
                request.query("forceSuccess").equals("true"));
        return Reply.empty(200);
    }

    private static Duration timeout(JsonNode body) {
        if (!body.path("timeout").isInt() || body.path("timeout").intValue() <= 0) {
            throw invalid("timeout");
        }
        return Duration.ofSeconds(body.path("timeout").intValue());
    }

    private static boolean order(JsonNode body) {
        if (!body.path("order").isBoolean()) {
            throw invalid("order");
        }
        return body.path("order").booleanValue();
    }

    private static JsonNode body(Request request) {
        return Json.tryParse(request.text()).orElseThrow(() -> invalid("the body"));
    }

    private static Refusal invalid(String what) {
        return new Refusal(400, "JsonInfoInvalid", what + " is missing or of the wrong format");
    }
}
