package io.bactrian.runtime.validate;

import io.bactrian.files.Place;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.StepUri;
import io.bactrian.runtime.config.Steps;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.NamedNode;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.DisabledAwareDefinition;
import org.apache.camel.model.ExpressionSubElementDefinition;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.OnCompletionDefinition;
import org.apache.camel.model.OnExceptionDefinition;
import org.apache.camel.model.OnFallbackDefinition;
import org.apache.camel.model.RollbackDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.ThrowExceptionDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.jspecify.annotations.Nullable;

/**
 * A pull is checkpointed when its exchange ends without an exception. This warns of each step on its way that is not
 * known to finish its work first, and to pass its failures on.
 */
public final class DeliveryCheck {
    private static final String CONSEQUENCE = ", so the checkpoint can pass logs that were not delivered.";
    private static final String STAY_IN_LINE = "Keep delivery on the pull's own exchange, with to and direct:.";
    private static final String LET_IT_FAIL = "Let the exchange fail: the pull is then tried again.";

    private static final Set<String> SAFE_STEPS = words(
            "to toD log filter choice when otherwise split multicast pipeline step stop delay throttle sort validate"
                    + " script transform marshal unmarshal setBody setHeader setHeaders setProperty setVariable"
                    + " setVariables removeHeader removeHeaders removeProperty removeProperties removeVariable"
                    + " convertBodyTo convertHeaderTo convertVariableTo doTry doCatch doFinally onException"
                    + " onCompletion throwException rollback");
    private static final Set<String> EARLY_STEPS = words("wireTap aggregate resequence");
    private static final Set<String> SAFE_SCHEMES = words("hec log-rules dead-letters direct seda file http https kafka"
            + " log micrometer aliyun-oss aliyun-sls-index aliyun-dataworks aliyun-flink");
    private static final Set<String> OBSERVERS = words("log micrometer");

    /** Options with which an endpoint reports success for a message that it has not delivered. */
    private static final Map<String, String> LOSING_OPTIONS = Map.of(
            "throwExceptionOnFailure", "false",
            "failIfNoConsumers", "false",
            "discardIfNoConsumers", "true",
            "discardWhenFull", "true",
            "fileExist", "Ignore",
            "requestRequiredAcks", "0");

    /** What may make a file's name differ for each pull. */
    private static final Pattern OWN_NAME =
            Pattern.compile("(?i)\\{(id|exchangeId|uuid|header|variable|exchangeProperty)");

    private record Risk(String cause, String remedy) {}

    private final List<RouteUnderCheck> routes;
    private final Problems problems;
    private final Set<String> seen = new HashSet<>();

    public DeliveryCheck(List<RouteUnderCheck> routes, Problems problems) {
        this.routes = routes;
        this.problems = problems;
    }

    public void run() {
        routes.stream().filter(route -> route.pullsLogs()).forEach(this::follow);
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
            warn(place, new Risk("deadLetterChannel ends every failure as a success, an outage too", LET_IT_FAIL));
        }
        for (NamedNode step : Steps.under(route.definition())) {
            riskOf(step, route)
                    .or(() -> route.uriOf(step).flatMap(this::riskOfSending))
                    .ifPresent(risk -> warn(route.placeOf(step), risk));
        }
    }

    private static Optional<Risk> riskOf(NamedNode step, RouteUnderCheck route) {
        String name = step.getShortName();
        if (EARLY_STEPS.contains(name)) {
            return risk(name + " returns before its work is done", STAY_IN_LINE);
        }
        if (swallows(step)) {
            return risk(name + " swallows the exception", LET_IT_FAIL);
        }
        if (!SAFE_STEPS.contains(name)) {
            return unknown(name);
        }
        if (hasTimeout(step)) {
            return risk(name + " with a timeout ends as a success while a branch is still at work", "Remove timeout.");
        }
        if (hasOwnStrategy(step)) {
            return risk("The aggregationStrategy of " + name + " may drop a branch's exception", "Remove it.");
        }
        if (step instanceof OnCompletionDefinition && sends(step, route)) {
            return risk("onCompletion does not fail the exchange when its own steps fail", STAY_IN_LINE);
        }
        if (step instanceof DisabledAwareDefinition optional
                && route.resolve(String.valueOf(optional.getDisabled())).equalsIgnoreCase("true")
                && sends(step, route)) {
            return risk("This " + name + " is disabled", "Stop the route instead.");
        }
        return Optional.empty();
    }

    private Optional<Risk> riskOfSending(StepUri target) {
        if (target.scheme().equals("seda") && !target.has("waitForTaskToComplete", "Always")) {
            return risk("seda returns before its work is done", STAY_IN_LINE);
        }
        if (target.scheme().contains(Placeholders.UNSET)) {
            return Optional.empty();
        }
        if (target.scheme().contains("${")
                || (target.scheme().equals("direct") && target.path().contains("${"))) {
            return unknown("An endpoint that each message chooses");
        }
        if (!SAFE_SCHEMES.contains(target.scheme())) {
            return unknown(target.scheme() + ":");
        }
        if (overwrites(target)) {
            return risk(
                    "file: may replace the file of an earlier pull",
                    "Add fileExist=Append, or put ${exchangeId} in the fileName.");
        }
        RouteUnderCheck.startingFrom(target, routes).forEach(this::follow);
        return LOSING_OPTIONS.entrySet().stream()
                .filter(option -> target.has(option.getKey(), option.getValue()))
                .findFirst()
                .flatMap(option -> risk(option + " hides a failure to deliver", "Remove that option."))
                .or(() -> Optional.of(target.option("deadLetterUri"))
                        .filter(uri -> !uri.isEmpty())
                        .map(StepUri::parse)
                        .flatMap(this::riskOfSending));
    }

    private static boolean overwrites(StepUri target) {
        return target.scheme().equals("file")
                && target.option("fileExist").matches("(?i)|Override|TryRename")
                && !target.option("fileName").isEmpty()
                && !OWN_NAME.matcher(target.option("fileName")).find();
    }

    private static boolean sends(NamedNode step, RouteUnderCheck route) {
        return route.uriOf(step)
                        .filter(uri -> !OBSERVERS.contains(uri.scheme()))
                        .isPresent()
                || Steps.childrenOf(step).stream().anyMatch(child -> sends(child, route));
    }

    private static boolean hasTimeout(NamedNode step) {
        String timeout = step instanceof SplitDefinition split
                ? split.getTimeout()
                : step instanceof MulticastDefinition multicast ? multicast.getTimeout() : null;
        return timeout != null && !timeout.equals("0");
    }

    private static boolean hasOwnStrategy(NamedNode step) {
        return (step instanceof SplitDefinition split && split.getAggregationStrategy() != null)
                || (step instanceof MulticastDefinition multicast && multicast.getAggregationStrategy() != null);
    }

    private static boolean swallows(NamedNode step) {
        boolean handles = step instanceof CatchDefinition
                || step instanceof OnFallbackDefinition
                || (step instanceof OnExceptionDefinition handler
                        && (isSet(handler.getHandled()) || isSet(handler.getContinued())));
        // A throw under a filter or a choice may not happen.
        return handles
                && Steps.childrenOf(step).stream()
                        .noneMatch(
                                next -> next instanceof ThrowExceptionDefinition || next instanceof RollbackDefinition);
    }

    private static boolean isSet(@Nullable ExpressionSubElementDefinition flag) {
        return flag != null && !"false".equals(flag.getExpressionType().getExpression());
    }

    private static Optional<Risk> unknown(String subject) {
        return risk(
                subject + " is not known to finish its work and report a failure",
                "Make sure that it does both. docs/routes.md lists the steps that are known to.");
    }

    private static Optional<Risk> risk(String cause, String remedy) {
        return Optional.of(new Risk(cause, remedy));
    }

    private void warn(Place place, Risk risk) {
        problems.warning(place, risk.cause() + CONSEQUENCE, risk.remedy());
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
