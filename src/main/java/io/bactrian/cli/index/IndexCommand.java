package io.bactrian.cli.index;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.EndpointCall;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexComponent;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the index commands share: the logstore, the way to the service, and the endpoint that does the work. */
@OptionsOf(IndexConfiguration.class)
@Flag(
        option = "folder",
        names = {"--folder", "--dir"})
abstract class IndexCommand extends BaseCommand {
    static final String EXAMPLE_TARGET = "    --region cn-hangzhou --project shop --logstore access";

    @Option(names = "--project", paramLabel = "NAME", description = "The Log Service project.")
    private @Nullable String project;

    @Option(names = "--logstore", paramLabel = "NAME", description = "The logstore.")
    private @Nullable String logstore;

    @Mixin
    private CloudFlags cloud = new CloudFlags();

    private final IndexOperations operation;

    IndexCommand(IndexOperations operation) {
        this.operation = operation;
    }

    /** The index, if flags spell it out. */
    Optional<UserDocument> indexFromFlags(IndexConfiguration options) {
        return Optional.empty();
    }

    @Override
    protected Result execute() throws Exception {
        IndexComponent component = new IndexComponent();
        IndexConfiguration options = configured(component.getConfiguration());
        cloud.applyTo(options, invocation(), "SLS_ENDPOINT");
        options.setRegion(cloud.region());
        options.setOperation(operation);
        UserDocument body = indexFromFlags(options).orElse(null);
        return send(new EndpointCall(component, IndexComponent.uri(project, logstore), body, Map.of()));
    }

    @Override
    protected String operation() {
        return operation.name();
    }

    @Override
    protected String render(Result result) {
        return result.data() == null ? "" : PlanText.of(result.data());
    }
}
