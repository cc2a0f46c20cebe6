package io.bactrian.change;

import io.bactrian.core.Failure;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;

/** Read every line of the journal of writes, in batches, at least once. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = JournalEndpoint.SCHEME,
        title = "Bactrian Journal",
        syntax = "journal:reader",
        consumerOnly = true,
        remote = false,
        category = Category.FILE)
public class JournalEndpoint extends DefaultEndpoint {
    static final String SCHEME = "journal";

    @UriPath(description = "The name that the position is saved under. A new name starts from the first line.")
    @Metadata(required = true)
    private String reader = "";

    @UriParam(defaultValue = "100", description = "The most lines in one message. A crash repeats at most one message.")
    private int batchSize = 100;

    @UriParam(
            defaultValue = "1000",
            javaType = "java.time.Duration",
            description =
                    "Time between two checks of the journal. After a failure the pause doubles, up to five minutes.")
    private long pollInterval = 1000;

    JournalEndpoint(String uri, JournalComponent component) {
        super(uri, component);
    }

    @Override
    public Producer createProducer() {
        throw Failure.invalid("Only jobs write the journal.", "Use journal: in the from of a route.");
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Options.atLeast(1, "batchSize", batchSize);
        JournalConsumer consumer = new JournalConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    public String getReader() {
        return reader;
    }

    public void setReader(String reader) {
        this.reader = reader;
    }

    public int getBatchSize() {
        return batchSize;
    }

    public void setBatchSize(int batchSize) {
        this.batchSize = batchSize;
    }

    public long getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(long pollInterval) {
        this.pollInterval = pollInterval;
    }
}
