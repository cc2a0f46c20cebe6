package io.bactrian.splunk;

import io.bactrian.cloud.HttpProxy;
import io.bactrian.core.Failure;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splunk's reply codes, and what a person should do about those that stop a stream. */
final class HecCodes {
    static final int NO_DATA = 5;
    static final int BAD_FORMAT = 6;
    static final int UNKNOWN_CHANNEL = 11;
    static final int ACKS_OFF = 14;
    static final int HEALTHY = 17;
    static final Set<Integer> ACCEPTED = Set.of(0, 24, 25);
    static final Set<Integer> BAD_EVENT = Set.of(BAD_FORMAT, 12, 13, 15);

    private HecCodes() {}

    /** Whether the reply comes of a passing state, so that no setting needs to change. */
    static boolean isPassing(HecReply reply) {
        return reply.status() >= 500 || reply.status() == 429 || reply.status() == 408;
    }

    static Failure explain(String collector, HecReply reply, @Nullable String index) {
        String said = " (" + reply + ").";
        if (isPassing(reply)) {
            return new Failure(
                    "SplunkBusy",
                    "Splunk at " + collector + " cannot take events now" + said,
                    "If it lasts, check Splunk's queues.");
        }
        String splunk = "Splunk at " + collector;
        return switch (reply.code()) {
            case 1, 2, 3, 4, 16, 21, 22 ->
                new Failure(
                        "SplunkRefusedToken",
                        splunk + " refused the token" + said,
                        "Enable the token in Splunk, or correct SPLUNK_HEC_TOKEN.");
            case 7 ->
                new Failure(
                        "SplunkRefusedIndex",
                        splunk + " refused " + (index == null ? "the index" : "index \"" + index + "\"") + said,
                        "Allow that index for the HEC token, or change the index option.");
            case 10, UNKNOWN_CHANNEL, 28 ->
                new Failure(
                        "SplunkWantsChannel",
                        splunk + " wants an acknowledgement channel" + said,
                        "The token has indexer acknowledgement on: set ack=true (--ack).");
            case ACKS_OFF -> acksOff(collector, reply);
            default ->
                new Failure("SplunkRefused", collector + " did not accept the request" + said, otherRemedy(reply));
        };
    }

    static Failure acksOff(String collector, HecReply reply) {
        return new Failure(
                "SplunkGivesNoAcks",
                "Splunk at " + collector + " does not confirm indexing (" + reply + ").",
                "Turn indexer acknowledgement on for the token and let /services/collector/ack through, or leave ack off.");
    }

    private static String otherRemedy(HecReply reply) {
        return switch (reply.status()) {
            case 404, 405 -> "The URL is probably wrong: check its port and path.";
            case 407 -> HttpProxy.LOGIN_REMEDY;
            case 415 -> "Turn gzip off.";
            case 401, 403 -> "Check the token, and any proxy on the way.";
            default -> "A proxy or another service is probably answering in Splunk's place: check the URL.";
        };
    }
}
