package io.bactrian.index;

import io.bactrian.change.Options;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.index.client.IndexClient;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.state.IndexFolder;
import io.bactrian.index.work.IndexRequest;
import io.bactrian.index.work.LogstoreOperation;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** Plan, apply, back up and restore the index of a Log Service logstore. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = IndexConstants.SCHEME,
        title = "Alibaba Cloud SLS Index",
        syntax = "aliyun-sls-index:project/logstore",
        category = Category.CLOUD,
        headersClass = IndexConstants.class)
public class IndexEndpoint extends DefaultEndpoint implements Diagnosable {

    @UriPath(description = "The project, or a star for those of the folder or the one in a header.")
    @Metadata(required = true)
    private String project = Logstore.ANY;

    @UriPath(description = "The logstore, or a star for those of the folder or the one in a header.")
    @Metadata(required = true)
    private String logstore = Logstore.ANY;

    @UriParam
    private IndexConfiguration configuration;

    private @Nullable IndexClient client;

    IndexEndpoint(String uri, IndexComponent component, IndexConfiguration configuration) {
        super(uri, component);
        this.configuration = configuration;
    }

    @Override
    public Producer createProducer() {
        // Listing backups needs no service.
        if (configuration.getOperation() != IndexOperations.restore) {
            configuration.requireAddress();
        }
        return new IndexProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        String folder = configuration.getFolder();
        IndexOperations operation = configuration.getOperation();
        if (folder == null || (operation != null && operation != IndexOperations.apply)) {
            throw Failure.invalid(
                    "A route that starts from " + IndexConstants.SCHEME + " watches a folder and applies its files.",
                    "Set the folder option, and no operation but apply.");
        }
        configuration.requireAddress();
        IndexWatcher watcher =
                new IndexWatcher(this, new IndexFolder(Path.of(folder), project, logstore), processor, Time.STEADY);
        configureConsumer(watcher);
        return watcher;
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        return IndexDoctor.examine(this);
    }

    void validate() {
        Options.atLeast(1, "requestTimeout", configuration.getRequestTimeout());
        Options.atLeast(0, "readBackDelay", configuration.getReadBackDelay());
        Options.atLeast(0, "settleTime", configuration.getSettleTime());
    }

    LogstoreOperation operation(Exchange exchange, IndexRequest request, Logstore target) {
        return new LogstoreOperation(configuration, this::client, exchange, request, target);
    }

    private synchronized IndexClient client() {
        if (client == null) {
            client = configuration.connect();
        }
        return client;
    }

    @Override
    protected synchronized void doStop() throws Exception {
        if (client != null) {
            client.close();
            client = null;
        }
        super.doStop();
    }

    public void setProject(String project) {
        this.project = project.equals(Logstore.ANY) ? Logstore.ANY : SlsConnection.requireProject(project);
    }

    public void setLogstore(String logstore) {
        this.logstore = logstore.equals(Logstore.ANY) ? Logstore.ANY : SlsConnection.requireLogstore(logstore);
    }

    public String getProject() {
        return project;
    }

    public String getLogstore() {
        return logstore;
    }

    public IndexConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(IndexConfiguration configuration) {
        this.configuration = configuration;
    }
}
