package io.bactrian.runtime.config;

import io.bactrian.files.Outline;
import java.util.List;
import java.util.Optional;
import org.apache.camel.model.Model;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;

/** A route that a user's files ask for. */
public sealed interface PlannedRoute {

    String id();

    /** Where the user asks for it. */
    default Outline entry() {
        return sources().get(0);
    }

    /** The user's entries that it is made from: its own first, then its template's and those that all routes share. */
    List<Outline> sources();

    /** By this a reload tells whether it has changed. */
    default List<String> content() {
        return sources().stream().map(Outline::content).toList();
    }

    /** Adds it to a context, which starts it if the context is running. */
    void addTo(ModelCamelContext context) throws Exception;

    record Plain(String id, List<Outline> sources, RouteDefinition definition) implements PlannedRoute {
        @Override
        public void addTo(ModelCamelContext context) throws Exception {
            context.addRouteDefinition(definition);
        }
    }

    /** @param ownTemplate the template's text, unless it is built in */
    record Templated(String id, List<Outline> sources, TemplateCall call, Optional<Outline> ownTemplate)
            implements PlannedRoute {

        @Override
        public void addTo(ModelCamelContext context) throws Exception {
            context.getCamelContextExtension()
                    .getContextPlugin(Model.class)
                    .addRouteFromTemplatedRoute(call.definition());
        }
    }
}
