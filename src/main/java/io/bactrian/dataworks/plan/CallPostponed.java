package io.bactrian.dataworks.plan;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;

/** A call that was not sent, because it must wait until a known time. */
public final class CallPostponed extends Failure {
    private static final long serialVersionUID = 1L;

    private final long until;

    public CallPostponed(ErrorCode code, String message, String remedy, long until) {
        super(code, message, remedy);
        this.until = until;
    }

    public long until() {
        return until;
    }
}
