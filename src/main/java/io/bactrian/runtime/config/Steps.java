package io.bactrian.runtime.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.CircuitBreakerDefinition;
import org.apache.camel.model.EndpointRequiredDefinition;
import org.apache.camel.model.HasExpressionType;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.OnFallbackDefinition;
import org.apache.camel.model.OtherwiseDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.model.WhenDefinition;
import org.apache.camel.model.language.ExpressionDefinition;

/** Reads Camel's model of a route as one tree, though its kinds of step keep their parts in different places. */
public final class Steps {
    private Steps() {}

    /** The steps and clauses that stand directly under a route or a step. */
    public static List<NamedNode> childrenOf(NamedNode node) {
        List<NamedNode> children = new ArrayList<>();
        if (node instanceof ChoiceDefinition choice) {
            children.addAll(choice.getWhenClauses());
            Optional.ofNullable(choice.getOtherwise()).ifPresent(children::add);
        } else if (node instanceof WhenDefinition when) {
            children.addAll(when.getOutputs());
        } else if (node instanceof OtherwiseDefinition otherwise) {
            children.addAll(otherwise.getOutputs());
        } else if (node instanceof OnFallbackDefinition fallback) {
            children.addAll(fallback.getOutputs());
        } else if (node instanceof ProcessorDefinition<?> step) {
            children.addAll(step.getOutputs());
        }
        if (node instanceof TryDefinition attempt) {
            children.addAll(attempt.getCatchClauses());
            Optional.ofNullable(attempt.getFinallyClause()).ifPresent(children::add);
        } else if (node instanceof CircuitBreakerDefinition breaker) {
            Optional.ofNullable(breaker.getOnFallback()).ifPresent(children::add);
        }
        return children.stream().distinct().toList();
    }

    /** Everything under a route or a step, however deep, in the order of the file. */
    public static List<NamedNode> under(NamedNode parent) {
        return childrenOf(parent).stream()
                .flatMap(child -> Stream.concat(Stream.of(child), under(child).stream()))
                .toList();
    }

    public static Optional<String> uriOf(NamedNode node) {
        if (node instanceof ToDynamicDefinition dynamic) {
            return Optional.ofNullable(dynamic.getUri());
        }
        return node instanceof EndpointRequiredDefinition fixed
                ? Optional.ofNullable(fixed.getEndpointUri())
                : Optional.empty();
    }

    /** The text that a step evaluates for each message, or none. */
    public static String expressionOf(NamedNode node) {
        if (node instanceof LogDefinition log) {
            return String.valueOf(log.getMessage());
        }
        if (node instanceof ToDynamicDefinition dynamic) {
            return String.valueOf(dynamic.getUri());
        }
        return Optional.ofNullable(node instanceof HasExpressionType step ? step.getExpressionType() : null)
                .map(ExpressionDefinition::getExpression)
                .map(String::strip)
                .orElse("");
    }
}
