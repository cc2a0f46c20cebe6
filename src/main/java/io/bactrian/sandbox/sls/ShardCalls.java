package io.bactrian.sandbox.sls;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** The calls on shards and their cursors. */
final class ShardCalls {
    private ShardCalls() {}

    static Reply list(Logstore logstore) {
        if (logstore.shardIds().isEmpty()) {
            throw Logstore.withoutShard();
        }
        return describe(logstore, logstore.shardIds());
    }

    static Reply cursor(Logstore logstore, int id, Request request) {
        String from = request.query("from");
        synchronized (logstore) {
            Shard shard = logstore.shard(id);
            if (!from.matches("begin|end|[0-9]{1,18}")) {
                throw Call.invalid("Parameter From is not valid");
            }
            long position =
                    switch (from) {
                        case "begin" -> shard.begin();
                        case "end" -> shard.end();
                        default -> shard.positionAt(Long.parseLong(from));
                    };
            return Reply.json(200, Map.of("cursor", shard.cursor(position)));
        }
    }

    static Reply cursorTime(Logstore logstore, int id, Request request) {
        synchronized (logstore) {
            Shard shard = logstore.shard(id);
            long position = shard.position(request.query("cursor")).orElseThrow(() -> Call.invalid("invalid cursor"));
            return Reply.json(200, Map.of("cursor_time", shard.timeAt(position)));
        }
    }

    static Reply split(Logstore logstore, int id, Request request) {
        List<Integer> children = logstore.split(id, hashKey(request));
        return describe(logstore, List.of(id, children.get(0), children.get(1)));
    }

    static Reply merge(Logstore logstore, int id) {
        Shard child = logstore.shard(logstore.merge(id));
        return describe(logstore, List.of(child.id, id, child.parents.get(1).id));
    }

    /** The {@code key} parameter; a short one is the start of a 128-bit key. */
    static BigInteger hashKey(Request request) {
        String key = request.query("key");
        if (!key.matches("[0-9a-fA-F]{1,32}")) {
            throw Call.invalid("invalid hash key");
        }
        return new BigInteger(key, 16).shiftLeft(4 * (32 - key.length()));
    }

    private static Reply describe(Logstore logstore, List<Integer> ids) {
        ArrayNode shards = Json.array();
        synchronized (logstore) {
            for (int id : ids) {
                Shard shard = logstore.shard(id);
                shards.addObject()
                        .put("shardID", id)
                        .put("status", shard.readOnly ? "readonly" : "readwrite")
                        .put("inclusiveBeginKey", "%032x".formatted(shard.beginKey))
                        .put("exclusiveEndKey", "%032x".formatted(shard.endKey))
                        .put("createTime", shard.createdAt);
            }
        }
        return Reply.json(200, shards);
    }
}
