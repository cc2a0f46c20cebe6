package io.bactrian.change;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How an operation ended. */
public enum Status {
    COMPLETED,
    UNCHANGED,
    PLANNED,
    AWAITING_APPROVAL,
    NOT_READY,
    INCOMPLETE,
    FAILED;

    public boolean isSuccess() {
        return this == COMPLETED || this == UNCHANGED || this == PLANNED;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
