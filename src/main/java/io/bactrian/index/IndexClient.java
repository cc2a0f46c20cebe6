package io.bactrian.index;

import com.aliyun.openservices.log.response.GetIndexStringResponse;
import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import java.time.Duration;
import java.util.stream.Stream;

/** The four index calls, on raw JSON: the SDK's typed index drops the settings that it does not know. */
final class IndexClient implements AutoCloseable {
    static final String NO_INDEX = "IndexConfigNotExist";
    static final String INDEX_EXISTS = "IndexAlreadyExist";
    private static final int READ_ATTEMPTS = 3;

    private final SlsConnection connection;
    private final Backoff backoff;

    IndexClient(IndexConfiguration configuration) {

        configuration.requireAddress();
        connection = new SlsConnection(configuration, Duration.ofMillis(configuration.getRequestTimeout()));
        backoff = configuration.readBack().backoff();
    }

    CloudAccess access() {
        return connection.access();
    }

    /** Reads, and tries again after a fault that may pass. */
    LiveIndex read(Logstore logstore) {
        for (int attempt = 1; ; attempt++) {
            try {
                return readOnce(logstore);
            } catch (CloudFailure e) {
                boolean passing = e.isOutcomeUnknown()
                        || e.httpStatus() == 429
                        || e.code().endsWith("QuotaExceed");
                if (!passing || attempt == READ_ATTEMPTS) {
                    throw e;
                }
                Backoff.pause(backoff.after(attempt));
            }
        }
    }

    LiveIndex readOnce(Logstore logstore) {
        GetIndexStringResponse response;
        try {
            response = connection.call("GetIndex", sdk -> sdk.GetIndexString(logstore.project(), logstore.name()));
        } catch (CloudFailure e) {
            // The status is 400 in one of the vendor's documents and 404 in another.
            if (e.code().equals(NO_INDEX)) {
                return new LiveIndex(null, e.requestId());
            }
            throw e;
        }
        return new LiveIndex(parse(response), response.GetRequestId());
    }

    /** Sends a plan's write once, and returns its request id. */
    String send(Logstore logstore, IndexPlan plan) {
        String project = logstore.project();
        String name = logstore.name();
        String body = plan.wanted().toString();
        return switch (plan.action()) {
            case CREATE ->
                connection.call(
                        "CreateIndex",
                        sdk -> sdk.CreateIndex(project, name, body).GetRequestId());
            case UPDATE ->
                connection.call(
                        "UpdateIndex",
                        sdk -> sdk.UpdateIndex(project, name, body).GetRequestId());
            case DELETE ->
                connection.call(
                        "DeleteIndex", sdk -> sdk.DeleteIndex(project, name).GetRequestId());
            case NONE -> throw new IllegalArgumentException("The plan has nothing to send");
        };
    }

    private JsonNode parse(GetIndexStringResponse response) {
        String problem;
        try {
            JsonNode reply =
                    UserDocument.parseJson(response.GetIndex(), "The reply").root();
            if (Stream.concat(Level.INDEX.names().stream(), Level.RESPONSE_ONLY.stream())
                    .anyMatch(reply::has)) {
                return reply;
            }
            problem = "It has none of an index's settings.";
        } catch (Failure e) {
            problem = e.getMessage();
        }
        throw new CloudFailure(
                "InvalidReply",
                "What " + access().address() + " answered to GetIndex is not an index. " + problem,
                "Check the endpoint and any proxy.",
                200,
                response.GetRequestId());
    }

    @Override
    public void close() {
        connection.close();
    }
}
