package io.bactrian.runtime.validate;

import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.StepUri;
import io.bactrian.runtime.config.Steps;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.ConvertBodyDefinition;
import org.apache.camel.model.MarshalDefinition;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.WireTapDefinition;

/** Follows the body through each route, and warns of a step that takes it for something else. */
public final class BodyCheck {
    /** A key or property that a list does not have. A number, or {@code last}, picks one log. */
    private static final Pattern FIELD = Pattern.compile("\\$\\{(?:in\\.)?body\\??\\[(?!\\d+]|last\\b)[^]]*]}?");
    /** Within these functions the body is each item in turn. */
    private static final Pattern PER_ITEM = Pattern.compile("\\$\\{(filter|forEach)\\(");

    private static final Set<String> NEW_BODY =
            Set.of("setBody", "transform", "unmarshal", "bean", "process", "enrich", "pollEnrich", "poll", "aggregate");
    private static final Set<String> KEEP_BODY =
            Set.of("hec", "log", "log-rules", "file", "micrometer", "direct", "seda", "kafka");

    private enum Body {
        PULL,
        /** Marshalled or converted to text. */
        TEXT,
        UNKNOWN
    }

    private record Visit(String route, Body body) {}

    private final List<RouteUnderCheck> routes;
    private final Problems problems;
    private final Set<Visit> underWay = new HashSet<>();

    public BodyCheck(List<RouteUnderCheck> routes, Problems problems) {
        this.routes = routes;
        this.problems = problems;
    }

    public void run() {
        routes.forEach(route -> follow(route, route.pullsLogs() ? Body.PULL : Body.UNKNOWN));
    }

    private Body follow(RouteUnderCheck route, Body body) {
        Visit visit = new Visit(route.planned().id(), body);
        if (!underWay.add(visit)) {
            return Body.UNKNOWN;
        }
        Body after = inTurn(route, route.definition(), body);
        underWay.remove(visit);
        return after;
    }

    private Body inTurn(RouteUnderCheck route, NamedNode parent, Body first) {
        Body body = first;
        for (NamedNode step : Steps.childrenOf(parent)) {
            // A handler stands first in the model, and runs wherever something fails.
            if (step.getShortName().matches("on[A-Z].*|intercept.*|doCatch")) {
                inTurn(route, step, Body.UNKNOWN);
            } else {
                body = after(route, step, body);
            }
        }
        return body;
    }

    private Body after(RouteUnderCheck route, NamedNode step, Body body) {
        checkFields(route, step, body);
        if (step instanceof SplitDefinition) {
            inTurn(route, step, Body.UNKNOWN);
            return body;
        }
        if (step instanceof MulticastDefinition || step instanceof ChoiceDefinition) {
            List<Body> ends = Steps.childrenOf(step).stream()
                    .map(branch -> after(route, branch, body))
                    .toList();
            return ends.stream().allMatch(body::equals) ? body : Body.UNKNOWN;
        }
        if (step instanceof MarshalDefinition || (body == Body.PULL && isMadeText(step))) {
            return Body.TEXT;
        }
        if (NEW_BODY.contains(step.getShortName())) {
            inTurn(route, step, Body.UNKNOWN);
            return Body.UNKNOWN;
        }
        Body after = route.uriOf(step)
                .map(target -> afterSending(route, step, target, body))
                .orElseGet(() -> inTurn(route, step, body));
        return step instanceof WireTapDefinition ? body : after;
    }

    private static boolean isMadeText(NamedNode step) {
        return step instanceof ConvertBodyDefinition conversion
                && String.valueOf(conversion.getType()).matches("(java\\.lang\\.)?String|byte\\[]");
    }

    private Body afterSending(RouteUnderCheck route, NamedNode step, StepUri target, Body body) {
        if (target.scheme().equals("hec") && body == Body.TEXT) {
            problems.warning(
                    route.placeOf(step),
                    "An earlier step has made text of the body, so hec: sends all of it as one event, with no time.",
                    "Remove the marshal or convertBodyTo: hec: writes the JSON itself.");
        }
        Body after = KEEP_BODY.contains(target.scheme()) ? body : Body.UNKNOWN;
        for (RouteUnderCheck called : RouteUnderCheck.startingFrom(target, routes)) {
            Body returned = follow(called, body);
            after = target.scheme().equals("direct") ? returned : after;
        }
        return after;
    }

    private void checkFields(RouteUnderCheck route, NamedNode step, Body body) {
        String expression = route.resolve(Steps.expressionOf(step));
        Matcher field = FIELD.matcher(expression);
        if (body == Body.PULL && field.find() && !PER_ITEM.matcher(expression).find()) {
            problems.warning(
                    route.placeOfText(step, field.group()),
                    field.group() + " reads a field of one log, but here the body is the list of all logs in a pull,"
                            + " so this step fails every time.",
                    "Put the step under a split on ${body}.");
        }
    }
}
