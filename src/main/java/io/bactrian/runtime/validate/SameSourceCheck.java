package io.bactrian.runtime.validate;

import io.bactrian.runtime.CheckedRoute;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.StepUri;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.MultipleConsumersSupport;

/** Warns of two routes that start from one endpoint, where Camel lets only one of them run. */
public final class SameSourceCheck {
    private final Problems problems;
    private final Map<StepUri, String> routeBySource = new HashMap<>();

    public SameSourceCheck(Problems problems) {
        this.problems = problems;
    }

    /** The two lists hold the same routes in the same order. */
    public void run(List<RouteUnderCheck> routes, List<CheckedRoute> checked) {
        for (int i = 0; i < routes.size(); i++) {
            RouteUnderCheck route = routes.get(i);
            checked.get(i).endpoints().stream()
                    .findFirst()
                    .filter(source -> takesOneRoute(route, source))
                    .map(source -> routeBySource.putIfAbsent(
                            route.from(), route.planned().id()))
                    .ifPresent(other -> problems.warning(
                            route.placeOf(route.definition().getInput()),
                            "Route " + other + " starts from the same endpoint as "
                                    + route.planned().id() + ", and only one of them can run.",
                            "Remove one, or let one route send to both places."));
        }
    }

    /** The first endpoint is another step's if the from could not be made. {@link DirectCheck} has the direct ones. */
    private static boolean takesOneRoute(RouteUnderCheck route, Endpoint source) {
        StepUri from = route.from();
        return source.getEndpointUri().startsWith(from.scheme() + ":")
                && !from.scheme().equals("direct")
                && !from.toString().contains(Placeholders.UNSET)
                && !(source instanceof MultipleConsumersSupport shared && shared.isMultipleConsumersSupported());
    }
}
