package io.bactrian.dataworks;

import io.bactrian.core.Failure;

/** A call that was not sent, because it must wait until a known time. */
final class Postponed extends Failure {
    private static final long serialVersionUID = 1L;

    private final long until;

    Postponed(String code, String message, String remedy, long until) {
        super(code, message, remedy);
        this.until = until;
    }

    long until() {
        return until;
    }
}
