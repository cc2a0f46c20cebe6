package io.bactrian.logs;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * One log as a map that a route may change: its fields, {@code __topic__}, {@code __source__}, {@code __tag__:<name>}
 * and the time. A repeated key has a list of its values.
 */
public final class LogEvent extends LinkedHashMap<String, Object> {
    public static final String TOPIC = "__topic__";
    public static final String SOURCE = "__source__";
    public static final String TAG_PREFIX = "__tag__:";
    /** Epoch seconds, as a number. */
    public static final String TIME = "__time__";
    /** Nanoseconds within that second, as a number; absent when there are none. */
    public static final String NANOS = "__time_ns_part__";

    private static final long serialVersionUID = 1L;

    private final String groupId;
    private final int log;
    private Instant time = Instant.EPOCH;

    LogEvent(String groupId, int log) {
        super(32);
        this.groupId = groupId;
        this.log = log;
    }

    /** The same whenever this log is pulled. */
    public String id() {
        return groupId + log;
    }

    public Instant time() {
        return time;
    }

    void add(String key, String value) {
        Object earlier = putIfAbsent(key, value);
        if (earlier != null) {
            List<Object> values =
                    earlier instanceof List<?> list ? new ArrayList<>(list) : new ArrayList<>(List.of(earlier));
            values.add(value);
            put(key, values);
        }
    }

    /** A log's own field of either name wins; the time is then known from {@link #time()} alone. */
    void setTime(long seconds, int nanos) {
        time = Instant.ofEpochSecond(seconds, nanos);
        if (!containsKey(TIME) && !containsKey(NANOS)) {
            put(TIME, seconds);
            if (nanos != 0) {
                put(NANOS, nanos);
            }
        }
    }
}
