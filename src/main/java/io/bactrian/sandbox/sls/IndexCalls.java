package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The calls on a logstore's index. An update replaces everything, and a read shows what the service filled in. */
public final class IndexCalls {
    private static final int TTL_DAYS = 30;

    private final Map<Logstore, ObjectNode> indexes = new HashMap<>();
    private final Set<Logstore> queryOnly = new HashSet<>();
    private int statusOfNoIndex = 404;

    IndexCalls() {}

    /** Gives the seeded logstore a full-text index. */
    void seed(SlsSandbox service) {
        put(
                service.logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE),
                Json.parse("{\"line\": {\"token\": [\",\", \" \"]}}"));
    }

    /** The index as GetIndex would give it. */
    public synchronized Optional<JsonNode> of(Logstore logstore) {
        return Optional.ofNullable(indexes.get(logstore)).map(ObjectNode::deepCopy);
    }

    /** Replaces an index as someone in the vendor's console would, without a call being counted. */
    public synchronized void put(Logstore logstore, JsonNode index) {
        ObjectNode stored = IndexRules.accept(index, queryOnly.contains(logstore))
                .put("index_mode", "v2")
                .put("storage", "pg")
                .put("ttl", TTL_DAYS)
                .put("lastModifyTime", Instant.now().getEpochSecond());
        indexes.put(logstore, stored);
    }

    /** Finds a text field in new logs, if the index has auto_key_detect on. */
    public synchronized void discover(Logstore logstore, String field) {
        if (existing(logstore).path("line") instanceof ObjectNode line
                && line.path("auto_key_detect").asBoolean()) {
            line.withArrayProperty("auto_text_keys").add(field);
        }
    }

    /** Makes a logstore one of query mode, which has no SQL. */
    public synchronized void makeQueryOnly(Logstore logstore) {
        queryOnly.add(logstore);
    }

    /** The vendor's documents give both 404 and 400 for IndexConfigNotExist. */
    public synchronized void answerNoIndexWith(int status) {
        statusOfNoIndex = status;
    }

    synchronized Reply handle(String action, Logstore logstore, Request request) {
        switch (action) {
            case "GetIndex" -> {
                return Reply.json(200, existing(logstore));
            }
            case "CreateIndex" -> {
                if (indexes.containsKey(logstore)) {
                    throw new Refusal(400, "IndexAlreadyExist", "log store index is already created");
                }
                put(logstore, body(request));
            }
            case "UpdateIndex" -> {
                existing(logstore);
                put(logstore, body(request));
            }
            default -> indexes.remove(logstore, existing(logstore));
        }
        return Reply.empty(200);
    }

    private ObjectNode existing(Logstore logstore) {
        ObjectNode index = indexes.get(logstore);
        if (index == null) {
            throw new Refusal(statusOfNoIndex, "IndexConfigNotExist", "index config doesn't exist");
        }
        return index;
    }

    private static JsonNode body(Request request) {
        IndexRules.require(request.header("content-type").startsWith("application/json"), "Content-Type");
        try {
            return Json.MAPPER
                    .reader()
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readTree(request.text());
        } catch (JsonProcessingException e) {
            throw new Refusal(400, "IndexInfoInvalid", "the index is not valid JSON");
        }
    }
}
