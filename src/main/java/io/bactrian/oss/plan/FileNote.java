package io.bactrian.oss.plan;

import io.bactrian.core.Failure;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** One path with what there is to say about it. */
public record FileNote(
        String path, FileReason reason, @Nullable String detail) {
    public FileNote(String path, FileReason reason) {
        this(path, reason, null);
    }

    public static FileNote of(String path, IOException error) {
        return error instanceof NoSuchFileException
                ? new FileNote(path, FileReason.VANISHED)
                : new FileNote(path, FileReason.UNREADABLE, Failure.reason(error));
    }
}
