package io.bactrian.drill;

/** Whether the service has acted on a call when its caller dies. */
public enum Moment {
    BEFORE,
    AFTER
}
