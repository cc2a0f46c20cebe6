package io.bactrian.drill;

import java.util.List;

/** What one kill and the rerun led to. {@code killedAt} is empty when the command ended before the chosen call. */
public record Outcome(String killedAt, List<String> faults) {}
