package io.bactrian.logs;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes maps of a group's logs. */
public final class LogEvents {
    private final byte[] data;
    private final Charset charset;
    private final LogFields fields;
    // Logs repeat their keys, and sharing the strings halves the memory that maps take.
    private final Map<String, String> keys = new HashMap<>();
    private final List<Map.Entry<String, String>> shared = new ArrayList<>();
    private final LogGroup group;
    private final String groupId;

    public LogEvents(byte[] data, Charset charset, LogGroup group, String groupId) {
        this.data = data;
        this.charset = charset;
        this.fields = new LogFields(data);
        this.group = group;
        this.groupId = groupId;
        shared.add(Map.entry(
                LogEvent.TOPIC, text(group.topic().start(), group.topic().length())));
        shared.add(Map.entry(
                LogEvent.SOURCE, text(group.source().start(), group.source().length())));
        for (int tag = 0; tag < group.tagCount(); tag++) {
            fields.openTag(group, tag);
            shared.add(Map.entry(LogEvent.TAG_PREFIX + key(), value()));
        }
    }

    /** Also gives each log the labels of its origin. */
    public LogEvents(byte[] data, Charset charset, LogGroup group, String groupId, Origin origin) {
        this(data, charset, group, groupId);
        shared.addAll(origin.labels().entrySet());
    }

    public LogEvent get(int log) {
        LogEvent event = new LogEvent(groupId, log);
        fields.open(group, log);
        while (fields.next()) {
            event.add(keys.computeIfAbsent(key(), key -> key), value());
        }
        shared.forEach(entry -> event.add(entry.getKey(), entry.getValue()));
        event.setTime(fields.seconds(), fields.nanos());
        return event;
    }

    private String key() {
        return text(fields.keyStart(), fields.keyLength());
    }

    private String value() {
        return text(fields.valueStart(), fields.valueLength());
    }

    private String text(int start, int length) {
        return LogText.decode(data, start, length, charset);
    }
}
