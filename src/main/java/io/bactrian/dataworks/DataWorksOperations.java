package io.bactrian.dataworks;

/** What an {@code aliyun-dataworks} endpoint can do. */
public enum DataWorksOperations {
    deploy,
    offline,
    resume,
    status,
    advance,
    abolish,
    history,
    items,
    workspace;

    /** Whether it advances stages, and so may have to go on after its exchange. */
    boolean drivesRuns() {
        return this == deploy || this == offline || this == resume || this == advance;
    }
}
