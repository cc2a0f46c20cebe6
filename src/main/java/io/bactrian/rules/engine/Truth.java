package io.bactrian.rules.engine;

/** The answer of a condition. A mask takes {@link #UNKNOWN} as yes, and every other action takes it as no. */
enum Truth {
    TRUE,
    FALSE,
    /** The value is inside JSON that cannot be parsed, or its match was cut off. */
    UNKNOWN;

    static Truth of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    Truth and(Truth other) {
        return this == FALSE || other == TRUE ? this : other;
    }

    Truth or(Truth other) {
        return this == TRUE || other == FALSE ? this : other;
    }

    Truth not() {
        return this == UNKNOWN ? this : of(this == FALSE);
    }
}
