package io.bactrian.splunk;

/** What a reply means for the events of its request. */
sealed interface Verdict {

    /** All are in. {@code slowDown} when Splunk's queues are nearly full. */
    record Accepted(boolean slowDown) implements Verdict {}

    /** Those before {@code position} are in, that one is refused, and the rest were not looked at. */
    record Refused(int position) implements Verdict {}

    /** The first event is blamed, but so it is when the request is too large; it must be tried alone. */
    record TryFirstAlone() implements Verdict {}

    /** The request was too large, or its bad event was not named. */
    record Halve() implements Verdict {}

    /** Nothing is known to be in, and no event is to blame: keep them all and try again. */
    record Failed() implements Verdict {}

    static Verdict of(HecReply reply, int events) {
        if (reply.status() == 200 && HecCodes.ACCEPTED.contains(reply.code())) {
            return new Accepted(reply.code() != 0);
        }
        boolean badEvent = reply.status() == 400 && HecCodes.BAD_EVENT.contains(reply.code());
        if (!badEvent && reply.status() != 413) {
            return new Failed();
        }
        if (events == 1) {
            return new Refused(0);
        }
        int position = reply.invalidEvent().orElse(-1);
        if (!badEvent || position < 0 || position >= events) {
            return new Halve();
        }
        return position == 0 && reply.code() == HecCodes.BAD_FORMAT ? new TryFirstAlone() : new Refused(position);
    }
}
