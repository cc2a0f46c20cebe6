package io.bactrian.index;

import io.bactrian.cloud.Regions;
import io.bactrian.cloud.ServiceAddress;
import io.bactrian.core.Backoff;
import io.bactrian.index.client.IndexClient;
import io.bactrian.job.JobConfiguration;
import java.time.Duration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of an index endpoint. */
@UriParams
public class IndexConfiguration extends JobConfiguration {

    @UriParam(label = "common", description = "Region id, such as cn-hangzhou. There is no default.")
    private @Nullable String region;

    @UriParam(
            label = "common",
            description = "What to do. A producer needs it here or in a header; a consumer always applies.")
    private @Nullable IndexOperations operation;

    @UriParam(
            label = "producer",
            description = "JSON or YAML file that contains the index. Without it, the message body is used.")
    private @Nullable String file;

    @UriParam(
            label = "common",
            description =
                    "Folder of PROJECT/LOGSTORE.json or .yaml files to plan, apply or watch. Each logstore has its own result.")
    private @Nullable String folder;

    @UriParam(label = "common", description = "Another name for folder.")
    private @Nullable String dir;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description = "Show what a write would change, and send nothing. It needs no confirmation.")
    private boolean dryRun;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description =
                    "Change only the settings that are in the file, and keep the rest of the live index. Otherwise the file is the whole index.")
    private boolean merge;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description =
                    "Allow a deletion, and a write that removes something or changes a field's type. No message can grant this.")
    private boolean confirm;

    @UriParam(
            label = "producer",
            description = "Id of the backup to restore, or latest. Without it or a file, restore lists the backups.")
    private @Nullable String backup;

    @UriParam(
            label = "consumer",
            defaultValue = "1000",
            javaType = "java.time.Duration",
            description = "Time between two checks of the folder.")
    private long pollInterval = 1000;

    @UriParam(
            label = "consumer",
            defaultValue = "3000",
            javaType = "java.time.Duration",
            description =
                    "How long a file must stay the same before it is applied. A writer that pauses for longer has half of its file read.")
    private long settleTime = 3000;

    @UriParam(
            label = "advanced",
            defaultValue = "30000",
            javaType = "java.time.Duration",
            description =
                    "How long to wait for a reply. A write that gets no reply is never sent again: a read shows whether it took effect.")
    private long requestTimeout = 30_000;

    @UriParam(
            label = "advanced",
            defaultValue = "1000",
            javaType = "java.time.Duration",
            description =
                    "The pause before a read is repeated. It doubles twice. A write that four reads do not show is incomplete; a deletion gets 26.")
    private long readBackDelay = 1000;

    IndexConfiguration copy() {
        return copyAs(IndexConfiguration.class);
    }

    /** Refuses a missing or faulty region or address, without a call. */
    void requireAddress() {
        String address = getEndpoint();
        if (address != null && !address.isBlank()) {
            ServiceAddress.parse(address);
        }
        if (region != null || address == null || address.isBlank()) {
            Regions.require(region);
        }
    }

    IndexClient connect() {
        requireAddress();
        Duration first = Duration.ofMillis(readBackDelay);
        return new IndexClient(this, Duration.ofMillis(requestTimeout), new Backoff(first, first.multipliedBy(4)));
    }

    @Override
    public @Nullable String getRegion() {
        return region;
    }

    public void setRegion(@Nullable String region) {
        this.region = region;
    }

    public @Nullable IndexOperations getOperation() {
        return operation;
    }

    public void setOperation(@Nullable IndexOperations operation) {
        this.operation = operation;
    }

    public @Nullable String getFile() {
        return file;
    }

    public void setFile(@Nullable String file) {
        this.file = file;
    }

    /** The folder, by either of its names. */
    public @Nullable String getFolder() {
        return folder != null ? folder : dir;
    }

    public void setFolder(@Nullable String folder) {
        this.folder = folder;
    }

    public boolean isDryRun() {
        return dryRun;
    }

    public void setDryRun(boolean dryRun) {
        this.dryRun = dryRun;
    }

    public @Nullable String getDir() {
        return dir;
    }

    public void setDir(@Nullable String dir) {
        this.dir = dir;
        if (dir != null) {
            // The name that is set last counts, as when an endpoint overrides its component.
            folder = null;
        }
    }

    public boolean isMerge() {
        return merge;
    }

    public void setMerge(boolean merge) {
        this.merge = merge;
    }

    public boolean isConfirm() {
        return confirm;
    }

    public void setConfirm(boolean confirm) {
        this.confirm = confirm;
    }

    public @Nullable String getBackup() {
        return backup;
    }

    public void setBackup(@Nullable String backup) {
        this.backup = backup;
    }

    public long getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(long pollInterval) {
        this.pollInterval = pollInterval;
    }

    public long getSettleTime() {
        return settleTime;
    }

    public void setSettleTime(long settleTime) {
        this.settleTime = settleTime;
    }

    public long getRequestTimeout() {
        return requestTimeout;
    }

    public void setRequestTimeout(long requestTimeout) {
        this.requestTimeout = requestTimeout;
    }

    public long getReadBackDelay() {
        return readBackDelay;
    }

    public void setReadBackDelay(long readBackDelay) {
        this.readBackDelay = readBackDelay;
    }
}
