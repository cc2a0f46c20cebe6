package io.bactrian.sls;

import io.bactrian.core.Failure;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.sls.client.SlsClient;
import io.bactrian.sls.plan.Subscription;
import io.bactrian.sls.shard.Tail;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Category;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;

/** Reads Log Service logstores through consumer groups, and checkpoints only what the route has delivered. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = SlsConstants.SCHEME,
        title = "Alibaba Cloud Log Service",
        syntax = "aliyun-sls:project/logstore",
        consumerOnly = true,
        category = {Category.CLOUD, Category.MONITORING},
        headersClass = SlsConstants.class)
public class SlsEndpoint extends DefaultEndpoint implements Diagnosable {
    @UriPath(description = "The project, or several separated by commas. A star matches any text.")
    @Metadata(required = true)
    private final String project;

    @UriPath(description = "The logstore, or several separated by commas. A star matches any text.")
    @Metadata(required = true)
    private final String logstore;

    @UriParam
    private SlsConfiguration configuration;

    SlsEndpoint(String uri, SlsComponent component, String project, String logstore, SlsConfiguration configuration) {
        super(uri, component);
        this.project = project;
        this.logstore = logstore;
        this.configuration = configuration;
    }

    @Override
    public Producer createProducer() {
        throw Failure.invalid("aliyun-sls only reads logs.", "Use it in from, not in to.");
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) throws Exception {
        SlsConsumer consumer = new SlsConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    /** A view of the whole group's progress, whichever processes hold its shards. */
    public Backlog backlog() {
        return new Backlog(new SlsClient(configuration), subscription());
    }

    /** For `bactrian tail`, which needs no Camel context. Internal. */
    public static Tail tail(String projects, String logstores, SlsConfiguration options) {
        Subscription subscription = Subscriptions.of(projects, logstores, options);
        return new Tail(new SlsClient(options), subscription);
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        Subscription subscription = subscription();
        try (SlsClient client = new SlsClient(configuration)) {
            List<Finding> findings = new ArrayList<>(client.access().diagnose());
            if (findings.stream().noneMatch(Finding::failed)) {
                findings.addAll(LogstoreCheck.ofAll(client, subscription, write));
            }
            if (!write && findings.stream().noneMatch(Finding::failed)) {
                findings.add(LogstoreCheck.uncheckedRights());
            }
            return findings;
        }
    }

    Subscription subscription() {
        return Subscriptions.of(project, logstore, configuration);
    }

    public String getProject() {
        return project;
    }

    public String getLogstore() {
        return logstore;
    }

    public SlsConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(SlsConfiguration configuration) {
        this.configuration = configuration;
    }
}
