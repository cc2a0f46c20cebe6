package io.bactrian.index;

import io.bactrian.change.JobProducer;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.index.work.IndexRequest;
import io.bactrian.index.work.LogstoreResult;
import io.bactrian.job.HeaderPolicy;
import io.bactrian.job.OperationInputs;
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
        return inputs(exchange)
                .operationName(
                        IndexOperations.class,
                        IndexConstants.OPERATION,
                        endpoint.getConfiguration().getOperation(),
                        "none");
    }

    @Override
    protected Result run(Exchange exchange) {
        IndexRequest request = IndexRequest.of(endpoint, inputs(exchange));
        String folder = endpoint.getConfiguration().getFolder();
        if (folder != null) {
            return runFolder(
                    exchange, request, new IndexFolder(Path.of(folder), request.project(), request.logstore()));
        }
        Logstore logstore = request.target();
        LogstoreResult one = LogstoreResult.of(
                logstore,
                request.operation(),
                () -> endpoint.operation(exchange, request, logstore).run(() -> input(exchange.getMessage())));
        one.show(JobBoard.jobOf(exchange));
        return one.result();
    }

    private OperationInputs inputs(Exchange exchange) {
        return OperationInputs.of(exchange.getMessage(), endpoint.getConfiguration(), HeaderPolicy.HEADER_WINS);
    }

    private Result runFolder(Exchange exchange, IndexRequest request, IndexFolder folder) {
        IndexOperations operation = request.operation();
        if ((operation != IndexOperations.plan && operation != IndexOperations.apply)
                || endpoint.getConfiguration().getFile() != null) {
            throw Failure.invalid(
                    "A folder can only be planned or applied, and not together with a file.",
                    "Leave out folder or file.");
        }
        List<LogstoreResult> results = new ArrayList<>();
        for (IndexFolder.Entry entry : folder.requireEntries()) {
            Progress.of(exchange.getContext()).step(operation + " " + entry.name());
            results.add(LogstoreResult.of(
                    entry,
                    operation,
                    () -> endpoint.operation(exchange, request, entry.target())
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
