package io.bactrian.sls;

import org.apache.camel.spi.Metadata;

/** Headers of an {@code aliyun-sls:} exchange. */
public final class SlsConstants {
    @Metadata(description = "The project.", javaType = "String")
    public static final String PROJECT = "CamelAliyunSlsProject";

    @Metadata(description = "The logstore.", javaType = "String")
    public static final String LOGSTORE = "CamelAliyunSlsLogstore";

    @Metadata(description = "The shard that was pulled.", javaType = "Integer")
    public static final String SHARD = "CamelAliyunSlsShard";

    @Metadata(description = "The cursor where the pull starts.", javaType = "String")
    public static final String CURSOR = "CamelAliyunSlsCursor";

    @Metadata(description = "The cursor that becomes the checkpoint when the exchange succeeds.", javaType = "String")
    public static final String NEXT_CURSOR = "CamelAliyunSlsNextCursor";

    @Metadata(description = "How many logs the body contains.", javaType = "Integer")
    public static final String COUNT = "CamelAliyunSlsCount";

    static final String SCHEME = "aliyun-sls";

    private SlsConstants() {}
}
