package io.bactrian.dataworks.state;

import io.bactrian.files.StateFile;

/** The calls that were made from a data folder on one day. */
public record CallCount(String day, int calls) {
    public static final StateFile<CallCount> FILE = ReleaseStore.fileOf(CallCount.class);
}
