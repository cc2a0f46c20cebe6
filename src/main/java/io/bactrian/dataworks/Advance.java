package io.bactrian.dataworks;

/**
 * What became of advancing one stage.
 *
 * @param since when the stage began to wait on this answer
 * @param at when it was last sent
 * @param refusal what the service said when it last refused; empty if it never has
 */
record Advance(Answer answer, long since, long at, String refusal) {

    enum Answer {
        /** Stored before it is sent, so that it also stands for a process that died. */
        UNKNOWN,
        ACCEPTED,
        REFUSED
    }
}
