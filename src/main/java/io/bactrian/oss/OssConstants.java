package io.bactrian.oss;

import io.bactrian.oss.plan.BucketFolder;
import org.apache.camel.spi.Metadata;

/** The headers that give one message its own inputs. */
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

    private OssConstants() {}
}
