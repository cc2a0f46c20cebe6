package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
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
    private final Map<Logstore, Deque<ObjectNode>> deletedButShown = new HashMap<>();
    private int statusOfNoIndex = 404;
    private int readsOfDeleted;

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

    /** The service can show a deleted index for a minute. Here it does so for this many reads. */
    public synchronized void showDeletedFor(int reads) {
        readsOfDeleted = reads;
    }

    synchronized Reply handle(String action, Logstore logstore, Request request) {
        switch (action) {
            case "GetIndex" -> {
                ObjectNode deleted = indexes.containsKey(logstore)
                        ? null
                        : deletedButShown
                                .getOrDefault(logstore, new ArrayDeque<>())
                                .poll();
                return Reply.json(200, deleted != null ? deleted : existing(logstore));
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
            default -> {
                deletedButShown.put(
                        logstore, new ArrayDeque<>(Collections.nCopies(readsOfDeleted, existing(logstore))));
                indexes.remove(logstore);
            }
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
            JsonNode index = Json.MAPPER
                    .reader()
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readTree(request.text());
            // The default of the vendor's Java SDK, which a client must not leave to chance.
            for (JsonNode field : index.path("keys")) {
                if (field instanceof ObjectNode object
                        && field.path("type").asText().equals("json")) {
                    object.putIfAbsent("index_all", BooleanNode.TRUE);
                }
            }
            return index;
        } catch (JsonProcessingException e) {
            throw new Refusal(400, "IndexInfoInvalid", "the index is not valid JSON");
        }
    }
}
