package io.bactrian.flink.plan;

import java.util.Locale;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** The inputs of the operations. Each has one name, spelt as an option, a header, a flag or a key in a file. */
public enum InputName {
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

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String flag() {
        return "--" + key().replace('_', '-');
    }

    public String option() {
        return StringHelper.dashToCamelCase(key().replace('_', '-'));
    }

    /** Null for what only an option may say, since a header could otherwise buy more than was confirmed. */
    public @Nullable String header() {
        return this == NAMESPACE_CUS || this == RESOURCE_TYPE
                ? null
                : "CamelAliyunFlink" + StringHelper.capitalize(option());
    }
}
