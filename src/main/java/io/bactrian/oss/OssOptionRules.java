package io.bactrian.oss;

import io.bactrian.change.Options;
import io.bactrian.cloud.Regions;
import io.bactrian.core.Backoff;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.core.Sizes;
import io.bactrian.core.Spelling;
import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.OssSettings;
import io.bactrian.oss.plan.PathFilter;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** Turns options into settings. A value that breaks a rule is refused, never repaired. */
final class OssOptionRules {
    private static final Pattern MAX_AGE = Pattern.compile("0*[1-9]\\d{0,8}[dhm]");
    private static final Pattern NOT_IN_A_SOURCE = Pattern.compile("[`\n\r\0$;|&><~]");
    private static final List<String> STORAGE_CLASSES =
            List.of("Standard", "IA", "Archive", "ColdArchive", "DeepColdArchive");

    private static final long KIB = 1024;
    // OSS closes a connection that idles, so a narrow limit is shared among fewer uploads.
    private static final long LEAST_RATE_PER_UPLOAD = 32 * KIB;

    private OssOptionRules() {}

    static OssSettings settings(OssConfiguration options, BucketFolder destination) {
        requireOneAddress(options);
        long bandwidth = options.getBandwidth() == null
                ? 0
                : Sizes.parse("bandwidth", options.getBandwidth(), 8 * KIB, Long.MAX_VALUE);
        int parallel = Options.between("parallel", options.getParallel(), 1, 512);
        return new OssSettings(
                destination,
                Regions.require(options.getRegion()),
                options.isCname(),
                options.getFolder() == null ? null : source(options.getFolder()),
                options.getMaxAge() == null ? null : maxAge(options.getMaxAge()),
                new PathFilter(options.getInclude(), options.getExclude()),
                options.getGrowing() == null ? null : new PathFilter(options.getGrowing(), null),
                options.isUpdate(),
                options.isChecksum(),
                options.isDryRun(),
                options.isCreateBucket(),
                options.getStorageClass() == null ? null : storageClass(options.getStorageClass()),
                bandwidth == 0 ? parallel : (int) Math.min(parallel, Math.max(1, bandwidth / LEAST_RATE_PER_UPLOAD)),
                bandwidth,
                Sizes.parse("partSize", options.getPartSize(), 100 * KIB, 5 * KIB * KIB * KIB),
                Options.between("limit", options.getLimit(), 1, 100_000),
                Options.between("connectTimeout", options.getConnectTimeout(), 1, Integer.MAX_VALUE),
                Options.between("requestTimeout", options.getRequestTimeout(), 1, Integer.MAX_VALUE),
                Options.between("retries", options.getRetries(), 0, 100),
                new Backoff(
                        Duration.ofMillis(Options.between("retryDelay", options.getRetryDelay(), 1, 30_000)),
                        Duration.ofSeconds(30)));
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

    static Path source(String text) {
        if (NOT_IN_A_SOURCE.matcher(text).find()) {
            throw Failure.invalid(
                    "The source \"" + text + "\" holds a line break or one of ` $ ; | & > < ~.",
                    "Write the full path without them. A symbolic link to the folder also does.");
        }
        if (!new File(text).isAbsolute()) {
            throw Failure.invalid("The source \"" + text + "\" is not an absolute path.", "Write the full path.");
        }
        return Path.of(text);
    }

    private static Duration maxAge(String text) {
        if (!MAX_AGE.matcher(text).matches()) {
            throw Failure.invalid(
                    "\"" + text + "\" is not a maximum age.",
                    "Write a whole number above 0 of days, hours or minutes, such as 7d, 12h or 30m.");
        }
        return Durations.parse(text.replaceFirst("^0+", ""));
    }

    private static String storageClass(String text) {
        if (!STORAGE_CLASSES.contains(text)) {
            throw Failure.invalid("\"" + text + "\" is not a storage class.", Spelling.suggest(text, STORAGE_CLASSES));
        }
        return text;
    }
}
