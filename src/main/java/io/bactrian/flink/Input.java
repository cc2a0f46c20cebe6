package io.bactrian.flink;

import java.util.Locale;
import org.apache.camel.Message;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** The inputs of the operations. Each has one name, spelt as an option, a header, a flag or a key in a file. */
enum Input {
    INSTANCE_ID,
    NAME,
    INSTANCE_TYPE,
    VPC_ID,
    VSWITCH_ID,
    OSS_BUCKET,
    CU_COUNT,
    CPU,
    MEMORY_GB,
    NEW_CU_COUNT,
    GUARANTEED_CPU,
    GUARANTEED_MEMORY_GB,
    HA,
    TARGET_TYPE,
    NAMESPACE_CUS,
    PERIOD,
    AUTO_RENEW,
    RESOURCE_TYPE,
    RESOURCE_IDS,
    TAGS,
    TAG_KEYS;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String flag() {
        return "--" + key().replace('_', '-');
    }

    String option() {
        return StringHelper.dashToCamelCase(key().replace('_', '-'));
    }

    /** The endpoint's own value, which a message cannot replace: that is what was confirmed. */
    @Nullable
    Object from(FlinkConfiguration options, Message message) {
        return switch (this) {
            case INSTANCE_ID -> first(options.getInstanceId(), message, FlinkConstants.INSTANCE_ID);
            case NAME -> first(options.getName(), message, FlinkConstants.NAME);
            case INSTANCE_TYPE -> first(options.getInstanceType(), message, FlinkConstants.INSTANCE_TYPE);
            case VPC_ID -> first(options.getVpcId(), message, FlinkConstants.VPC_ID);
            case VSWITCH_ID -> first(options.getVswitchId(), message, FlinkConstants.VSWITCH_ID);
            case OSS_BUCKET -> first(options.getOssBucket(), message, FlinkConstants.OSS_BUCKET);
            case CU_COUNT -> first(options.getCuCount(), message, FlinkConstants.CU_COUNT);
            case CPU -> first(options.getCpu(), message, FlinkConstants.CPU);
            case MEMORY_GB -> first(options.getMemoryGb(), message, FlinkConstants.MEMORY_GB);
            case NEW_CU_COUNT -> first(options.getNewCuCount(), message, FlinkConstants.NEW_CU_COUNT);
            case GUARANTEED_CPU -> first(options.getGuaranteedCpu(), message, FlinkConstants.GUARANTEED_CPU);
            case GUARANTEED_MEMORY_GB ->
                first(options.getGuaranteedMemoryGb(), message, FlinkConstants.GUARANTEED_MEMORY_GB);
            case HA -> first(options.getHa(), message, FlinkConstants.HA);
            case TARGET_TYPE -> first(options.getTargetType(), message, FlinkConstants.TARGET_TYPE);
            case NAMESPACE_CUS -> options.getNamespaceCus();
            case PERIOD -> first(options.getPeriod(), message, FlinkConstants.PERIOD);
            case AUTO_RENEW -> first(options.getAutoRenew(), message, FlinkConstants.AUTO_RENEW);
            case RESOURCE_TYPE -> options.getResourceType();
            case RESOURCE_IDS ->
                options.getResourceIds() == null && options.getInstanceId() != null
                        ? options.getInstanceId()
                        : first(options.getResourceIds(), message, FlinkConstants.RESOURCE_IDS);
            case TAGS -> first(options.getTags(), message, FlinkConstants.TAGS);
            case TAG_KEYS -> first(options.getTagKeys(), message, FlinkConstants.TAG_KEYS);
        };
    }

    private static @Nullable Object first(@Nullable Object option, Message message, String header) {
        return option != null ? option : message.getHeader(header);
    }
}
