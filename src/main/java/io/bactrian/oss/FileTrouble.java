package io.bactrian.oss;

import io.bactrian.core.Failure;

/** Something about one local file that keeps it from being read whole. Other files are not affected. */
final class FileTrouble extends Failure {
    private static final long serialVersionUID = 1L;

    private final transient Note note;

    FileTrouble(Note note) {
        super(note.reason().label(), note.path() + ": " + note.reason().label(), "The next run tries it again.");
        this.note = note;
    }

    Note note() {
        return note;
    }
}
