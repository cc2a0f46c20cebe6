package io.bactrian.job;

/** What holds when a header and an endpoint option give different values. Where only one gives a value, that holds. */
public enum HeaderPolicy {
    /** The header replaces the option. */
    HEADER_WINS,
    /** The header is ignored. */
    OPTION_WINS,
    /** The message is refused. */
    MUST_AGREE
}
