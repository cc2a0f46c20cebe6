package io.bactrian.rules.engine;

/** One rule. Its name labels its figures. */
public record Rule(String name, Condition condition, Action action) {}
