package io.bactrian.dataworks.work;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JobProducer;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.cloud.OpenApiCaller;
import io.bactrian.core.Time;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.DataWorksConstants;
import io.bactrian.dataworks.client.DataWorksClient;
import io.bactrian.dataworks.plan.Release;
import io.bactrian.dataworks.plan.WaitSettings;
import io.bactrian.dataworks.state.ReleaseStore;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Progress;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** An endpoint's way to its workspace and to what is stored about it. Making it calls nothing. */
public final class WorkspaceAccess {
    private final Endpoint endpoint;
    private final String projectId;
    private final DataWorksConfiguration options;
    private final Time time;
    private @Nullable OpenApiCaller caller;

    public WorkspaceAccess(Endpoint endpoint, String projectId, DataWorksConfiguration options, Time time) {
        this.endpoint = endpoint;
        this.projectId = projectId;
        this.options = options;
        this.time = time;
    }

    /** What one operation works with, on behalf of a route. */
    public OperationContext open(String route) {
        CamelContext camel = endpoint.getCamelContext();
        WaitSettings settings = WaitSettings.of(options);
        DataDir data = DataDir.of(camel);
        JobMonitor job = JobBoard.of(camel).job(route);
        CallBudget budget = new CallBudget(data, settings, time, job);
        return new OperationContext(
                projectId,
                settings,
                new DataWorksClient(caller(), projectId, options, budget::spend, time),
                budget,
                store(),
                new RunJournal(new Journal(data, route), projectId),
                job,
                Progress.of(camel),
                time);
    }

    public ReleaseStore store() {
        return new ReleaseStore(DataDir.of(endpoint.getCamelContext()), projectId);
    }

    /** An owner's open releases, which the job's figures and readiness then show. */
    public List<Release> show(String owner, JobMonitor job) {
        List<Release> releases =
                store().releases(owner).stream().map(Release::new).toList();
        DataWorksFigures.show(job, releases);
        return releases;
    }

    /** A result that came about in the background, counted as the job's latest run. A failure does not fail it. */
    public Exchange exchangeOf(String route, Result result) {
        Exchange exchange = endpoint.createExchange();
        exchange.getExchangeExtension().setFromRouteId(route);
        JobProducer.finish(exchange, result);
        setRunId(exchange, result);
        return exchange;
    }

    public static void setRunId(Exchange exchange, Result result) {
        JsonNode data = result.data();
        if (data != null && data.has("run_id")) {
            exchange.getMessage()
                    .setHeader(DataWorksConstants.RUN_ID, data.path("run_id").asText());
        }
    }

    public Time time() {
        return time;
    }

    public synchronized OpenApiCaller caller() {
        if (caller == null) {
            caller = DataWorksClient.callerFor(options);
        }
        return caller;
    }
}
