package io.bactrian.cli.dataworks;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.EndpointCall;
import io.bactrian.dataworks.DataWorksComponent;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.DataWorksOperations;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every DataWorks operation takes. The command's name is the endpoint's operation. */
abstract class OperationCommand extends BaseCommand {
    static final String EXAMPLE = "  bactrian dataworks ";
    static final String WHERE = " --region cn-hangzhou --project-id 10001";
    static final String MORE = " \\%n    ";
    static final String RUN = MORE + "--run-id RUN_ID";

    final DataWorksConfiguration options = new DataWorksConfiguration();

    @Mixin
    private CloudFlags cloud = new CloudFlags();

    @Option(names = "--project-id", required = true, paramLabel = "N", description = "The workspace's numeric id.")
    private String projectId = "";

    @Option(
            names = "--poll-interval",
            paramLabel = "TIME",
            description = "First pause between reads; it doubles while nothing changes. Default: 5s.")
    void pollInterval(Duration value) {
        options.setPollInterval(value.toMillis());
    }

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long to wait for each run, or for throttling to end. Default: 5m.")
    void timeout(Duration value) {
        options.setTimeout(value.toMillis());
    }

    @Option(
            names = "--daily-budget",
            paramLabel = "CALLS",
            description = "Most calls a day from this data folder. Default: no limit.")
    void dailyBudget(int calls) {
        options.setDailyBudget(calls);
    }

    @Option(
            names = "--request-timeout",
            paramLabel = "TIME",
            description = "How long to wait for one reply. Default: 30s.")
    void requestTimeout(Duration value) {
        options.setRequestTimeout(value.toMillis());
    }

    /** Sets the options that this command's own flags give. */
    void configure() {}

    @Override
    protected final Result execute() throws Exception {
        cloud.applyTo(options, invocation(), "DATAWORKS_ENDPOINT");
        options.setRegion(cloud.region());
        options.setOperation(DataWorksOperations.valueOf(operation()));
        configure();
        return send(new EndpointCall(new DataWorksComponent(options), DataWorksComponent.uriOf(projectId)));
    }

    @Override
    protected String render(Result result) {
        return result.data() == null ? "" : RunTables.of(result.data());
    }
}
