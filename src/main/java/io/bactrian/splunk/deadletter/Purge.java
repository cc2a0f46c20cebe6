package io.bactrian.splunk.deadletter;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.files.JsonLines;
import io.bactrian.splunk.deadletter.DeadLetterFile.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Removes dead letters without sending them. */
public final class Purge {
    public static final String OPERATION = "purge";

    private Purge() {}

    public static Result run(Path folder, Selection selected) {
        long removed = 0;
        try {
            for (Path path : JsonLines.files(folder)) {
                try (DeadLetterFile file = new DeadLetterFile(path)) {
                    for (List<Entry> chunk = file.next(selected); !chunk.isEmpty(); chunk = file.next(selected)) {
                        file.remove(chunk);
                        removed += chunk.size();
                    }
                }
            }
            // Any that are left were added meanwhile.
            long left = new Listing(folder, selected, 0).count();
            return Result.of(OPERATION, Status.COMPLETED).withVerification(Map.of("removed", removed, "left", left));
        } catch (IOException e) {
            return Result.of(OPERATION, removed == 0 ? Status.FAILED : Status.INCOMPLETE)
                    .withVerification(Map.of("removed", removed))
                    .withError(Replay.cannotRemove(folder, e));
        }
    }
}
