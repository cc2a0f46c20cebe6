package io.bactrian.dataworks.plan;

import io.bactrian.core.Failure;
import io.bactrian.core.TextLists;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks ids before any call. They stay text, since an object's 19 digits do not survive a double. */
public final class Ids {
    private static final Pattern BARE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

    private Ids() {}

    public static String project(String id) {
        if (!id.matches("[1-9][0-9]{0,17}")) {
            throw Failure.invalid(
                    "\"" + id + "\" is not a workspace id.",
                    "Give the number from the console's list of workspaces, not the workspace's name.");
        }
        return id;
    }

    public static String run(@Nullable String id) {
        if (id == null || id.isBlank()) {
            throw Failure.missing(
                    "No run is named.", "Give --run-id or the runId option. The history operation lists runs.");
        }
        return bare(id.strip(), "a run id");
    }

    /** The ids in a list, each once and in the order given. */
    public static List<String> objects(@Nullable Object ids) {
        return TextLists.items(ids).stream()
                .map(id -> bare(id, "an object id"))
                .distinct()
                .toList();
    }

    /** Whether a filter is {@code *}, which lets everything through. */
    public static boolean isEverything(@Nullable Object filter) {
        return TextLists.items(filter).equals(List.of("*"));
    }

    static boolean isBare(String id) {
        return BARE.matcher(id).matches();
    }

    private static String bare(String id, String kind) {
        if (!isBare(id)) {
            throw Failure.invalid(
                    "'" + id + "' is not " + kind + ". Nothing was sent.",
                    "Give the bare id as DataWorks shows it, with no brackets or quotes, which it would take literally.");
        }
        return id;
    }
}
