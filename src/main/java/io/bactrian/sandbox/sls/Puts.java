package io.bactrian.sandbox.sls;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** The PutLogs call. */
final class Puts {
    private static final int MAX_BYTES = 10 << 20;
    private static final int MAX_VALUE_BYTES = 1 << 20;
    private static final int MAX_KEY_BYTES = 128;
    private static final Duration OLDEST = Duration.ofDays(7);
    private static final Duration NEWEST = Duration.ofMinutes(15);
    private static final Set<String> RESERVED_KEYS = Set.of("__time__", "__source__", "__topic__");

    private Puts() {}

    static Reply put(Logstore logstore, String routing, Request request) {
        if (!routing.equals("lb") && !routing.equals("route")) {
            throw Call.invalid("Logs are written to shards/lb or shards/route.");
        }
        int rawSize = Call.number("x-log-bodyrawsize", request.header("x-log-bodyrawsize"));
        if (rawSize > MAX_BYTES) {
            throw tooLarge("A log group", MAX_BYTES);
        }
        byte[] group = Compression.decompress(request.header("x-log-compresstype"), request.body(), rawSize);
        List<ByteString> logs = Wire.values(Wire.parse(ByteString.copyFrom(group)), Wire.GROUP_LOG);
        if (logs.isEmpty()) {
            throw Wire.malformed();
        }
        logs.forEach(log -> check(Wire.parse(log)));
        logstore.route(routing.equals("route") ? ShardCalls.hashKey(request) : null, () -> group);
        return Reply.empty(200);
    }

    private static void check(UnknownFieldSet log) {
        long time = Wire.required(log.getField(Wire.LOG_TIME).getVarintList());
        long age = Instant.now().getEpochSecond() - time;
        if (age > OLDEST.toSeconds() || age < -NEWEST.toSeconds()) {
            throw new Refusal(400, "InvalidTimestamp", "The post data time is out of range.");
        }
        for (Wire.Pair content : Wire.pairs(log, Wire.LOG_CONTENT)) {
            ByteString key = content.key();
            if (!key.isValidUtf8() || !content.value().isValidUtf8()) {
                throw new Refusal(400, "InvalidEncoding", "Non-UTF8 characters are in logs.");
            }
            if (key.isEmpty() || key.size() > MAX_KEY_BYTES || RESERVED_KEYS.contains(key.toStringUtf8())) {
                throw new Refusal(400, "InvalidKey", "Invalid keys are in logs.");
            }
            if (content.value().size() > MAX_VALUE_BYTES) {
                throw tooLarge("A value", MAX_VALUE_BYTES);
            }
        }
    }

    private static Refusal tooLarge(String what, int limit) {
        return new Refusal(400, "PostBodyTooLarge", what + " must not exceed " + limit + " bytes.");
    }
}
