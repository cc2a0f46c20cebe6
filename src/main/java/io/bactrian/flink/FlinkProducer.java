package io.bactrian.flink;

import io.bactrian.change.JobProducer;
import io.bactrian.change.Journal;
import io.bactrian.change.MessageDocument;
import io.bactrian.change.Result;
import io.bactrian.cloud.Regions;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.flink.plan.FlinkInputs;
import io.bactrian.flink.plan.InputName;
import io.bactrian.flink.plan.OperationRefused;
import io.bactrian.flink.plan.ProvisionFile;
import io.bactrian.flink.plan.ScopeLock;
import io.bactrian.flink.plan.WritePermission;
import io.bactrian.flink.work.BatchWriter;
import io.bactrian.flink.work.FlinkQueries;
import io.bactrian.flink.work.GuardedWriter;
import io.bactrian.flink.work.Provisioner;
import io.bactrian.job.HeaderPolicy;
import io.bactrian.job.OperationInputs;
import io.bactrian.monitor.JobBoard;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Runs one operation for each message. */
final class FlinkProducer extends JobProducer {
    private final FlinkEndpoint endpoint;

    private final @Nullable FlinkOperations fixed;

    /** A header chooses the operation only if {@code fixed} is null. */
    FlinkProducer(FlinkEndpoint endpoint, @Nullable FlinkOperations fixed) {
        super(endpoint, FlinkComponent.SCHEME);
        this.endpoint = endpoint;
        this.fixed = fixed;
    }

    @Override
    protected String operation(Exchange exchange) {
        return headers(exchange).operationName(FlinkOperations.class, FlinkConstants.OPERATION, fixed, "flink");
    }

    @Override
    protected Result run(Exchange exchange) {
        FlinkOperations operation = headers(exchange).operation(FlinkOperations.class, FlinkConstants.OPERATION, fixed);
        ScopeLock scope = endpoint.scope();
        if (!operation.writes()) {
            String region = operation == FlinkOperations.describe_regions ? endpoint.regionOrAny() : region(null);
            return new FlinkQueries(
                            endpoint.observer(region),
                            endpoint.orderBook(region),
                            inputs(exchange),
                            JobBoard.jobOf(exchange))
                    .run(operation);
        }
        scope.requireWrite(operation);
        WritePermission permission = WritePermission.of(operation, endpoint.getConfiguration(), scope);
        Result result;
        try {
            result = write(operation, permission, exchange);
        } catch (Failure e) {
            result = OperationRefused.resultOf(operation.name(), e);
        }
        if (result.data() != null && result.data().hasNonNull("instance_id")) {
            exchange.getMessage()
                    .setHeader(
                            FlinkConstants.INSTANCE_ID,
                            result.data().path("instance_id").asText());
        }
        return permission.dryRun() ? result : result.withConfirmation(permission.confirmation());
    }

    private Result write(FlinkOperations operation, WritePermission permission, Exchange exchange) {
        if (operation == FlinkOperations.create || operation == FlinkOperations.provision) {
            // Were this to make no instance, later steps would otherwise act on one that an earlier step left here.
            exchange.getMessage().removeHeader(FlinkConstants.INSTANCE_ID);
        }
        if (operation == FlinkOperations.provision) {
            ProvisionFile file = ProvisionFile.from(MessageDocument.of(exchange.getMessage())
                    .orElseThrow(() -> Failure.missing(
                            "The message describes no instance.",
                            "Send a provision file, as YAML or JSON, as the body.")));
            return new Provisioner(file, writer(region(file.region()), permission, exchange)).run();
        }
        return BatchWriter.run(
                operation, inputs(exchange), endpoint.getConfiguration(), writer(region(null), permission, exchange));
    }

    private GuardedWriter writer(String region, WritePermission permission, Exchange exchange) {
        return new GuardedWriter(
                endpoint.observer(region),
                endpoint.orderBook(region),
                permission,
                Journal.of(exchange),
                JobBoard.jobOf(exchange));
    }

    /** The options are what was confirmed, so a header gives only what they leave open. */
    private OperationInputs headers(Exchange exchange) {
        return OperationInputs.of(exchange.getMessage(), endpoint.getConfiguration(), HeaderPolicy.OPTION_WINS);
    }

    private FlinkInputs inputs(Exchange exchange) {
        OperationInputs headers = headers(exchange);
        return FlinkInputs.of(input -> {
            Object option = endpoint.option(input);
            if (option == null && input == InputName.RESOURCE_IDS) {
                option = endpoint.option(InputName.INSTANCE_ID);
            }
            String header = input.header();
            return header == null ? option : headers.get(header, option);
        });
    }

    private String region(@Nullable String inFile) {
        String own = endpoint.regionOrAny();
        if (own.equals(FlinkEndpoint.ANY_REGION)) {
            return Regions.require(inFile);
        }
        if (inFile != null && !inFile.equals(own)) {
            throw new Failure(
                    ErrorCode.RegionMismatch,
                    "The file is for " + inFile + ", but this run is for " + own + ". Nothing was sent.",
                    "Make the two agree.");
        }
        return own;
    }
}
