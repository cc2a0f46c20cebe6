package io.bactrian.splunk.http;

import io.bactrian.cloud.HttpProxy;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splunk's reply codes, and what a person should do about those that stop a stream. */
public final class HecCodes {
    public static final int NO_DATA = 5;
    public static final int BAD_FORMAT = 6;
    public static final int WRONG_INDEX = 7;
    public static final int BUSY = 9;
    public static final int UNKNOWN_CHANNEL = 11;
    public static final int ACKS_OFF = 14;
    public static final int HEALTHY = 17;
    public static final Set<Integer> ACCEPTED = Set.of(0, 24, 25);
    public static final Set<Integer> BAD_EVENT = Set.of(BAD_FORMAT, 12, 13, 15);

    private static final Set<Integer> REFUSED_TOKEN = Set.of(1, 2, 3, 4, 16, 21, 22);

    private HecCodes() {}

    /** A proxy in front of Splunk may check the token too. */
    static boolean isTokenRefusal(HecReply reply) {
        return REFUSED_TOKEN.contains(reply.code()) || reply.status() == 401 || reply.status() == 403;
    }

    public static Optional<String> meaning(int code) {
        return Optional.ofNullable(
                switch (code) {
                    case 0 -> "accepted";
                    case 1, 22 -> "token disabled";
                    case 2, 3, 16 -> "no usable Authorization header";
                    case 4, 21 -> "invalid token";
                    case NO_DATA -> "no data";
                    case BAD_FORMAT -> "invalid data format";
                    case WRONG_INDEX -> "incorrect index";
                    case 8 -> "internal error";
                    case BUSY -> "server is busy";
                    case 10, 28 -> "channel missing";
                    case UNKNOWN_CHANNEL -> "invalid channel";
                    case 12, 13 -> "event missing or blank";
                    case ACKS_OFF -> "acknowledgement is off";
                    case 15 -> "bad indexed fields or time";
                    case HEALTHY -> "healthy";
                    case 18, 20, 26 -> "queues full";
                    case 19 -> "acknowledgement is unavailable";
                    case 23 -> "shutting down";
                    case 24 -> "queues nearly full";
                    case 25 -> "acknowledgement store nearly full";
                    case 27 -> "acknowledgement store full";
                    default -> null;
                });
    }

    /** Why a reply stops the stream. {@code index} is that of the event which the reply blames, if it is known. */
    public static Failure explain(String collector, HecReply reply, @Nullable String index) {
        String said = " (" + reply + ").";
        if (reply.isPassing()) {
            return new Failure(
                    ErrorCode.SplunkBusy,
                    "Splunk at " + collector + " cannot take events now" + said,
                    "If it lasts, check Splunk's queues.");
        }
        String splunk = "Splunk at " + collector;
        if (REFUSED_TOKEN.contains(reply.code())) {
            return new Failure(
                    ErrorCode.SplunkRefusedToken,
                    splunk + " refused the token" + said,
                    "Enable the token in Splunk, or correct SPLUNK_HEC_TOKEN or the token file.");
        }
        return switch (reply.code()) {
            case WRONG_INDEX ->
                new Failure(
                        ErrorCode.SplunkRefusedIndex,
                        splunk + " refused " + (index == null ? "the index" : "index \"" + index + "\"") + said,
                        "Allow that index for the HEC token, or change it in the index option or the rules.");
            case 10, UNKNOWN_CHANNEL, 28 ->
                new Failure(
                        ErrorCode.SplunkWantsChannel,
                        splunk + " wants an acknowledgement channel" + said,
                        "The token has indexer acknowledgement on: set ack=true (--ack).");
            case ACKS_OFF -> acksOff(collector, reply);
            default ->
                new Failure(
                        ErrorCode.SplunkRefused, collector + " did not accept the request" + said, otherRemedy(reply));
        };
    }

    public static Failure acksOff(String collector, HecReply reply) {
        return new Failure(
                ErrorCode.SplunkGivesNoAcks,
                "Splunk at " + collector + " does not confirm indexing (" + reply + ").",
                "Turn indexer acknowledgement on for the token and let /services/collector/ack through, or leave ack off."
                        + " Splunk Cloud documents it only for Amazon Data Firehose.");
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
