package io.bactrian.dataworks;

import io.bactrian.change.JobProducer;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Options;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.monitor.JobBoard;
import java.util.List;
import java.util.Objects;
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
    private final Follower follower;
    private @Nullable String routeId;

    DataWorksProducer(DataWorksEndpoint endpoint) {
        super(endpoint, DataWorksConstants.SCHEME);
        this.endpoint = endpoint;
        this.options = endpoint.getConfiguration();
        this.follower = new Follower(endpoint);
    }

    @Override
    protected String operation(Exchange exchange) {
        return options.getOperation() != null
                ? options.getOperation().name()
                : Objects.toString(exchange.getMessage().getHeader(DataWorksConstants.OPERATION), "dataworks");
    }

    @Override
    protected Result run(Exchange exchange) {
        DataWorksOperations asked = Options.operation(
                DataWorksOperations.class,
                input(exchange, DataWorksConstants.OPERATION, options.getOperation()),
                DataWorksConstants.OPERATION);
        DataWorksOperations operation = Objects.requireNonNullElse(options.getOperation(), asked);
        // A header cannot replace the endpoint's operation, or it could borrow a confirmation given for another.
        if (asked != operation) {
            throw Failure.invalid(
                    "The message asks for " + asked + ", but this step does " + operation + ".",
                    "Leave the operation option out to let the header decide.");
        }
        requireConfirmedTarget(exchange, operation);
        if (operation == DataWorksOperations.deploy || operation == DataWorksOperations.offline) {
            // Were this to end with no run, or several, later steps would otherwise act on that of an earlier step.
            exchange.getMessage().removeHeader(DataWorksConstants.RUN_ID);
        }
        Workspace workspace = endpoint.open(JobBoard.jobOf(exchange).routeId());
        Queries queries = new Queries(workspace);
        Result result =
                switch (operation) {
                    case deploy, offline -> drive(exchange, workspace, objectOrder(exchange, operation));
                    case resume, advance -> drive(exchange, workspace, runOrder(exchange, operation));
                    case abolish -> new Abolition(workspace, runId(exchange)).run(options.isConfirm());
                    case status -> queries.status(runId(exchange));
                    case items -> queries.items(runId(exchange));
                    case history ->
                        queries.history(
                                objectIds(exchange),
                                input(exchange, DataWorksConstants.RUN_STATUS, options.getRunStatus()),
                                options.getPageSize());
                    case workspace -> queries.describeWorkspace();
                };
        Announcer.setRunId(exchange, result);
        return result;
    }

    /** Where the endpoint names what it destroys, that is what was confirmed, and a header cannot name something else. */
    private void requireConfirmedTarget(Exchange exchange, DataWorksOperations operation) {
        List<String> objects = Ids.objects(options.getObjectIds());
        if (operation == DataWorksOperations.offline && !objects.isEmpty() && !objects.equals(objectIds(exchange))) {
            throw otherTarget(DataWorksConstants.OBJECT_IDS, "objectIds");
        }
        if (operation == DataWorksOperations.abolish && namesAnotherRun(exchange)) {
            throw otherTarget(DataWorksConstants.RUN_ID, "runId");
        }
    }

    private boolean namesAnotherRun(Exchange exchange) {
        String run = options.getRunId();
        return run != null && !run.isBlank() && !run.strip().equals(runId(exchange));
    }

    private static Failure otherTarget(String header, String option) {
        return Failure.invalid(
                "The header " + header + " differs from this step's " + option + ". Nothing was sent.",
                "Remove the header, or leave the option out to let the header decide.");
    }

    private Result drive(Exchange exchange, Workspace workspace, Order order) {
        return order.refusal(options.isConfirm()).orElseGet(() -> {
            String owner = routeId != null ? routeId : workspace.job().routeId();
            if (!owner.equals(JobBoard.COMMAND_LINE)) {
                follower.follow(owner);
            }
            return new Foreground(
                            workspace,
                            owner,
                            () -> !isRunAllowed() || exchange.getContext().isStopping())
                    .drive(order);
        });
    }

    private Order runOrder(Exchange exchange, DataWorksOperations operation) {
        String stage = operation == DataWorksOperations.advance
                ? input(exchange, DataWorksConstants.STAGE, options.getStage())
                : null;
        return Order.forRun(operation, runId(exchange), stage, options.isConfirm() && !namesAnotherRun(exchange));
    }

    private Order objectOrder(Exchange exchange, DataWorksOperations operation) {
        String description = input(exchange, DataWorksConstants.DESCRIPTION, options.getDescription());
        Order order = Order.forObjects(operation, objectIds(exchange), description, options.isStopOnFailure());
        if (!order.ids().isEmpty()) {
            return order;
        }
        UserDocument release = MessageDocument.of(exchange.getMessage())
                .orElseThrow(
                        () -> Failure.missing(
                                "No object is named.",
                                "Give --object-id. In a route, set the objectIds option or header, or send a release as the body."));
        Order written = ReleaseFile.read(release, endpoint.getProjectId(), order);
        if (written.operation() != operation) {
            throw Failure.invalid(
                    "The release asks for " + written.operation() + ", but this step does " + operation + ".",
                    "Send it to an endpoint for that operation.");
        }
        return written;
    }

    private List<String> objectIds(Exchange exchange) {
        Object header = exchange.getMessage().getHeader(DataWorksConstants.OBJECT_IDS);
        return Ids.objects(header != null ? header : options.getObjectIds());
    }

    private String runId(Exchange exchange) {
        return Ids.run(input(exchange, DataWorksConstants.RUN_ID, options.getRunId()));
    }

    private static @Nullable String input(Exchange exchange, String header, @Nullable Object option) {
        Object value = exchange.getMessage().getHeader(header);
        return Objects.toString(value != null ? value : option, null);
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
        if (routeId != null) {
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
