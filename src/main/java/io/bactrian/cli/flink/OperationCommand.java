package io.bactrian.cli.flink;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.EndpointCall;
import io.bactrian.cli.Tables;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.cloud.Regions;
import io.bactrian.flink.FlinkComponent;
import io.bactrian.flink.FlinkConfiguration;
import io.bactrian.flink.FlinkEndpoint;
import io.bactrian.flink.FlinkOperations;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** One Flink operation, sent to the same endpoint that a route uses. Its name is the operation's. */
@OptionsOf(value = FlinkConfiguration.class, except = "scope")
@Flag(
        option = "resourceIds",
        names = {"--resource-ids", "--instance-id"},
        help = "The instances.")
@Flag(option = "tags", verbatim = true)
abstract class OperationCommand extends BaseCommand {
    static final String EXAMPLE = "%nExample:%n  bactrian flink ";
    static final String MORE = " \\%n    ";

    @Mixin
    private final CloudFlags cloud = new CloudFlags();

    /** Binds the component to the installation's scope. */
    void lock(FlinkComponent component) {}

    @Nullable
    Object body() {
        return null;
    }

    @Override
    protected final String operation() {
        return super.operation().replace('-', '_');
    }

    @Override
    protected final Result execute() throws Exception {
        FlinkComponent component = new FlinkComponent();
        FlinkConfiguration options = configured(component.getConfiguration());
        cloud.applyTo(options, invocation(), "FLINK_ENDPOINT");
        options.setOperation(FlinkOperations.valueOf(operation()));
        lock(component);
        String region = cloud.region() == null || cloud.region().equals("*")
                ? FlinkEndpoint.ANY_REGION
                : Regions.require(cloud.region());
        return send(new EndpointCall(component, FlinkComponent.SCHEME + ":" + region, body(), Map.of()));
    }

    @Override
    protected final String render(Result result) {
        return result.data() == null ? "" : Tables.of(Digest.of(result.data()));
    }
}
