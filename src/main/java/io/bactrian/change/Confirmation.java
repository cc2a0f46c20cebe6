package io.bactrian.change;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;

/** Evidence of whether a write was confirmed. Only a flag or an endpoint option confirms, never a message. */
public record Confirmation(String requiredFlag, boolean provided, String status) {

    public static Confirmation of(String requiredFlag, boolean provided) {
        return new Confirmation(requiredFlag, provided, provided ? "passed" : "failed");
    }

    /**
     * The result of a write that was not sent for want of this confirmation.
     *
     * @param effect what the write would do, to follow "This would"
     * @param option the endpoint option that stands for the flag
     */
    public Result refusal(String operation, String effect, String option) {
        return Result.failed(operation, missing(effect, option)).withConfirmation(this);
    }

    /** The error of a write that only a command can make. */
    public Failure missing(String effect) {
        return new Failure(
                ErrorCode.SafetyCheckRequired,
                "This would " + effect + ". Nothing was changed.",
                "If that is what you want, repeat it with " + requiredFlag + ".");
    }

    /** The error of a {@link #refusal}. */
    public Failure missing(String effect, String option) {
        return new Failure(
                ErrorCode.SafetyCheckRequired,
                "This would " + effect + ". Nothing was sent.",
                "If that is what you want, repeat it with " + requiredFlag + " (in a route, set " + option
                        + "=true on the endpoint).");
    }
}
