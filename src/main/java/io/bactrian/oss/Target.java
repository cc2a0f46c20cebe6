package io.bactrian.oss;

import io.bactrian.core.Failure;

/**
 * Where in OSS a folder goes.
 *
 * @param prefix empty, or ending in a slash
 */
record Target(String bucket, String prefix) {
    static Target of(String bucket, String prefix) {
        if (!bucket.equals(OssConstants.ANY_BUCKET) && !bucket.matches("[a-z0-9][a-z0-9-]{1,61}[a-z0-9]")) {
            throw notABucket(bucket);
        }
        if (!prefix.matches("[A-Za-z0-9/_.-]*") || prefix.startsWith("/")) {
            throw Failure.invalid(
                    "\"" + prefix + "\" is not a prefix.", "Use letters, digits and / _ . - only, with no / in front.");
        }
        return new Target(bucket, prefix.isEmpty() || prefix.endsWith("/") ? prefix : prefix + "/");
    }

    void requireBucket() {
        if (bucket.equals(OssConstants.ANY_BUCKET)) {
            throw notABucket(bucket);
        }
    }

    String key(String path) {
        return prefix + path;
    }

    String uri() {
        return OssConstants.SCHEME + ":" + bucket + (prefix.isEmpty() ? "" : "/" + prefix);
    }

    private static Failure notABucket(String bucket) {
        return Failure.invalid(
                "\"" + bucket + "\" is not a bucket name.",
                "Use 3 to 63 lower-case letters, digits and hyphens, with no hyphen at either end.");
    }
}
