package io.bactrian.oss;

import io.bactrian.cloud.Regions;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The options of one operation, checked and parsed.
 *
 * @param bandwidth bytes a second; 0 is no limit
 */
record Settings(
        Target target,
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
        int readTimeoutMillis,
        int retries,
        Backoff backoff) {
    private static final long KIB = 1024;
    // OSS closes a connection that idles, so a narrow limit is shared among fewer uploads.
    private static final long LEAST_RATE_PER_UPLOAD = 32 * KIB;

    static Settings of(OssConfiguration options, Target target) {
        requireOneAddress(options);
        long bandwidth = options.getBandwidth() == null
                ? 0
                : Rules.bytes("bandwidth", options.getBandwidth(), 8 * KIB, Long.MAX_VALUE, "at least 8K");
        int parallel = Rules.between("parallel", options.getParallel(), 1, 512);
        return new Settings(
                target,
                Regions.require(options.getRegion()),
                options.isCname(),
                options.getSource() == null ? null : Rules.source(options.getSource()),
                options.getMaxAge() == null ? null : Rules.maxAge(options.getMaxAge()),
                new PathFilter(options.getInclude(), options.getExclude()),
                options.getGrowing() == null ? null : new PathFilter(options.getGrowing(), null),
                options.isUpdate(),
                options.isChecksum(),
                options.isDryRun(),
                options.isCreateBucket(),
                options.getStorageClass() == null ? null : Rules.storageClass(options.getStorageClass()),
                bandwidth == 0 ? parallel : (int) Math.min(parallel, Math.max(1, bandwidth / LEAST_RATE_PER_UPLOAD)),
                bandwidth,
                Rules.bytes("partSize", options.getPartSize(), 100 * KIB, 5 * KIB * KIB * KIB, "from 100K to 5G"),
                Rules.between("limit", options.getLimit(), 1, 100_000),
                Rules.between("connectTimeout", options.getConnectTimeout(), 1, Integer.MAX_VALUE),
                Rules.between("readTimeout", options.getReadTimeout(), 1, Integer.MAX_VALUE),
                Rules.between("retries", options.getRetries(), 0, 100),
                new Backoff(
                        Duration.ofMillis(Rules.between("retryDelay", options.getRetryDelay(), 1, 30_000)),
                        Duration.ofSeconds(30)));
    }

    boolean isGrowing(String path) {
        return growing != null && growing.accepts(path);
    }

    private static void requireOneAddress(OssConfiguration options) {
        String endpoint = options.getEndpoint();
        boolean given = endpoint != null && !endpoint.isBlank();
        if (options.isCname() && !given) {
            throw Failure.missing("cname needs the bucket's custom domain.", "Give it as the endpoint (--endpoint).");
        }
        if (options.isInternal() && given) {
            throw Failure.invalid(
                    "Both internal and an endpoint are set.",
                    "Set only one of them. OSS_ENDPOINT counts as an endpoint.");
        }
        if (options.isCname() && options.isCreateBucket()) {
            throw Failure.invalid(
                    "A bucket cannot be created through a custom domain.", "Create it through the region's address.");
        }
    }
}
