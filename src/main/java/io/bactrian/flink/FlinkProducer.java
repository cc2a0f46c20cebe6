package io.bactrian.flink;

import io.bactrian.change.JobProducer;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Options;
import io.bactrian.change.Result;
import io.bactrian.cloud.Regions;
import io.bactrian.core.Failure;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Runs one operation for each message. */
final class FlinkProducer extends JobProducer {
    private final FlinkEndpoint endpoint;

    FlinkProducer(FlinkEndpoint endpoint) {
        super(endpoint, FlinkComponent.SCHEME);
        this.endpoint = endpoint;
    }

    @Override
    protected String operation(Exchange exchange) {
        try {
            return operationOf(exchange).name();
        } catch (Failure e) {
            return "flink";
        }
    }

    @Override
    protected Result run(Exchange exchange) {
        FlinkOperations operation = operationOf(exchange);
        ScopeLock scope = endpoint.scope();
        scope.require(operation);
        if (!operation.writes()) {
            String region = operation == FlinkOperations.describe_regions ? endpoint.regionOrAny() : region(null);
            return new FlinkJob(endpoint, region, exchange).query(operation);
        }
        Consent consent = Consent.of(operation, endpoint.getConfiguration(), scope);
        Result result;
        try {
            result = write(operation, consent, exchange);
        } catch (Failure e) {
            result = Halt.resultOf(operation.name(), e);
        }
        if (result.data() != null && result.data().hasNonNull("instance_id")) {
            exchange.getMessage()
                    .setHeader(
                            FlinkConstants.INSTANCE_ID,
                            result.data().path("instance_id").asText());
        }
        return consent.dryRun() ? result : result.withConfirmation(consent.confirmation());
    }

    private Result write(FlinkOperations operation, Consent consent, Exchange exchange) {
        if (operation == FlinkOperations.create || operation == FlinkOperations.provision) {
            // Were this to make no instance, later steps would otherwise act on one that an earlier step left here.
            exchange.getMessage().removeHeader(FlinkConstants.INSTANCE_ID);
        }
        if (operation == FlinkOperations.provision) {
            Blueprint blueprint = Blueprint.from(MessageDocument.of(exchange.getMessage())
                    .orElseThrow(() -> Failure.missing(
                            "The message describes no instance.",
                            "Send a provision file, as YAML or JSON, as the body.")));
            return new FlinkJob(endpoint, region(blueprint.region()), exchange).provision(blueprint, consent);
        }
        return new FlinkJob(endpoint, region(null), exchange).write(operation, consent);
    }

    /** A header chooses only where the endpoint has not, or a message could spend a confirmation on something else. */
    private FlinkOperations operationOf(Exchange exchange) {
        FlinkOperations fixed = endpoint.getConfiguration().getOperation();
        return fixed != null
                ? fixed
                : Options.operation(
                        FlinkOperations.class,
                        exchange.getMessage().getHeader(FlinkConstants.OPERATION),
                        FlinkConstants.OPERATION);
    }

    private String region(@Nullable String inFile) {
        String own = endpoint.regionOrAny();
        if (own.equals(FlinkEndpoint.ANY_REGION)) {
            return Regions.require(inFile);
        }
        if (inFile != null && !inFile.equals(own)) {
            throw new Failure(
                    "RegionMismatch",
                    "The file is for " + inFile + ", but this run is for " + own + ". Nothing was sent.",
                    "Make the two agree.");
        }
        return own;
    }
}
