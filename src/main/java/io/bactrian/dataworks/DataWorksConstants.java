package io.bactrian.dataworks;

import org.apache.camel.spi.Metadata;

/** The headers of {@code aliyun-dataworks}. An input header overrides its option, except for the operation and for what
 * offline and abolish act on. */
public final class DataWorksConstants {
    public static final String SCHEME = "aliyun-dataworks";

    @Metadata(label = "producer", description = "The operation, for an endpoint that sets none.", javaType = "String")
    public static final String OPERATION = "CamelAliyunDataWorksOperation";

    @Metadata(label = "producer", description = "Object ids, as a list or separated by commas.", javaType = "Object")
    public static final String OBJECT_IDS = "CamelAliyunDataWorksObjectIds";

    @Metadata(description = "The run to act on. It is also set on a result that has one run.", javaType = "String")
    public static final String RUN_ID = "CamelAliyunDataWorksRunId";

    @Metadata(label = "producer", description = "The code of the stage to advance.", javaType = "String")
    public static final String STAGE = "CamelAliyunDataWorksStage";

    @Metadata(label = "producer", description = "The description of new runs.", javaType = "String")
    public static final String DESCRIPTION = "CamelAliyunDataWorksDescription";

    @Metadata(label = "producer", description = "The status that history keeps.", javaType = "String")
    public static final String RUN_STATUS = "CamelAliyunDataWorksRunStatus";

    @Metadata(label = "consumer", description = "Where the release file of a result now lies.", javaType = "String")
    public static final String RELEASE_FILE = "CamelAliyunDataWorksReleaseFile";

    private DataWorksConstants() {}
}
