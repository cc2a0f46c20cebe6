package io.bactrian.runtime;

import io.bactrian.files.Place;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.NamedNode;
import org.apache.camel.model.AggregateDefinition;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.CircuitBreakerDefinition;
import org.apache.camel.model.ExpressionSubElementDefinition;
import org.apache.camel.model.FromDefinition;
import org.apache.camel.model.OnExceptionDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ResequenceDefinition;
import org.apache.camel.model.RollbackDefinition;
import org.apache.camel.model.ThrowExceptionDefinition;
import org.apache.camel.model.WireTapDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.jspecify.annotations.Nullable;

/** Warns of steps that end a pull's exchange without an exception, and so checkpoint it, before its logs are safe. */
final class DeliveryCheck {
    private static final String CONSEQUENCE = ", so the checkpoint can pass logs that were not delivered.";
    private static final String STAY_IN_LINE = "Keep delivery on the pull's own exchange, with to and direct:.";
    private static final String LET_IT_FAIL = "Let the exchange fail: the pull is then tried again.";

    private static final Pattern SEDA = Pattern.compile("(^|deadLetterUri=(RAW.)?)seda:");

    private final List<RouteUnderCheck> routes;
    private final Placeholders placeholders;
    private final Problems problems;
    private final Set<String> seen = new HashSet<>();

    DeliveryCheck(List<RouteUnderCheck> routes, Placeholders placeholders, Problems problems) {
        this.routes = routes;
        this.placeholders = placeholders;
        this.problems = problems;
    }

    void run() {
        routes.stream()
                .filter(route -> route.from(placeholders).startsWith("aliyun-sls:"))
                .forEach(this::follow);
    }

    private void follow(RouteUnderCheck route) {
        if (!seen.add(route.planned().id())) {
            return;
        }
        if (route.definition().getErrorHandlerFactory() instanceof DeadLetterChannelDefinition) {
            Place place = route.text()
                    .filter(part -> part.name().equals("deadLetterChannel"))
                    .findFirst()
                    .orElse(route.planned().entry())
                    .place();
            problems.warning(
                    place,
                    "deadLetterChannel ends every failure as a success, an outage too" + CONSEQUENCE,
                    LET_IT_FAIL);
        }
        for (NamedNode node : route.nodes()) {
            String uri = node instanceof FromDefinition ? "" : route.resolvedUriOf(node, placeholders);
            if (handsOff(node, uri)) {
                String step = uri.contains("seda:") ? "seda" : node.getShortName();
                problems.warning(
                        route.placeOf(node), step + " returns before its work is done" + CONSEQUENCE, STAY_IN_LINE);
            } else if (swallows(node)) {
                problems.warning(
                        route.placeOf(node),
                        node.getShortName() + " swallows the exception" + CONSEQUENCE,
                        LET_IT_FAIL);
            } else if (uri.startsWith("direct:") || uri.startsWith("seda:")) {
                routes.stream()
                        .filter(called -> called.from(placeholders).equals(RouteUnderCheck.withoutOptions(uri)))
                        .forEach(this::follow);
            }
        }
    }

    private static boolean handsOff(NamedNode node, String uri) {
        return node instanceof WireTapDefinition
                || node instanceof AggregateDefinition
                || node instanceof ResequenceDefinition
                || (SEDA.matcher(uri).find() && !uri.contains("waitForTaskToComplete=Always"));
    }

    private static boolean swallows(NamedNode node) {
        if (node instanceof OnExceptionDefinition handler) {
            return (isSet(handler.getHandled()) || isSet(handler.getContinued())) && !failsAgain(handler);
        }
        if (node instanceof CatchDefinition handler) {
            return !failsAgain(handler);
        }
        return node instanceof CircuitBreakerDefinition breaker && breaker.getOnFallback() != null;
    }

    private static boolean isSet(@Nullable ExpressionSubElementDefinition flag) {
        return flag != null && !"false".equals(flag.getExpressionType().getExpression());
    }

    private static boolean failsAgain(ProcessorDefinition<?> handler) {
        return RouteUnderCheck.nodesUnder(handler).stream()
                .anyMatch(step -> step instanceof ThrowExceptionDefinition || step instanceof RollbackDefinition);
    }
}
