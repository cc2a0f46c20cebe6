package io.bactrian.flink;

import io.bactrian.job.JobConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options that say what a Flink operation acts on. None of them confirms anything. */
@UriParams
public abstract class FlinkInputOptions extends JobConfiguration {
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

    @UriParam(
            label = "input",
            description =
                    "The CUs that convert subscribes to, as namespace:count with commas between them. A namespace that is left out gets its pay-as-you-go ceiling.")
    private @Nullable String namespaceCus;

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

    public @Nullable String getNamespaceCus() {
        return namespaceCus;
    }

    public void setNamespaceCus(@Nullable String namespaceCus) {
        this.namespaceCus = namespaceCus;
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
