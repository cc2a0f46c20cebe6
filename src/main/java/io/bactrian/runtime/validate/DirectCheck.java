package io.bactrian.runtime.validate;

import io.bactrian.core.Spelling;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.StepUri;
import io.bactrian.runtime.config.Steps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.NamedNode;

/** Warns of {@code direct:} names that do not pair up, which Camel finds out only when a message comes. */
public final class DirectCheck {
    private final List<RouteUnderCheck> routes;
    private final Problems problems;
    private final Map<String, String> routeByName = new HashMap<>();

    public DirectCheck(List<RouteUnderCheck> routes, Problems problems) {
        this.routes = routes;
        this.problems = problems;
    }

    public void run() {
        routes.forEach(this::checkStart);
        routes.forEach(this::checkCalls);
    }

    private void checkStart(RouteUnderCheck route) {
        String name = route.from().base();
        String other =
                isDirect(name) ? routeByName.putIfAbsent(name, route.planned().id()) : null;
        if (other != null) {
            problems.warning(
                    route.placeOf(route.definition().getInput()),
                    "Route " + other + " also starts from " + name + ", and only one of them can run.",
                    "Rename one.");
        }
    }

    private void checkCalls(RouteUnderCheck route) {
        for (NamedNode step : Steps.under(route.definition())) {
            String name = route.uriOf(step).map(StepUri::base).orElse("");
            if (isDirect(name) && !routeByName.containsKey(name)) {
                problems.warning(
                        route.placeOf(step),
                        "No route starts from " + name + ", so a message that is sent there fails.",
                        Spelling.nearest(name, routeByName.keySet())
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Add that route, or correct the name."));
            }
        }
    }

    /** A name that depends on a message or on an unset variable cannot be judged. */
    private static boolean isDirect(String name) {
        return name.startsWith("direct:") && !name.contains("${") && !name.contains(Placeholders.UNSET);
    }
}
