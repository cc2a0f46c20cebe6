package io.bactrian.dataworks;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.JobProducer;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.plan.Ids;
import io.bactrian.dataworks.plan.ReleaseFile;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.work.DataWorksQueries;
import io.bactrian.dataworks.work.ForegroundDriver;
import io.bactrian.dataworks.work.OperationContext;
import io.bactrian.dataworks.work.ReleaseFollower;
import io.bactrian.dataworks.work.RunAbolisher;
import io.bactrian.dataworks.work.WorkspaceAccess;
import io.bactrian.files.UserDocument;
import io.bactrian.job.HeaderPolicy;
import io.bactrian.job.OperationInputs;
import io.bactrian.monitor.JobBoard;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncCallback;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.spi.RouteIdAware;
import org.jspecify.annotations.Nullable;

/**
 * Turns a message and the endpoint's options into one operation. It is asynchronous in form only: Camel tells no other
 * kind of producer its route, which it must know at start to go on with that route's releases.
 */
final class DataWorksProducer extends JobProducer implements AsyncProducer, RouteIdAware {
    private final DataWorksEndpoint endpoint;
    private final DataWorksConfiguration options;
    private final ReleaseFollower follower;
    private @Nullable String routeId;

    DataWorksProducer(DataWorksEndpoint endpoint) {
        super(endpoint, DataWorksConstants.SCHEME);
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.follower = new ReleaseFollower(endpoint.getCamelContext(), endpoint.workspace(), options);
    }

    @Override
    protected String operation(Exchange exchange) {
        return inputs(exchange, HeaderPolicy.MUST_AGREE)
                .operationName(
                        DataWorksOperations.class, DataWorksConstants.OPERATION, options.getOperation(), "dataworks");
    }

    @Override
    protected Result run(Exchange exchange) {
        // A header cannot replace the operation, or what a confirmed step destroys. It could otherwise borrow a
        // confirmation.
        OperationInputs confirmed = inputs(exchange, HeaderPolicy.MUST_AGREE);
        OperationInputs inputs = confirmed.under(HeaderPolicy.HEADER_WINS);
        DataWorksOperations operation =
                confirmed.operation(DataWorksOperations.class, DataWorksConstants.OPERATION, options.getOperation());
        if (operation == DataWorksOperations.deploy || operation == DataWorksOperations.offline) {
            // Were this to end with no run, or several, later steps would otherwise act on that of an earlier step.
            exchange.getMessage().removeHeader(DataWorksConstants.RUN_ID);
        }
        OperationContext context =
                endpoint.workspace().open(JobBoard.jobOf(exchange).routeId());
        DataWorksQueries queries = new DataWorksQueries(context);
        Result result =
                switch (operation) {
                    case deploy -> drive(exchange, context, forObjects(exchange, operation, objectIds(inputs), inputs));
                    case offline ->
                        drive(exchange, context, forObjects(exchange, operation, objectIds(confirmed), inputs));
                    case resume, advance -> drive(exchange, context, forRun(operation, inputs));
                    case abolish -> {
                        RunAbolisher abolisher = new RunAbolisher(context, runId(confirmed));
                        yield options.isDryRun() ? abolisher.dryRun() : abolisher.run(options.isConfirm());
                    }
                    case status -> queries.status(runId(inputs));
                    case items -> queries.items(runId(inputs));
                    case history ->
                        queries.history(
                                inputs.get(DataWorksConstants.OBJECT_IDS, options.getObjectIds()),
                                inputs.text(DataWorksConstants.RUN_STATUS, options.getRunStatus()),
                                options.getPageSize());
                    case workspace -> queries.describeWorkspace();
                };
        WorkspaceAccess.setRunId(exchange, result);
        return result;
    }

    private Result drive(Exchange exchange, OperationContext context, ReleaseRequest request) {
        if (options.isDryRun()) {
            return new DataWorksQueries(context).dryRun(request);
        }
        return request.refusal(options.isConfirm()).orElseGet(() -> {
            String owner = routeId != null ? routeId : context.job().routeId();
            if (!owner.equals(JobBoard.COMMAND_LINE)) {
                follower.follow(owner);
            }
            return new ForegroundDriver(
                            context,
                            owner,
                            () -> !isRunAllowed() || exchange.getContext().isStopping())
                    .drive(request);
        });
    }

    /** The confirmation is for the endpoint's own run, if it names one. */
    private ReleaseRequest forRun(DataWorksOperations operation, OperationInputs inputs) {
        String runId = runId(inputs);
        String stage = operation == DataWorksOperations.advance
                ? inputs.text(DataWorksConstants.STAGE, options.getStage())
                : null;
        boolean confirmed = options.isConfirm() && runId.equals(runId(inputs.under(HeaderPolicy.OPTION_WINS)));
        return ReleaseRequest.forRun(operation, runId, stage, confirmed);
    }

    private ReleaseRequest forObjects(
            Exchange exchange, DataWorksOperations operation, List<String> ids, OperationInputs inputs) {
        String description = inputs.text(DataWorksConstants.DESCRIPTION, options.getDescription());
        ReleaseRequest request = ReleaseRequest.forObjects(operation, ids, description, options.isStopOnFailure());
        if (!ids.isEmpty()) {
            return request;
        }
        UserDocument release = MessageDocument.of(exchange.getMessage())
                .orElseThrow(
                        () -> Failure.missing(
                                "No object is named.",
                                "Give --object-id. In a route, set the objectIds option or header, or send a release as the body."));
        ReleaseRequest written = ReleaseFile.read(release, endpoint.getProjectId(), request);
        if (written.operation() != operation) {
            throw Failure.invalid(
                    "The release asks for " + written.operation() + ", but this step does " + operation + ".",
                    "Send it to an endpoint for that operation.");
        }
        return written;
    }

    private OperationInputs inputs(Exchange exchange, HeaderPolicy policy) {
        return OperationInputs.of(exchange.getMessage(), options, policy);
    }

    private List<String> objectIds(OperationInputs inputs) {
        List<String> own = Ids.objects(options.getObjectIds());
        return requireNonNullElse(
                inputs.get(DataWorksConstants.OBJECT_IDS, own.isEmpty() ? null : own, Ids::objects), List.of());
    }

    private String runId(OperationInputs inputs) {
        String own = requireNonNullElse(options.getRunId(), "").strip();
        return Ids.run(inputs.get(
                DataWorksConstants.RUN_ID,
                own.isEmpty() ? null : own,
                header -> header.toString().strip()));
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        process(exchange);
        callback.done(true);
        return true;
    }

    @Override
    public CompletableFuture<Exchange> processAsync(Exchange exchange) {
        process(exchange);
        return CompletableFuture.completedFuture(exchange);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        DataWorksOperations operation = options.getOperation();
        if (routeId != null && !options.isDryRun() && (operation == null || operation.drivesRuns())) {
            follower.follow(routeId);
        }
    }

    @Override
    protected void doStop() throws Exception {
        follower.stop();
        super.doStop();
    }

    @Override
    public @Nullable String getRouteId() {
        return routeId;
    }

    @Override
    public void setRouteId(@Nullable String routeId) {
        this.routeId = routeId;
    }
}
