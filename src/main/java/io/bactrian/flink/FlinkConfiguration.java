package io.bactrian.flink;

import io.bactrian.cloud.CloudConfiguration;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.apache.camel.spi.UriPath;
import org.jspecify.annotations.Nullable;

/** The options of a Flink endpoint. */
@UriParams
public class FlinkConfiguration extends CloudConfiguration {
    @UriPath(
            description =
                    "The region id, such as cn-hangzhou; none is assumed. Write any for describe_regions, or where provision files name their region.")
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
                    "The most that one message may cost, in the currency of the quote. A dearer order is refused, and so is one with no quote. By default there is no ceiling.")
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

    @UriParam(
            label = "input",
            description = "The type of resource whose tags are meant. The service has one, vvpinstance.")
    private @Nullable String resourceType;

    @UriParam(
            label = "input",
            description = "The instance to act on. A write takes several, with commas between them, as a batch.")
    private @Nullable String instanceId;

    @UriParam(
            label = "input",
            description = "The name of the instance to create or describe, or of the namespace to act on.")
    private @Nullable String name;

    @UriParam(label = "input", description = "How a new instance is billed: PayAsYouGo or Subscription.")
    private @Nullable String instanceType;

    @UriParam(label = "input", description = "The VPC of a new instance.")
    private @Nullable String vpcId;

    @UriParam(label = "input", description = "The vSwitch of a new instance; several with commas between them.")
    private @Nullable String vswitchId;

    @UriParam(
            label = "input",
            description = "The OSS bucket for the files of a new instance. Without it, storage is fully managed.")
    private @Nullable String ossBucket;

    @UriParam(
            label = "input",
            description = "The size in compute units, each 1 CPU and 4 GB. Give this, or cpu with memoryGb.")
    private @Nullable Integer cuCount;

    @UriParam(label = "input", description = "The size in CPUs. For modify_namespace_spec it is the elastic part.")
    private @Nullable Integer cpu;

    @UriParam(label = "input", description = "The memory in GB that goes with cpu. An instance takes 4 for each CPU.")
    private @Nullable Integer memoryGb;

    @UriParam(label = "input", description = "The size in compute units that modify_spec gives an instance.")
    private @Nullable Integer newCuCount;

    @UriParam(label = "input", description = "The subscribed CPUs of a namespace. Left out, they stay as they are.")
    private @Nullable Integer guaranteedCpu;

    @UriParam(label = "input", description = "The subscribed memory in GB that goes with guaranteedCpu.")
    private @Nullable Integer guaranteedMemoryGb;

    @UriParam(label = "input", description = "Whether a namespace spans two zones. Left out, it stays as it is.")
    private @Nullable Boolean ha;

    @UriParam(label = "input", description = "The billing that convert changes to: PayAsYouGo or Subscription.")
    private @Nullable String targetType;

    @UriParam(label = "input", description = "The months of a subscription or renewal: 1, 2, 3, 6 or 12.")
    private @Nullable Integer period;

    @UriParam(label = "input", description = "Whether a new subscription renews by itself. By default it does not.")
    private @Nullable Boolean autoRenew;

    @UriParam(
            label = "input",
            description = "The instances whose tags are meant, with commas between them. By default, instanceId.")
    private @Nullable String resourceIds;

    @UriParam(label = "input", description = "The tags to set, as key:value with commas between them; at most 20.")
    private @Nullable String tags;

    @UriParam(label = "input", description = "The keys of the tags to remove, with commas between them.")
    private @Nullable String tagKeys;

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

    public @Nullable String getResourceType() {
        return resourceType;
    }

    public void setResourceType(@Nullable String resourceType) {
        this.resourceType = resourceType;
    }

    public @Nullable String getInstanceId() {
        return instanceId;
    }

    public void setInstanceId(@Nullable String instanceId) {
        this.instanceId = instanceId;
    }

    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    public @Nullable String getInstanceType() {
        return instanceType;
    }

    public void setInstanceType(@Nullable String instanceType) {
        this.instanceType = instanceType;
    }

    public @Nullable String getVpcId() {
        return vpcId;
    }

    public void setVpcId(@Nullable String vpcId) {
        this.vpcId = vpcId;
    }

    public @Nullable String getVswitchId() {
        return vswitchId;
    }

    public void setVswitchId(@Nullable String vswitchId) {
        this.vswitchId = vswitchId;
    }

    public @Nullable String getOssBucket() {
        return ossBucket;
    }

    public void setOssBucket(@Nullable String ossBucket) {
        this.ossBucket = ossBucket;
    }

    public @Nullable Integer getCuCount() {
        return cuCount;
    }

    public void setCuCount(@Nullable Integer cuCount) {
        this.cuCount = cuCount;
    }

    public @Nullable Integer getCpu() {
        return cpu;
    }

    public void setCpu(@Nullable Integer cpu) {
        this.cpu = cpu;
    }

    public @Nullable Integer getMemoryGb() {
        return memoryGb;
    }

    public void setMemoryGb(@Nullable Integer memoryGb) {
        this.memoryGb = memoryGb;
    }

    public @Nullable Integer getNewCuCount() {
        return newCuCount;
    }

    public void setNewCuCount(@Nullable Integer newCuCount) {
        this.newCuCount = newCuCount;
    }

    public @Nullable Integer getGuaranteedCpu() {
        return guaranteedCpu;
    }

    public void setGuaranteedCpu(@Nullable Integer guaranteedCpu) {
        this.guaranteedCpu = guaranteedCpu;
    }

    public @Nullable Integer getGuaranteedMemoryGb() {
        return guaranteedMemoryGb;
    }

    public void setGuaranteedMemoryGb(@Nullable Integer guaranteedMemoryGb) {
        this.guaranteedMemoryGb = guaranteedMemoryGb;
    }

    public @Nullable Boolean getHa() {
        return ha;
    }

    public void setHa(@Nullable Boolean ha) {
        this.ha = ha;
    }

    public @Nullable String getTargetType() {
        return targetType;
    }

    public void setTargetType(@Nullable String targetType) {
        this.targetType = targetType;
    }

    public @Nullable Integer getPeriod() {
        return period;
    }

    public void setPeriod(@Nullable Integer period) {
        this.period = period;
    }

    public @Nullable Boolean getAutoRenew() {
        return autoRenew;
    }

    public void setAutoRenew(@Nullable Boolean autoRenew) {
        this.autoRenew = autoRenew;
    }

    public @Nullable String getResourceIds() {
        return resourceIds;
    }

    public void setResourceIds(@Nullable String resourceIds) {
        this.resourceIds = resourceIds;
    }

    public @Nullable String getTags() {
        return tags;
    }

    public void setTags(@Nullable String tags) {
        this.tags = tags;
    }

    public @Nullable String getTagKeys() {
        return tagKeys;
    }

    public void setTagKeys(@Nullable String tagKeys) {
        this.tagKeys = tagKeys;
    }
}
