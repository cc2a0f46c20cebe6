package io.bactrian.console;

import io.bactrian.core.Secrets;
import java.util.Collection;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.OptionalIdentifiedDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.processor.SendProcessor;
import org.apache.camel.support.LifecycleStrategySupport;
import org.apache.camel.util.URISupport;

/**
 * Describes each step whose URI is a placeholder by the endpoint that it became, for Hawtio's diagram. Hawtio may not
 * resolve placeholders itself, since options hold secrets.
 */
final class StepLabels extends LifecycleStrategySupport {
    @Override
    public void onRoutesAdd(Collection<Route> routes) {
        for (Route route : routes) {
            if (route.getRoute() instanceof RouteDefinition definition) {
                label(definition.getInput(), definition.getInput().getUri(), route.getEndpoint());
                ProcessorDefinitionHelper.filterTypeInOutputs(definition.getOutputs(), ToDefinition.class)
                        .forEach(step -> label(route, step));
            }
        }
    }

    private static void label(Route route, ToDefinition step) {
        for (Processor processor : route.filter("*")) {
            if (processor instanceof SendProcessor send
                    && (send.getId().equals(step.getId())
                            || send.getId().equals(route.getNodePrefixId() + step.getId()))) {
                label(step, step.getUri(), send.getDestination());
            }
        }
    }

    private static void label(OptionalIdentifiedDefinition<?> step, String written, Endpoint endpoint) {
        if (step.getDescription() == null && written != null && written.contains("{{")) {
            String name = URISupport.stripQuery(endpoint.getEndpointUri()).replaceFirst("://", ":");
            step.setDescription(Secrets.redact(URISupport.sanitizeUri(name)));
        }
    }
}
