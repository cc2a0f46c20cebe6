package io.bactrian.splunk;

import io.bactrian.monitor.Finding;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecCodes;
import io.bactrian.splunk.http.HecReply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What can be learned about a collector without sending an event. */
final class HecChecks {
    private HecChecks() {}

    static List<Finding> run(HecClient collector, HecConfiguration options) {
        Finding reachable = Finding.of("Splunk connection", () -> {
            requireHealthy(collector);
            return collector + " is healthy";
        });
        List<Finding> findings = new ArrayList<>(List.of(reachable));
        if (options.isInsecure()) {
            findings.add(Finding.warning(
                    "Splunk certificate", "It is not checked.", "Set caFile and serverName instead of insecure."));
        }
        if (!reachable.failed()) {
            findings.add(Finding.of("HEC token", () -> describeToken(collector, options)));
        }
        return findings;
    }

    static void requireHealthy(HecClient collector) {
        HecReply health = collector.health();
        if (health.code() != HecCodes.HEALTHY) {
            throw HecCodes.explain(collector.toString(), health, null);
        }
    }

    /** Splunk checks the token before it sees that the body is empty, so "no data" proves the token and indexes nothing. */
    private static String describeToken(HecClient collector, HecConfiguration options) {
        HecReply reply = collector.postNothing(options.isAck() ? HecClient.newChannel() : Map.of());
        if (reply.code() != HecCodes.NO_DATA) {
            throw HecCodes.explain(collector.toString(), reply, options.getIndex());
        }
        if (options.isAck()) {
            HecReply acks = collector.pollAcks(List.of(0L), HecClient.newChannel());
            if (acks.code() == HecCodes.ACKS_OFF) {
                throw HecCodes.explain(collector.toString(), acks, null);
            }
        }
        return "accepted; the index cannot be checked without sending an event";
    }
}
