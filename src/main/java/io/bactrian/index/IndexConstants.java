package io.bactrian.index;

import org.apache.camel.spi.Metadata;

/** The headers of index endpoints. One that differs from what the endpoint names cancels the endpoint's confirm. */
public final class IndexConstants {
    public static final String SCHEME = "aliyun-sls-index";

    @Metadata(
            description = "The operation, in place of the endpoint's.",
            javaType = "io.bactrian.index.IndexOperations")
    public static final String OPERATION = "CamelAliyunSlsIndexOperation";

    @Metadata(description = "The project, in place of the endpoint's.", javaType = "String")
    public static final String PROJECT = "CamelAliyunSlsIndexProject";

    @Metadata(description = "The logstore, in place of the endpoint's.", javaType = "String")
    public static final String LOGSTORE = "CamelAliyunSlsIndexLogstore";

    @Metadata(
            description = "Whether to lay the body over the live index, in place of the merge option.",
            javaType = "Boolean")
    public static final String MERGE = "CamelAliyunSlsIndexMerge";

    @Metadata(
            description = "The id of the backup to restore, or latest, in place of the backup option.",
            javaType = "String")
    public static final String BACKUP = "CamelAliyunSlsIndexBackup";

    private IndexConstants() {}
}
