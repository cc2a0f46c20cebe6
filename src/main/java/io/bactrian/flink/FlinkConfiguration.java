package io.bactrian.flink;

import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.apache.camel.spi.UriPath;
import org.jspecify.annotations.Nullable;

/** The options of a Flink endpoint. */
@UriParams
public class FlinkConfiguration extends FlinkInputOptions {
    @UriPath(
            description =
                    "The region id, such as cn-hangzhou; none is assumed. Write a star (or any) for describe_regions, or where provision files name their region.")
    @Metadata(required = true)
    private @Nullable String region;

    @UriParam(description = "What to do. Without it, the header CamelAliyunFlinkOperation decides.")
    private @Nullable FlinkOperations operation;

    @UriParam(
            label = "security",
            defaultValue = "full",
            enums = "full,create-query",
            description =
                    "With create-query, only queries, create, create_namespace and provision are allowed. Set on the component it locks every endpoint and command; an endpoint can only narrow it.")
    private @Nullable String scope;

    @UriParam(
            label = "confirmation",
            description =
                    "Confirms create, renew, provision and the writes to namespaces and tags. Without it they are refused.")
    private boolean confirm;

    @UriParam(
            label = "confirmation",
            description = "Confirms modify_spec and convert. Without it they are refused, with the quote.")
    private boolean confirmPrice;

    @UriParam(label = "confirmation", description = "Confirms delete. Without it the refusal shows what would be lost.")
    private boolean forceConfirmation;

    @UriParam(
            label = "confirmation",
            description = "Lets delete_namespace go on when the service does not say whether jobs are running.")
    private boolean confirmNoRunningJobs;

    @UriParam(
            label = "confirmation",
            description =
                    "The most that one message may cost, in the currency of the quote. A more expensive order is refused, and so is one with no quote. By default there is no ceiling.")
    private @Nullable String maxPrice;

    @UriParam(
            label = "confirmation",
            description = "The id, from a result, of the one earlier order to disregard, so that it is placed again.")
    private @Nullable String reorder;

    @UriParam(description = "Makes the checks and gets the quote, and sends no write.")
    private boolean dryRun;

    @UriParam(
            description =
                    "Checks every item of a batch before the first write, and stops at the first failure. Nothing is rolled back.")
    private boolean allOrNothing;

    @UriParam(
            defaultValue = "0",
            javaType = "java.time.Duration",
            description =
                    "Renews only a subscription that ends within this time, which makes renew safe to schedule. With 0 it always renews.")
    private long ifExpiresWithin;

    @UriParam(
            defaultValue = "30000",
            javaType = "java.time.Duration",
            description = "Milliseconds between reads while the service is at work.")
    private long pollInterval = 30_000;

    @UriParam(
            defaultValue = "600000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds that each wait may take. After that the result is not_ready, and a rerun goes on from there.")
    private long timeout = 600_000;

    @UriParam(
            label = "advanced",
            defaultValue = "60000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds to wait for one reply. After that a write counts as unanswered, and only reads follow.")
    private long requestTimeout = 60_000;

    @UriParam(label = "consumer", description = "The folder to take provision files from. It is made if it is missing.")
    private @Nullable String folder;

    @UriParam(
            label = "consumer",
            defaultValue = "2000",
            javaType = "java.time.Duration",
            description =
                    "How long a provision file must stay unchanged before it is taken, so that a half-written one is not.")
    private long settleTime = 2000;

    FlinkConfiguration copy() {
        return copyAs(FlinkConfiguration.class);
    }

    @Override
    public @Nullable String getRegion() {
        return region;
    }

    public void setRegion(@Nullable String region) {
        this.region = region;
    }

    public @Nullable FlinkOperations getOperation() {
        return operation;
    }

    public void setOperation(@Nullable FlinkOperations operation) {
        this.operation = operation;
    }

    public @Nullable String getScope() {
        return scope;
    }

    public void setScope(@Nullable String scope) {
        this.scope = scope;
    }

    public boolean isConfirm() {
        return confirm;
    }

    public void setConfirm(boolean confirm) {
        this.confirm = confirm;
    }

    public boolean isConfirmPrice() {
        return confirmPrice;
    }

    public void setConfirmPrice(boolean confirmPrice) {
        this.confirmPrice = confirmPrice;
    }

    public boolean isForceConfirmation() {
        return forceConfirmation;
    }

    public void setForceConfirmation(boolean forceConfirmation) {
        this.forceConfirmation = forceConfirmation;
    }

    public boolean isConfirmNoRunningJobs() {
        return confirmNoRunningJobs;
    }

    public void setConfirmNoRunningJobs(boolean confirmNoRunningJobs) {
        this.confirmNoRunningJobs = confirmNoRunningJobs;
    }

    public @Nullable String getMaxPrice() {
        return maxPrice;
    }

    public void setMaxPrice(@Nullable String maxPrice) {
        this.maxPrice = maxPrice;
    }

    public @Nullable String getReorder() {
        return reorder;
    }

    public void setReorder(@Nullable String reorder) {
        this.reorder = reorder;
    }

    public boolean isDryRun() {
        return dryRun;
    }

    public void setDryRun(boolean dryRun) {
        this.dryRun = dryRun;
    }

    public boolean isAllOrNothing() {
        return allOrNothing;
    }

    public void setAllOrNothing(boolean allOrNothing) {
        this.allOrNothing = allOrNothing;
    }

    public long getIfExpiresWithin() {
        return ifExpiresWithin;
    }

    public void setIfExpiresWithin(long ifExpiresWithin) {
        this.ifExpiresWithin = ifExpiresWithin;
    }

    public long getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(long pollInterval) {
        this.pollInterval = pollInterval;
    }

    public long getTimeout() {
        return timeout;
    }

    public void setTimeout(long timeout) {
        this.timeout = timeout;
    }

    public long getRequestTimeout() {
        return requestTimeout;
    }

    public void setRequestTimeout(long requestTimeout) {
        this.requestTimeout = requestTimeout;
    }

    public @Nullable String getFolder() {
        return folder;
    }

    public void setFolder(@Nullable String folder) {
        this.folder = folder;
    }

    public long getSettleTime() {
        return settleTime;
    }

    public void setSettleTime(long settleTime) {
        this.settleTime = settleTime;
    }
}
