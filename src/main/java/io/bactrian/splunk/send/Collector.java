package io.bactrian.splunk.send;

import io.bactrian.logs.Delivery;
import io.bactrian.splunk.ack.AckTracker;
import io.bactrian.splunk.ack.Posted;
import io.bactrian.splunk.http.HecClient;
import io.bactrian.splunk.http.HecCodes;
import io.bactrian.splunk.http.Payload;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One HEC URL, with its acknowledgements if they are on. */
record Collector(HecClient client, @Nullable AckTracker acks) {

    Posted post(Payload events, Optional<Delivery> delivery) {
        client.awaitEndOfPause();
        return acks == null
                ? new Posted(client.postEvents(events, Map.of(), delivery), Optional.empty())
                : acks.post(headers -> client.postEvents(events, headers, delivery));
    }

    /** Whether a reply promised no confirmation, although one was wanted. */
    boolean lacksReceipt(Posted posted) {
        return acks != null && posted.receipt().isEmpty();
    }

    void requireReceipt(Posted posted) {
        if (acks != null && lacksReceipt(posted)) {
            acks.noteMissingId();
            throw HecCodes.acksOff(url(), posted.reply());
        }
    }

    String url() {
        return client.toString();
    }

    void close() {
        client.close();
        if (acks != null) {
            acks.close();
        }
    }
}
