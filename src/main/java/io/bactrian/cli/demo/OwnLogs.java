package io.bactrian.cli.demo;

import io.bactrian.logs.LogEvent;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.Logstore;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Puts a user's own logs in the sandbox, as Log Service would hold them. */
final class OwnLogs {
    private static final Set<String> PLACE = Set.of(LogEvent.PROJECT, LogEvent.LOGSTORE);

    private OwnLogs() {}

    /** All go to one shard, so that they keep their order. */
    static void write(List<LogEvent> logs, Logstore logstore) {
        int shard = logstore.writableShardIds().get(0);
        logs.forEach(log -> logstore.append(shard, group(log)));
    }

    private static LogGroupBuilder group(LogEvent log) {
        Instant time = log.hasTime() ? log.time() : Instant.now();
        LogGroupBuilder group = new LogGroupBuilder().log(time.getEpochSecond(), time.getNano());
        log.forEach((name, values) -> {
            List<?> all = LogEvent.valuesOf(values);
            for (int at = 0; at < all.size(); at++) {
                // The time is the only value that is no text.
                if (all.get(at) instanceof String value && !PLACE.contains(name)) {
                    add(group, name, value, at == all.size() - 1);
                }
            }
        });
        return group;
    }

    private static void add(LogGroupBuilder group, String name, String value, boolean last) {
        if (last && name.equals(LogEvent.TOPIC)) {
            group.topic(value);
        } else if (last && name.equals(LogEvent.SOURCE)) {
            group.source(value);
        } else if (name.startsWith(LogEvent.TAG_PREFIX)) {
            group.tag(name.substring(LogEvent.TAG_PREFIX.length()), value);
        } else {
            group.field(name, value);
        }
    }
}
