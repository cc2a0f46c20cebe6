package io.bactrian.sandbox.sls;

import com.google.protobuf.CodedOutputStream;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The PullLogs call. */
final class Pulls {
    private static final int MAX_BYTES = 10_000_000;
    private static final int MAX_COUNT = 1000;
    private static final int CACHED_BODIES = 32;

    /** Arrays are equal only to themselves, so this finds a pull of the very same groups. */
    private record Contents(String encoding, List<byte[]> groups) {}

    private final Map<Contents, byte[]> cachedBodies = new ConcurrentHashMap<>();

    private volatile boolean skipExpired;

    void skipExpiredCursors(boolean silently) {
        skipExpired = silently;
    }

    Reply pull(Logstore logstore, int id, Request request) {
        int count = Call.number("count", request.query("count"));
        if (count < 1 || count > MAX_COUNT) {
            throw Call.invalid("ParameterCount must be [1-1000]");
        }
        if (!request.header("accept").equals("application/x-protobuf")) {
            throw Call.invalid("Accept must be application/x-protobuf");
        }
        Optional<WhereFilter> filter = WhereFilter.parse(request.query("query"));
        Shard shard = logstore.shard(id);
        long from;
        long end;
        List<Shard.Stored> candidates;
        synchronized (logstore) {
            from = logstore.position(id, request.query("cursor"));
            if (from < shard.begin() && !skipExpired) {
                throw Logstore.invalidCursor();
            }
            from = Math.max(from, shard.begin());
            String endCursor = request.query("end_cursor");
            end = endCursor.isEmpty() ? shard.end() : Math.max(from, logstore.position(id, endCursor));
            from = shard.firstUsed(from, end);
            candidates = shard.between(from, Math.min(end, from + count)).stream()
                    .takeWhile(Shard.Stored::isUsed)
                    .toList();
        }
        List<byte[]> scanned = withinLimit(candidates);
        List<byte[]> sent = filter.map(where -> where.apply(scanned)).orElse(scanned);
        boolean cacheable = filter.isEmpty() && candidates.stream().allMatch(Shard.Stored::shared);
        Reply reply = reply(new Contents(Compression.accepted(request), sent), cacheable);
        long next;
        synchronized (logstore) {
            next = shard.firstUsed(from + scanned.size(), end);
        }
        reply.header("x-log-cursor", shard.cursor(next)).header("x-log-end-of-cursor", next == end ? 1 : 0);
        if (!scanned.isEmpty()) {
            reply.header("x-log-cursor-time", candidates.get(scanned.size() - 1).receivedAt())
                    .header("x-log-read-last-cursor", shard.cursorNumber(from + scanned.size() - 1));
        }
        if (filter.isPresent()) {
            reply.header("x-log-rawdatacount", scanned.size()).header("x-log-rawdatasize", listSize(scanned));
        }
        return reply;
    }

    private List<byte[]> withinLimit(List<Shard.Stored> candidates) {
        List<byte[]> groups = new ArrayList<>();
        long bytes = 0;
        for (Shard.Stored candidate : candidates) {
            byte[] group = candidate.encoded().get();
            bytes += group.length;
            if (bytes > MAX_BYTES && !groups.isEmpty()) {
                break;
            }
            groups.add(group);
        }
        return groups;
    }

    private Reply reply(Contents contents, boolean cacheable) {
        if (cachedBodies.size() > CACHED_BODIES) {
            cachedBodies.clear();
        }
        byte[] body = cacheable ? cachedBodies.computeIfAbsent(contents, Pulls::body) : body(contents);
        Reply reply = new Reply(200, body)
                .header("Content-Type", "application/x-protobuf")
                .header("x-log-count", contents.groups().size())
                .header("x-log-bodyrawsize", listSize(contents.groups()));
        return contents.encoding().isEmpty() ? reply : reply.header("x-log-compresstype", contents.encoding());
    }

    private static byte[] body(Contents contents) {
        byte[] list = new byte[listSize(contents.groups())];
        CodedOutputStream out = CodedOutputStream.newInstance(list);
        try {
            for (byte[] group : contents.groups()) {
                out.writeByteArray(Wire.LIST_GROUP, group);
            }
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return list.length == 0 ? list : Compression.compress(contents.encoding(), list);
    }

    private static int listSize(List<byte[]> groups) {
        return groups.stream()
                .mapToInt(group -> CodedOutputStream.computeByteArraySize(Wire.LIST_GROUP, group))
                .sum();
    }
}
