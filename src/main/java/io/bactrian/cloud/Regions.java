package io.bactrian.cloud;

import io.bactrian.core.Failure;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Region ids. */
public final class Regions {
    // Only the form, since regions are added all the time. OSS's locations have "oss-" in front, and are no ids.
    private static final Pattern ID = Pattern.compile("(?!oss-)[a-z]{2,3}-[a-z]+(-[a-z0-9]+){0,4}");

    private Regions() {}

    public static String require(@Nullable String region) {
        if (region == null || region.isBlank()) {
            throw Failure.missing(
                    "No region is set, and none is assumed.",
                    "Give --region or the region option, such as cn-hangzhou.");
        }
        if (!ID.matcher(region).matches()) {
            throw Failure.invalid(
                    "\"" + region + "\" is not a region id.", "Write it like cn-hangzhou or ap-southeast-1.");
        }
        return region;
    }
}
