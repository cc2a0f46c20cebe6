package io.bactrian.runtime;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import io.bactrian.files.DataDir;
import io.bactrian.runtime.config.ComponentSettings;
import io.bactrian.runtime.config.ConfiguredCamel;
import io.bactrian.runtime.config.NotifyProperties;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.PlannedRoute;
import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.RoutePlan;
import io.bactrian.runtime.config.Setting;
import io.bactrian.runtime.validate.BodyCheck;
import io.bactrian.runtime.validate.DeliveryCheck;
import io.bactrian.runtime.validate.DirectCheck;
import io.bactrian.runtime.validate.IntentCheck;
import io.bactrian.runtime.validate.RouteCheck;
import io.bactrian.runtime.validate.RouteUnderCheck;
import io.bactrian.runtime.validate.SameSourceCheck;
import io.bactrian.runtime.validate.SharedPositionCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.model.ModelCamelContext;

/** Every fault in a set-up that can be found with no network and no secrets. Its endpoints live until it is closed. */
public final class Validation implements AutoCloseable {
    private static final Pattern QUOTED_OR_COMMENTED = Pattern.compile("\"[^\"]*\"|'[^']*'|.*\\s#\\s.*");

    private final Problems problems = new Problems();
    private final List<CheckedRoute> routes = new ArrayList<>();
    private final ConfiguredCamel camel;

    private Validation(Setup setup, DataDir data) {
        setup.unread().forEach(problems::addUnread);
        camel = new ConfiguredCamel(setup, data, false, problems);
    }

    public static Validation of(Setup setup, DataDir data) throws Exception {
        Validation validation = new Validation(setup, data);
        validation.checkRoutes(setup);
        validation.checkSettings();
        return validation;
    }

    private void checkRoutes(Setup setup) throws Exception {
        ModelCamelContext context = camel.context();
        context.init();
        List<RouteUnderCheck> defined = new ArrayList<>();
        for (PlannedRoute planned : RoutePlan.of(camel, setup.routes(), problems)) {
            try {
                planned.addTo(context);
                Optional.ofNullable(context.getRouteDefinition(planned.id()))
                        .ifPresent(definition ->
                                defined.add(new RouteUnderCheck(planned, definition, camel.placeholders())));
            } catch (Exception e) {
                problems.error(planned.entry().place(), e);
            }
        }
        defined.forEach(route -> routes.add(new RouteCheck(camel, route, problems).run()));
        // A route with an error may be missing here, and would look like one that nobody wrote.
        if (problems.failure().isEmpty()) {
            new DirectCheck(defined, problems).run();
            new NotifyProperties(camel, problems)
                    .check(defined.stream().map(route -> route.from().base()).toList());
        }
        new SharedPositionCheck(camel.catalog(), defined, problems).run();
        if (problems.failure().isEmpty()) {
            new SameSourceCheck(problems).run(defined, routes);
        }
        new DeliveryCheck(defined, problems).run();
        new BodyCheck(defined, problems).run();
        new IntentCheck(defined, camel.catalog(), problems).run();
    }

    private void checkSettings() {
        camel.unsetForMain()
                .forEach(unset -> problems.warning(
                        unset.setting().place(),
                        unset.failure().getMessage(),
                        unset.failure().remedy()));
        for (Setting setting : camel.settings()) {
            camel.placeholders()
                    .mistakenSource(setting.value(), Map.of())
                    .ifPresent(doubt -> problems.warning(setting.place(), doubt.getMessage(), doubt.remedy()));
            if (!setting.key().startsWith("camel.") && looksMisspelt(setting.key())) {
                problems.error(
                        setting.place(),
                        "Camel reads no key that begins like this one.",
                        "Begin it with \"camel.\", in lower case.");
            } else if (setting.value().isEmpty() && setting.key().matches(".*[：＝].*")) {
                problems.error(
                        setting.place(),
                        "This line has a full-width colon or equals sign.",
                        "Write = between the key and its value.");
            } else if (looksLikeShellVariable(setting)) {
                problems.warning(
                        setting.place(),
                        "${...} is not evaluated in " + setting.key() + ", and is used as it is written.",
                        "For a variable write {{env:NAME}}.");
            } else if (QUOTED_OR_COMMENTED.matcher(setting.value()).matches()) {
                problems.warning(
                        setting.place(),
                        "In a properties file, quotes and a comment after a value are part of that value.",
                        "Remove the quotes, and give a comment a line of its own.");
            }
        }
    }

    /** Any other property may be meant for a route's expression. */
    private static boolean looksLikeShellVariable(Setting setting) {
        return (ComponentSettings.owns(setting) || Placeholders.isSecret(setting.key()))
                && setting.value().matches(".*\\$\\{(env:)?[A-Z_][A-Z0-9_]*(:[^}]*)?}.*");
    }

    private static boolean looksMisspelt(String key) {
        return key.contains(".") && Spelling.distance(key.substring(0, key.indexOf('.')), "camel") <= 1;
    }

    public List<Problem> problems() {
        return problems.list();
    }

    public List<CheckedRoute> routes() {
        return List.copyOf(routes);
    }

    /** The errors as one failure, if there are any. */
    public Optional<Failure> failure() {
        return problems.failure();
    }

    @Override
    public void close() {
        camel.close();
    }
}
