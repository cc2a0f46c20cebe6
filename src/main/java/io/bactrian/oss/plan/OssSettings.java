package io.bactrian.oss.plan;

import io.bactrian.core.Backoff;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The options of one operation, checked and parsed.
 *
 * @param bandwidth bytes a second; 0 is no limit
 */
public record OssSettings(
        BucketFolder destination,
        String region,
        boolean cname,
        @Nullable Path source,
        @Nullable Duration maxAge,
        PathFilter filter,
        @Nullable PathFilter growing,
        boolean update,
        boolean checksum,
        boolean dryRun,
        boolean createBucket,
        @Nullable String storageClass,
        int parallel,
        long bandwidth,
        long partSize,
        int limit,
        int connectTimeoutMillis,
        int requestTimeoutMillis,
        int retries,
        Backoff backoff) {
    public static final int MOST_PARTS = 10_000;

    /** The size of a file's parts, which grows where OSS's 10,000 would not do. */
    public long partSizeFor(long fileSize) {
        return Math.max(partSize, (fileSize + MOST_PARTS - 1) / MOST_PARTS);
    }

    public boolean isGrowing(String path) {
        return growing != null && growing.accepts(path);
    }
}
