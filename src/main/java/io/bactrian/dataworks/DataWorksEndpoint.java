package io.bactrian.dataworks;

import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.dataworks.plan.Ids;
import io.bactrian.dataworks.plan.WaitSettings;
import io.bactrian.dataworks.work.WorkspaceAccess;
import io.bactrian.job.InboxConsumer;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.monitor.JobBoard;
import java.util.List;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** Deploy DataWorks nodes and workflows, and drive each pipeline run to its end. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = DataWorksConstants.SCHEME,
        title = "Alibaba Cloud DataWorks",
        syntax = "aliyun-dataworks:projectId",
        category = {Category.CLOUD, Category.BIGDATA},
        headersClass = DataWorksConstants.class)
public class DataWorksEndpoint extends DefaultEndpoint implements Diagnosable {
    @UriPath(description = "The numeric id of the workspace.")
    @Metadata(required = true)
    private String projectId;

    @UriParam
    private DataWorksConfiguration configuration;

    private final Time time;
    private @Nullable WorkspaceAccess workspace;

    DataWorksEndpoint(
            String uri,
            DataWorksComponent component,
            DataWorksConfiguration configuration,
            String projectId,
            Time time) {
        super(uri, component);
        this.configuration = configuration;
        this.projectId = projectId;
        this.time = time;
    }

    /** Refuses bad options now, so that a route does not start with them and fail when its schedule comes. */
    void validate() {
        WaitSettings.check(configuration);
        if (!Ids.isEverything(configuration.getObjectIds())
                || configuration.getOperation() != DataWorksOperations.history) {
            Ids.objects(configuration.getObjectIds());
        }
    }

    @Override
    public Producer createProducer() {
        return new DataWorksProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        if (configuration.isDryRun()) {
            throw Failure.invalid(
                    "A route from aliyun-dataworks has no dry run: it would file each release as done.",
                    "Send the release to an endpoint with operation=deploy and dryRun=true.");
        }
        Consumer consumer = new DataWorksConsumer(
                this,
                processor,
                new InboxConsumer.Watch(
                        configuration.getFolder(),
                        configuration.getSettleTime(),
                        configuration.getPollInterval(),
                        time));
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        try {
            return DataWorksDoctor.examine(
                    workspace().open(JobBoard.COMMAND_LINE),
                    workspace().caller().access(),
                    configuration);
        } catch (Failure e) {
            return List.of(Finding.failed("options", e));
        }
    }

    synchronized WorkspaceAccess workspace() {
        if (workspace == null) {
            workspace = new WorkspaceAccess(this, projectId, configuration, time);
        }
        return workspace;
    }

    public String getProjectId() {
        return projectId;
    }

    public void setProjectId(String projectId) {
        this.projectId = projectId;
    }

    public DataWorksConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(DataWorksConfiguration configuration) {
        this.configuration = configuration;
    }
}
