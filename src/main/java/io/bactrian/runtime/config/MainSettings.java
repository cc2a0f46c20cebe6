package io.bactrian.runtime.config;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.tooling.model.BaseOptionModel;

/** Checks the {@code camel.*} keys that are left to Camel Main, which passes over a misspelt group in silence. */
final class MainSettings {
    /** Groups whose keys the user names. */
    private static final Pattern OPEN_GROUP = Pattern.compile(
            "(?i)camel\\.(beans|variable|context|dataformat|language|global-?options|threadpool\\.config|component\\.properties)[.\\[].*");

    /** The command finds the files and decides when to stop, so these would do nothing. */
    private static final Pattern IDLE =
            Pattern.compile("(?i)camel\\.main\\.(routes-?(include|exclude|reload|collector)|duration|profile).*");

    private MainSettings() {}

    static void check(String key, String value) {
        if (OPEN_GROUP.matcher(key).matches()) {
            return;
        }
        if (IDLE.matcher(key).matches()) {
            throw Failure.invalid(
                    key + " has no effect in Bactrian.",
                    "Remove it; `bactrian run` has --config, --routes and --reload.");
        }
        List<? extends BaseOptionModel> options =
                new DefaultCamelCatalog().mainModel().getOptions();
        ComponentCatalog.checkValue(
                ComponentCatalog.find(options, key).orElseThrow(() -> unknown(key, options)), value);
    }

    private static Failure unknown(String key, List<? extends BaseOptionModel> options) {
        String rest = key.replaceFirst("^camel\\.[^.\\[]*", "");
        Stream<String> groups = Stream.of("camel.component" + rest, "camel.routeTemplate" + rest)
                .filter(other -> !other.equals(key));
        return Failure.invalid(
                "Camel has no setting \"" + key + "\".",
                Spelling.nearest(
                                key,
                                Stream.concat(groups, options.stream().map(BaseOptionModel::getName))
                                        .toList())
                        .map(near -> "Did you mean \"" + near + "\"?")
                        .orElse(
                                "A component's is camel.component.<scheme>.<option>, and a job's camel.routeTemplate[<id>].<parameter>."));
    }
}
