package io.bactrian.oss;

import io.bactrian.change.JobProducer;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.job.OperationInputs;
import io.bactrian.oss.plan.OssSettings;
import io.bactrian.oss.work.BucketCheck;
import io.bactrian.oss.work.ListOperation;
import io.bactrian.oss.work.OssContext;
import io.bactrian.oss.work.OssFigures;
import io.bactrian.oss.work.SyncOperation;
import io.bactrian.oss.work.VerifyOperation;
import java.util.Map;
import org.apache.camel.Exchange;

/** Runs the operations on a folder or a bucket, whose reply is a result. */
final class OssFolderProducer extends JobProducer {
    private final OssEndpoint endpoint;

    OssFolderProducer(OssEndpoint endpoint) {
        super(endpoint, OssConstants.SCHEME);
        this.endpoint = endpoint;
    }

    @Override
    protected String operation(Exchange exchange) {
        return endpoint.inputs(exchange)
                .operationName(
                        OssOperations.class,
                        OssConstants.OPERATION,
                        endpoint.getConfiguration().getOperation(),
                        "sync");
    }

    @Override
    protected Result run(Exchange exchange) {
        OperationInputs inputs = endpoint.inputs(exchange);
        OssOperations operation = inputs.operation(
                OssOperations.class,
                OssConstants.OPERATION,
                endpoint.getConfiguration().getOperation());
        OssSettings settings = settings(inputs);
        if (operation != OssOperations.listBuckets) {
            settings.destination().requireBucket();
        }
        OssFigures figures = new OssFigures(exchange);
        try (OssContext context = OssContext.open(
                exchange.getContext(), endpoint.access(), settings, () -> endpoint.mustStop(this), figures::retried)) {
            return switch (operation) {
                case sync -> figures.ended(new SyncOperation(context, figures).run(Journal.of(exchange)));
                case verify -> new VerifyOperation(context).run();
                case ensureBucket -> new BucketCheck(context).ensure(Journal.of(exchange));
                case listBuckets ->
                    Result.completed(
                            operation.name(), Map.of("buckets", context.client().buckets("")));
                case list -> ListOperation.run(context, inputs.textOr(OssConstants.START_AFTER, ""));
                case putObject, getObject -> throw new IllegalStateException("OssProducer runs " + operation);
            };
        }
    }

    private OssSettings settings(OperationInputs inputs) {
        OssConfiguration options = endpoint.getConfiguration().copy();
        options.setFolder(inputs.text(OssConstants.SOURCE, options.getFolder()));
        options.setMaxAge(inputs.text(OssConstants.MAX_AGE, options.getMaxAge()));
        options.setDryRun(inputs.flag(OssConstants.DRY_RUN, false) || options.isDryRun());
        return endpoint.settings(options, inputs.textOr(OssConstants.PREFIX, endpoint.getPrefix()));
    }
}
