package io.bactrian.oss;

import io.bactrian.change.Options;
import io.bactrian.core.Failure;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;

/** Send one empty message at the start, after each burst of changes in a folder, and at an interval. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "folder-watch",
        title = "Folder Watch",
        syntax = "folder-watch:name",
        consumerOnly = true,
        remote = false,
        category = {Category.FILE})
public class FolderWatchEndpoint extends DefaultEndpoint implements MultipleConsumersSupport {
    @UriPath(description = "Any label.")
    @Metadata(required = true)
    private String name;

    @UriParam(
            description =
                    "Absolute path of the folder, which must be given. It is never created, and is watched as soon as it exists.")
    private String folder = "";

    @UriParam(description = "Another name for folder.")
    private String source = "";

    @UriParam(
            defaultValue = "300000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds from the end of one scan to the next when no change is noticed. It bounds the delay where events are lost, as on network mounts.")
    private long scanInterval = 300_000;

    @UriParam(
            defaultValue = "2000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds without a change before a scan starts. A folder that never rests is scanned after 15 such periods.")
    private long settleTime = 2000;

    @UriParam(defaultValue = "2000", javaType = "java.time.Duration", description = "Another name for settleTime.")
    private long quietPeriod = 2000;

    FolderWatchEndpoint(String uri, FolderWatchComponent component, String name) {
        super(uri, component);
        this.name = name;
    }

    void validate() {
        if (folder.isEmpty()) {
            throw Failure.missing("folder-watch has no folder.", "Set the folder option to an absolute path.");
        }
        var unused = OssOptionRules.source(folder);
        Options.between("scanInterval", scanInterval, 1, Integer.MAX_VALUE);
        Options.between("settleTime", settleTime, 1, Integer.MAX_VALUE);
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new FolderWatchConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    /** Two routes may upload one folder to two places. */
    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    @Override
    public Producer createProducer() {
        throw Failure.invalid("Nothing can be sent to folder-watch.", "Use it in a route's from.");
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getSource() {
        return source;
    }

    public void setSource(String source) {
        setFolder(source);
    }

    public String getFolder() {
        return folder;
    }

    public void setFolder(String folder) {
        this.folder = folder;
        this.source = folder;
    }

    public long getScanInterval() {
        return scanInterval;
    }

    public void setScanInterval(long scanInterval) {
        this.scanInterval = scanInterval;
    }

    public long getQuietPeriod() {
        return quietPeriod;
    }

    public void setQuietPeriod(long quietPeriod) {
        setSettleTime(quietPeriod);
    }

    public long getSettleTime() {
        return settleTime;
    }

    public void setSettleTime(long settleTime) {
        this.settleTime = settleTime;
        this.quietPeriod = settleTime;
    }
}
