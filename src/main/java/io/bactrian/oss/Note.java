package io.bactrian.oss;

import io.bactrian.core.Failure;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** One path with what there is to say about it. */
record Note(String path, Reason reason, @Nullable String detail) {
    Note(String path, Reason reason) {
        this(path, reason, null);
    }

    static Note of(String path, IOException error) {
        return error instanceof NoSuchFileException
                ? new Note(path, Reason.VANISHED)
                : new Note(path, Reason.UNREADABLE, Failure.reason(error));
    }
}
