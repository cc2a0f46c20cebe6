package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.util.HashMap;
import java.util.Map;

/** The calls on a logstore's index. */
public final class IndexCalls {
    private final Map<Logstore, JsonNode> indexes = new HashMap<>();

    IndexCalls() {}

    /** Gives the seeded logstore a full-text index. */
    synchronized void seed(SlsSandbox service) {
        indexes.put(
                service.logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE),
                Json.parse("{\"line\": {\"token\": [\",\", \" \"]}}"));
    }

    synchronized Reply handle(String action, Logstore logstore, Request request) {
        switch (action) {
            case "GetIndex" -> {
                return Reply.json(200, existing(logstore));
            }
            case "CreateIndex" -> {
                if (indexes.putIfAbsent(logstore, body(request)) != null) {
                    throw new Refusal(400, "IndexAlreadyExist", "log store index is already created");
                }
            }
            case "UpdateIndex" -> indexes.replace(logstore, existing(logstore), body(request));
            default -> indexes.remove(logstore);
        }
        return Reply.empty(200);
    }

    private JsonNode existing(Logstore logstore) {
        JsonNode index = indexes.get(logstore);
        if (index == null) {
            throw new Refusal(404, "IndexConfigNotExist", "index config doesn't exist");
        }
        return index;
    }

    private static JsonNode body(Request request) {
        return Json.tryParse(request.text())
                .filter(JsonNode::isObject)
                .orElseThrow(() -> new Refusal(400, "IndexInfoInvalid", "the index is not a JSON object"));
    }
}
