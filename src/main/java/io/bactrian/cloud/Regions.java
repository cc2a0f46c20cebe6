package io.bactrian.cloud;

import io.bactrian.core.Failure;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Region ids. */
public final class Regions {
    // Mainland ids are named after a city and have no number; the others are numbered.
    private static final Pattern ID = Pattern.compile(
            "cn-[a-z]+(-(finance|gov|acdr-ut)(-[0-9]+)?)?|cn-north-2-gov-1|(?!cn-)[a-z]{2,3}-[a-z]+-[0-9]+");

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
