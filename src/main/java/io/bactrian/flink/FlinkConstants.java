package io.bactrian.flink;

import org.apache.camel.spi.Metadata;

/** The headers of a Flink endpoint. Each gives an input that the endpoint leaves unset; none confirms anything. */
public final class FlinkConstants {
    @Metadata(javaType = "String", description = "The operation, where the endpoint sets none.")
    public static final String OPERATION = "CamelAliyunFlinkOperation";

    @Metadata(
            javaType = "String",
            description =
                    "The instance to act on. A write takes several, with commas between them, as a batch. A write to one instance, and provision, set it for the steps that follow.")
    public static final String INSTANCE_ID = "CamelAliyunFlinkInstanceId";

    @Metadata(
            javaType = "String",
            description = "The name of the instance to create or describe, or of the namespace to act on.")
    public static final String NAME = "CamelAliyunFlinkName";

    @Metadata(javaType = "String", description = "How a new instance is billed: PayAsYouGo or Subscription.")
    public static final String INSTANCE_TYPE = "CamelAliyunFlinkInstanceType";

    @Metadata(javaType = "String", description = "The VPC of a new instance.")
    public static final String VPC_ID = "CamelAliyunFlinkVpcId";

    @Metadata(javaType = "String", description = "The vSwitch of a new instance; several with commas between them.")
    public static final String VSWITCH_ID = "CamelAliyunFlinkVswitchId";

    @Metadata(
            javaType = "String",
            description = "The OSS bucket for the files of a new instance. Without it, storage is fully managed.")
    public static final String OSS_BUCKET = "CamelAliyunFlinkOssBucket";

    @Metadata(
            javaType = "Integer",
            description = "The size in compute units, each 1 CPU and 4 GB. Give this, or cpu with memoryGb.")
    public static final String CU_COUNT = "CamelAliyunFlinkCuCount";

    @Metadata(javaType = "Integer", description = "The size in CPUs. For modify_namespace_spec it is the elastic part.")
    public static final String CPU = "CamelAliyunFlinkCpu";

    @Metadata(
            javaType = "Integer",
            description = "The memory in GB that goes with cpu. An instance takes 4 for each CPU.")
    public static final String MEMORY_GB = "CamelAliyunFlinkMemoryGb";

    @Metadata(javaType = "Integer", description = "The size in compute units that modify_spec gives an instance.")
    public static final String NEW_CU_COUNT = "CamelAliyunFlinkNewCuCount";

    @Metadata(
            javaType = "Integer",
            description = "The subscribed CPUs of a namespace. Left out, they stay as they are.")
    public static final String GUARANTEED_CPU = "CamelAliyunFlinkGuaranteedCpu";

    @Metadata(javaType = "Integer", description = "The subscribed memory in GB that goes with guaranteedCpu.")
    public static final String GUARANTEED_MEMORY_GB = "CamelAliyunFlinkGuaranteedMemoryGb";

    @Metadata(javaType = "Boolean", description = "Whether a namespace spans two zones. Left out, it stays as it is.")
    public static final String HA = "CamelAliyunFlinkHa";

    @Metadata(javaType = "String", description = "The billing that convert changes to: PayAsYouGo or Subscription.")
    public static final String TARGET_TYPE = "CamelAliyunFlinkTargetType";

    @Metadata(javaType = "Integer", description = "The months of a subscription or renewal: 1, 2, 3, 6 or 12.")
    public static final String PERIOD = "CamelAliyunFlinkPeriod";

    @Metadata(
            javaType = "Boolean",
            description = "Whether a new subscription renews by itself. By default it does not.")
    public static final String AUTO_RENEW = "CamelAliyunFlinkAutoRenew";

    @Metadata(
            javaType = "String",
            description = "The instances whose tags are meant, with commas between them. By default, instanceId.")
    public static final String RESOURCE_IDS = "CamelAliyunFlinkResourceIds";

    @Metadata(
            javaType = "String",
            description = "The tags to set, as key:value with commas between them; at most 20. A map is taken too.")
    public static final String TAGS = "CamelAliyunFlinkTags";

    @Metadata(javaType = "String", description = "The keys of the tags to remove, with commas between them.")
    public static final String TAG_KEYS = "CamelAliyunFlinkTagKeys";

    private FlinkConstants() {}
}
