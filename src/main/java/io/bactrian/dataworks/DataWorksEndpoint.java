package io.bactrian.dataworks;

import io.bactrian.change.Journal;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Progress;
import java.nio.file.Path;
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
    private @Nullable OpenApiCaller caller;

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
        Settings.check(configuration);
        Ids.objects(configuration.getObjectIds());
    }

    @Override
    public Producer createProducer() {
        return new DataWorksProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        String inbox = configuration.getInbox();
        if (inbox == null || inbox.isBlank()) {
            throw Failure.missing("A route from aliyun-dataworks has no inbox.", "Set inbox to a folder.");
        }
        InboxConsumer consumer = new InboxConsumer(this, processor, Path.of(inbox));
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        try {
            return DataWorksDoctor.examine(open(JobBoard.COMMAND_LINE), caller().access(), configuration);
        } catch (Failure e) {
            return List.of(new Finding("options", Finding.Level.FAILED, e.getMessage(), e.remedy()));
        }
    }

    /** What one operation works with, on behalf of a route. */
    Workspace open(String route) {
        Settings settings = Settings.of(configuration);
        DataDir data = DataDir.of(getCamelContext());
        JobMonitor job = JobBoard.of(getCamelContext()).job(route);
        CallBudget budget = new CallBudget(data, settings, time, job);
        return new Workspace(
                projectId,
                settings,
                new DataWorksClient(caller(), projectId, settings, budget, time),
                budget,
                store(),
                new RunJournal(new Journal(data, route), projectId),
                job,
                Progress.of(getCamelContext()),
                time);
    }

    Time time() {
        return time;
    }

    StateStore store() {
        return new StateStore(DataDir.of(getCamelContext()), projectId);
    }

    /** How often work in the background looks at what is due. Looking calls nothing. */
    long tickMillis() {
        return Math.min(1000, configuration.getPollInterval());
    }

    private synchronized OpenApiCaller caller() {
        if (caller == null) {
            caller = DataWorksClient.callerFor(configuration);
        }
        return caller;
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
