package io.bactrian.oss;

import io.bactrian.oss.plan.BucketFolder;
import org.apache.camel.spi.Metadata;

/** The headers that give one message its own inputs, and that describe one object. */
public final class OssConstants {
    public static final String SCHEME = BucketFolder.SCHEME;
    /** Stands for the bucket of an endpoint that only lists buckets. */
    public static final String ANY_BUCKET = BucketFolder.ANY_BUCKET;

    @Metadata(description = "The operation to run instead of the endpoint's.", javaType = "String")
    public static final String OPERATION = "CamelAliyunOssOperation";

    @Metadata(description = "The folder to use instead of the endpoint's source.", javaType = "String")
    public static final String SOURCE = "CamelAliyunOssSource";

    @Metadata(description = "The prefix to use instead of the endpoint's.", javaType = "String")
    public static final String PREFIX = "CamelAliyunOssPrefix";

    @Metadata(description = "The age limit to use instead of the endpoint's maxAge.", javaType = "String")
    public static final String MAX_AGE = "CamelAliyunOssMaxAge";

    @Metadata(description = "The key after which list starts.", javaType = "String")
    public static final String START_AFTER = "CamelAliyunOssStartAfter";

    @Metadata(
            description = "True makes this run a dry run. False cannot undo the endpoint's dryRun.",
            javaType = "Boolean")
    public static final String DRY_RUN = "CamelAliyunOssDryRun";

    @Metadata(
            description = "The key below the prefix for putObject and getObject, instead of the endpoint's keyName.",
            javaType = "String")
    public static final String KEY = "CamelAliyunOssKey";

    @Metadata(
            description =
                    "The media type that putObject gives the object, instead of that of its extension. getObject sets it.",
            javaType = "String")
    public static final String CONTENT_TYPE = "CamelAliyunOssContentType";

    @Metadata(
            description = "Set by putObject and getObject: the object's whole key, with the prefix.",
            javaType = "String")
    public static final String OBJECT_KEY = "CamelAliyunOssObjectKey";

    @Metadata(description = "Set by putObject and getObject: the object's ETag.", javaType = "String")
    public static final String E_TAG = "CamelAliyunOssETag";

    @Metadata(description = "Set by putObject and getObject: the object's size in bytes.", javaType = "Long")
    public static final String CONTENT_LENGTH = "CamelAliyunOssContentLength";

    private OssConstants() {}
}
