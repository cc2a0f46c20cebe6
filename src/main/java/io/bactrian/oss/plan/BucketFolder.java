package io.bactrian.oss.plan;

import io.bactrian.core.Failure;

/**
 * Where in OSS a folder goes.
 *
 * @param prefix empty, or ending in a slash
 */
public record BucketFolder(String bucket, String prefix) {
    public static final String SCHEME = "aliyun-oss";
    public static final String ANY_BUCKET = "*";

    public static BucketFolder of(String bucket, String prefix) {
        if (!bucket.equals(ANY_BUCKET) && !bucket.matches("[a-z0-9][a-z0-9-]{1,61}[a-z0-9]")) {
            throw notABucket(bucket);
        }
        if (!prefix.matches("[A-Za-z0-9/_.-]*") || prefix.startsWith("/")) {
            throw Failure.invalid(
                    "\"" + prefix + "\" is not a prefix.", "Use letters, digits and / _ . - only, with no / in front.");
        }
        return new BucketFolder(bucket, prefix.isEmpty() || prefix.endsWith("/") ? prefix : prefix + "/");
    }

    public void requireBucket() {
        if (bucket.equals(ANY_BUCKET)) {
            throw notABucket(bucket);
        }
    }

    public String key(String path) {
        return prefix + path;
    }

    /** As {@link #key}, for a name that a route or a message gives. */
    public String checkedKey(String name) {
        String key = key(ObjectKeys.requireName(name));
        if (!ObjectKeys.isValid(key)) {
            throw ObjectKeys.invalidName();
        }
        return key;
    }

    public String uri() {
        return SCHEME + ":" + bucket + (prefix.isEmpty() ? "" : "/" + prefix);
    }

    private static Failure notABucket(String bucket) {
        return Failure.invalid(
                "\"" + bucket + "\" is not a bucket name.",
                "Use 3 to 63 lower-case letters, digits and hyphens, with no hyphen at either end.");
    }
}
