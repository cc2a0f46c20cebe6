package io.bactrian.logs;

import java.util.OptionalLong;

/**
 * Where a pull came from.
 *
 * @param cursor where it starts
 * @param position its first group's place in the shard, where that can be known
 */
public record Origin(String project, String logstore, int shard, String cursor, OptionalLong position) {}
