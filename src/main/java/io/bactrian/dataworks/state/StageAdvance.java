package io.bactrian.dataworks.state;

/**
 * What became of advancing one stage.
 *
 * @param since when the stage began to wait on this answer
 * @param at when it was last sent
 * @param refusal what the service said when it last refused; empty if it never has
 */
public record StageAdvance(Answer answer, long since, long at, String refusal) {

    public enum Answer {
        /** Stored before it is sent, so that it also stands for a process that died. */
        UNKNOWN,
        ACCEPTED,
        REFUSED
    }
}
