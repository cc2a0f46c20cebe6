package io.bactrian.oss.work;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;

/** Something about one local file that keeps it from being read whole. Other files are not affected. */
final class FileFailure extends Failure {
    private static final long serialVersionUID = 1L;

    private final transient FileNote note;

    FileFailure(FileNote note) {
        super(
                note.reason() == FileReason.CHANGED_WHILE_READ ? ErrorCode.FileChanged : ErrorCode.UnreadableFile,
                note.path() + ": " + note.reason().label(),
                "The next run tries it again.");
        this.note = note;
    }

    FileNote note() {
        return note;
    }
}
