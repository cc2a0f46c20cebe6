package io.bactrian.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserText;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.Progress;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.WrappedFile;

/** Turns a message into an operation on one logstore, or on each of a folder's. */
final class IndexProducer extends JobProducer {
    private static final String BODY = "the message body";

    private final IndexEndpoint endpoint;

    IndexProducer(IndexEndpoint endpoint) {
        super(endpoint, IndexEndpoint.SCHEME);
        this.endpoint = endpoint;
    }

    @Override
    protected String operation(Exchange exchange) {
        return requireNonNullElse(IndexRequest.operationName(endpoint, exchange.getMessage()), "none");
    }

    @Override
    protected Result run(Exchange exchange) {
        IndexRequest request = IndexRequest.of(endpoint, exchange.getMessage());
        String dir = endpoint.getConfiguration().getDir();
        if (dir != null) {
            return runFolder(exchange, request, new IndexFolder(Path.of(dir), request.project(), request.logstore()));
        }
        Logstore logstore = request.target();
        LogstoreResult one = LogstoreResult.of(
                logstore,
                request.operation(),
                () -> new IndexJob(endpoint, exchange, request, logstore).run(() -> input(exchange.getMessage())));
        one.show(JobBoard.jobOf(exchange));
        return one.result();
    }

    private Result runFolder(Exchange exchange, IndexRequest request, IndexFolder folder) {
        IndexOperations operation = request.operation();
        if ((operation != IndexOperations.plan && operation != IndexOperations.apply)
                || endpoint.getConfiguration().getFile() != null) {
            throw Failure.invalid(
                    "A folder can only be planned or applied, and not together with a file.", "Leave out dir or file.");
        }
        List<LogstoreResult> results = new ArrayList<>();
        for (IndexFolder.Entry entry : folder.requireEntries()) {
            Progress.of(exchange.getContext()).step(operation + " " + entry.name());
            results.add(LogstoreResult.of(
                    entry,
                    operation,
                    () -> new IndexJob(endpoint, exchange, request, entry.target())
                            .run(() -> UserDocument.read(entry.file()))));
        }
        LogstoreResult.showOnly(results, JobBoard.jobOf(exchange));
        return LogstoreResult.together(operation, results);
    }

    private UserDocument input(Message message) {
        String file = endpoint.getConfiguration().getFile();
        if (file != null) {
            return UserDocument.read(Path.of(file));
        }
        Object body = message.getBody() instanceof WrappedFile<?> wrapped && wrapped.getFile() instanceof File local
                ? local
                : message.getBody();
        if (body instanceof UserDocument document) {
            return document;
        }
        if (body instanceof File local) {
            return UserDocument.read(local.toPath());
        }
        if (body instanceof Path path) {
            return UserDocument.read(path);
        }
        if (body instanceof Map<?, ?> || body instanceof JsonNode) {
            return UserDocument.of(Json.parse(Json.write(body)), BODY);
        }
        byte[] bytes = body instanceof String text ? text.getBytes(UTF_8) : message.getBody(byte[].class);
        if (bytes == null) {
            throw Failure.missing(
                    "No index is given.",
                    "Give --file; in a route, set the file option or send the index as the body.");
        }
        return UserDocument.parse(UserText.decode(bytes, BODY), BODY);
    }
}
