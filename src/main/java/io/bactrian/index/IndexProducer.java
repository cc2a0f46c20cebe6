package io.bactrian.index;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.JobProducer;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Turns a message into an operation on one logstore, or on each of a folder's. */
final class IndexProducer extends JobProducer {

    private final IndexEndpoint endpoint;

    IndexProducer(IndexEndpoint endpoint) {
        super(endpoint, IndexConstants.SCHEME);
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
        return MessageDocument.of(message)
                .orElseThrow(() -> Failure.missing(
                        "No index is given.",
                        "Give --file; in a route, set the file option or send the index as the body."));
    }
}
