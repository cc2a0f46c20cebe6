package io.bactrian.splunk.send;

import io.bactrian.splunk.http.HecCodes;
import io.bactrian.splunk.http.HecReply;

/** What a reply means for the events of its request. */
sealed interface Verdict {

    /** All are in. {@code nearlyFull} when Splunk's queues are. */
    record Accepted(boolean nearlyFull) implements Verdict {}

    /** Those before {@code position} are in, that one is refused, and the rest were not looked at. */
    record Refused(int position) implements Verdict {}

    /** The first event is blamed, but so it is when the request is too large; it must be tried alone. */
    record TryFirstAlone() implements Verdict {}

    /** The request was too large, or its bad event was not named. */
    record Halve() implements Verdict {}

    /** Those before {@code position} are in. No event is bad: keep the rest and try again. */
    record Stopped(int position) implements Verdict {}

    /** Nothing is known to be in, and no event is bad: keep them all and try again. */
    record Failed() implements Verdict {}

    static Verdict of(HecReply reply, int events) {
        if (reply.status() == 200 && HecCodes.ACCEPTED.contains(reply.code())) {
            return new Accepted(reply.code() != 0);
        }
        int number = reply.invalidEvent().orElse(-1);
        boolean badEvent = reply.status() == 400 && HecCodes.BAD_EVENT.contains(reply.code());
        if (!badEvent && reply.status() != 413) {
            // Code 7 counts events from 1. Code 9 may, and one duplicate is better than one loss.
            boolean counted = reply.code() == HecCodes.WRONG_INDEX || reply.code() == HecCodes.BUSY;
            return counted && number >= 1 && number <= events ? new Stopped(number - 1) : new Failed();
        }
        if (events == 1) {
            return new Refused(0);
        }
        if (!badEvent || number < 0 || number >= events) {
            return new Halve();
        }
        return number == 0 && reply.code() == HecCodes.BAD_FORMAT ? new TryFirstAlone() : new Refused(number);
    }
}
