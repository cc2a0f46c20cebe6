package io.bactrian.sls.plan;

/** A logstore with its project. */
public record LogstoreName(String project, String logstore) implements Comparable<LogstoreName> {

    @Override
    public int compareTo(LogstoreName other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
        return project + "/" + logstore;
    }
}
