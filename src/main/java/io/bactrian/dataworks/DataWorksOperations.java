package io.bactrian.dataworks;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.Arrays;
import java.util.List;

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

    static DataWorksOperations named(String name) {
        List<String> names = Arrays.stream(values()).map(Enum::name).toList();
        if (!names.contains(name)) {
            throw Failure.invalid("\"" + name + "\" is not a DataWorks operation.", Spelling.suggest(name, names));
        }
        return valueOf(name);
    }
}
