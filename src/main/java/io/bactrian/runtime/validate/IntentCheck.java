package io.bactrian.runtime.validate;

import io.bactrian.oss.OssConstants;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.config.ComponentCatalog;
import io.bactrian.runtime.config.Placeholders;
import io.bactrian.runtime.config.Problems;
import io.bactrian.runtime.config.StepUri;
import io.bactrian.runtime.config.Steps;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.NamedNode;
import org.apache.camel.model.FilterDefinition;
import org.apache.camel.model.ToDynamicDefinition;

/** Warns of steps that Camel takes without a word, and that cannot be what their author meant. */
public final class IntentCheck {
    /** Endpoints of Camel that evaluate Simple in none of their options. */
    private static final Set<String> LITERAL_SCHEMES =
            Set.of("http", "https", "direct", "seda", "log", "timer", "quartz");
    /** Endpoints whose path is itself an expression. */
    private static final Set<String> EVALUATED_PATHS = Set.of("micrometer", "language", "sql");
    /** Options of ours that are an expression, or another endpoint with rules of its own. */
    private static final Pattern EVALUATED_OPTION = Pattern.compile("(?i)keyName|.*Uri|reportTo");

    private static final Pattern SETS_TIME = Pattern.compile(
            "(?:put|replace|putIfAbsent|mapAdd)\\((?:[^,()]*,\\s*)?['\"]?__time__['\"]?\\s*,\\s*([^)]*)");

    private final List<RouteUnderCheck> routes;
    private final ComponentCatalog catalog;
    private final Problems problems;

    public IntentCheck(List<RouteUnderCheck> routes, ComponentCatalog catalog, Problems problems) {
        this.routes = routes;
        this.catalog = catalog;
        this.problems = problems;
    }

    public void run() {
        for (RouteUnderCheck route : routes) {
            for (NamedNode node : route.nodes()) {
                checkHasSteps(route, node);
                checkTime(route, node);
                route.uriOf(node).ifPresent(uri -> {
                    checkFixedUri(route, node, uri);
                    checkHasFolder(route, node, uri);
                });
            }
        }
    }

    private void checkHasSteps(RouteUnderCheck route, NamedNode node) {
        // One with nothing after it is an error already.
        if (node instanceof FilterDefinition
                && !Steps.childrenOf(node).isEmpty()
                && route.outlineOf(node)
                        .filter(filter -> !new SourceFile(filter.place().file(), "").isXml())
                        .filter(filter -> filter.child("steps").stream()
                                .allMatch(steps -> steps.children().isEmpty()))
                        .isPresent()) {
            problems.warning(
                    route.placeOf(node),
                    "This filter has no steps. It guards only those that follow it in the same list, and removes"
                            + " nothing from what any other step gets.",
                    "Put the steps that it should guard under its own \"steps:\".");
        }
    }

    private void checkTime(RouteUnderCheck route, NamedNode node) {
        Matcher time = SETS_TIME.matcher(Steps.expressionOf(node));
        // What an expression gives, or a text with a year or seconds in it, is judged by hec: when it comes.
        if (time.find() && time.group(1).strip().matches("(['\"])(?!.*(\\$\\{|\\d{4})).*\\1")) {
            problems.warning(
                    route.placeOfText(node, "__time__"),
                    "This text is not a time, so hec: sends __time__ as an ordinary field.",
                    "Give seconds since 1970.");
        }
    }

    private void checkFixedUri(RouteUnderCheck route, NamedNode node, StepUri uri) {
        if (node instanceof ToDynamicDefinition || node.getShortName().equals("poll")) {
            return;
        }
        boolean literal = LITERAL_SCHEMES.contains(uri.scheme()) || ComponentCatalog.isOurs(uri.scheme());
        Stream.concat(
                        EVALUATED_PATHS.contains(uri.scheme()) ? Stream.empty() : Stream.of(uri.base()),
                        uri.options().entrySet().stream()
                                .filter(option -> literal
                                        && !EVALUATED_OPTION
                                                .matcher(option.getKey())
                                                .matches()
                                        && !Placeholders.isSecret(option.getKey()))
                                .map(option -> option.getValue()))
                .flatMap(text -> Placeholders.expressionIn(text).stream())
                .forEach(
                        expression -> problems.warning(
                                route.placeOfText(node, expression),
                                expression + " is not evaluated here, and is used as it is written.",
                                "For a variable write {{env:NAME}}. For a value of each message use toD, in a route of your own."));
    }

    private void checkHasFolder(RouteUnderCheck route, NamedNode node, StepUri uri) {
        if (!uri.scheme().equals(OssConstants.SCHEME)) {
            return;
        }
        Optional<String> operation = catalog.valueOf(uri, "operation");
        boolean readsFolder = operation.orElse("sync").matches("(?i)sync|verify");
        boolean given = Stream.of("folder", "source")
                .anyMatch(option -> catalog.valueOf(uri, option).isPresent());
        boolean byHeader = routes.stream()
                .flatMap(RouteUnderCheck::text)
                .anyMatch(part -> part.value().equalsIgnoreCase(OssConstants.SOURCE)
                        || part.value().equalsIgnoreCase(OssConstants.OPERATION));
        if (readsFolder && !given && !byHeader) {
            problems.warning(
                    route.placeOf(node),
                    "aliyun-oss: runs " + operation.orElse("sync") + " here, which reads a folder and not the message's"
                            + " body, and no folder is named. Every message will fail.",
                    "Set folder to the folder, or choose another operation.");
        }
    }
}
