package io.bactrian.index.client;

import com.aliyun.openservices.log.response.GetIndexStringResponse;
import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.index.plan.IndexPlan;
import io.bactrian.index.plan.LiveIndex;
import io.bactrian.job.Retry;
import java.time.Duration;

/** The four index calls, on raw JSON: the SDK's typed index drops the settings that it does not know. */
public final class IndexClient implements AutoCloseable {
    private static final int READ_ATTEMPTS = 3;

    private final SlsConnection connection;
    private final Backoff backoff;
    private final Retry retry;

    public IndexClient(CloudConfiguration options, Duration requestTimeout, Backoff backoff) {
        connection = new SlsConnection(options, requestTimeout);
        this.backoff = backoff;
        retry = Retry.upTo(READ_ATTEMPTS, backoff, SlsConnection::mayPass);
    }

    public CloudAccess access() {
        return connection.access();
    }

    /** The pauses before a read is repeated. */
    public Backoff backoff() {
        return backoff;
    }

    /** Reads, and tries again after a fault that may pass. */
    public LiveIndex read(Logstore logstore) {
        return retry.call(() -> readOnce(logstore));
    }

    public LiveIndex readOnce(Logstore logstore) {
        GetIndexStringResponse response;
        try {
            response = connection.call("GetIndex", sdk -> sdk.GetIndexString(logstore.project(), logstore.name()));
        } catch (CloudFailure e) {
            // The status is 400 in one of the vendor's documents and 404 in another.
            if (e.is(ErrorCode.IndexConfigNotExist)) {
                return new LiveIndex(null, e.requestId());
            }
            throw e;
        }
        return new LiveIndex(parse(response), response.GetRequestId());
    }

    /** Sends a plan's write once, and returns its request id. */
    public String send(Logstore logstore, IndexPlan plan) {
        String project = logstore.project();
        String name = logstore.name();
        String body = plan.body();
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
            if (LiveIndex.isIndex(reply)) {
                return reply;
            }
            problem = "It has none of an index's settings.";
        } catch (Failure e) {
            problem = e.getMessage();
        }
        throw new CloudFailure(
                ErrorCode.InvalidReply,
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
