package io.bactrian.logs;

import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * Where a pull came from.
 *
 * @param cursor where it starts
 * @param position its first group's place in the shard, where that can be known
 * @param labelled whether each log gets the fields {@code __project__} and {@code __logstore__}
 */
public record Origin(
        String project, String logstore, int shard, String cursor, OptionalLong position, boolean labelled) {

    public Origin(String project, String logstore, int shard, String cursor, OptionalLong position) {
        this(project, logstore, shard, cursor, position, false);
    }

    /** The fields that each log gets from here. */
    public Map<String, String> labels() {
        return labelled ? new TreeMap<>(Map.of(LogEvent.PROJECT, project, LogEvent.LOGSTORE, logstore)) : Map.of();
    }
}
