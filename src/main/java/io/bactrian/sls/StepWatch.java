package io.bactrian.sls;

import io.bactrian.files.Place;
import io.bactrian.logs.Delivery;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Channel;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Navigate;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.spi.CamelInternalProcessorAdvice;
import org.apache.camel.spi.InternalProcessor;
import org.jspecify.annotations.Nullable;

/** Follows a pull from step to step, so that a hold can name the step that it is stuck in, also inside a split. */
final class StepWatch implements CamelInternalProcessorAdvice<StepWatch.Visit> {

    /** One exchange in one step. */
    record Visit(String stepId, Exchange exchange, @Nullable Object caughtBefore) {

        /** The error that the error handler has met in this step, and is retrying. */
        Optional<Throwable> retriedError() {
            return exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) instanceof Throwable caught
                            && !caught.equals(caughtBefore)
                    ? Optional.of(caught)
                    : Optional.empty();
        }

        /** The kind of step with its file and line, or else its id. A label could hold a secret. */
        String describe() {
            CamelContext context = exchange.getContext();
            ProcessorDefinition<?> step = ((ModelCamelContext) context).getProcessorDefinition(stepId);
            if (step == null || step.getLocation() == null || step.getLineNumber() < 1) {
                return "The step " + stepId;
            }
            return "The step " + step.getShortName() + " at " + new Place(step.getLocation(), step.getLineNumber());
        }
    }

    private StepWatch() {}

    static void install(Route route) {
        visit(route.navigate(), processor -> {
            if (processor instanceof Channel
                    && processor instanceof InternalProcessor channel
                    && channel.getAdvice(StepWatch.class) == null) {
                channel.addAdvice(new StepWatch());
            }
        });
    }

    /** Visits every processor of a route, at any depth. */
    static void visit(@Nullable Navigate<?> parent, Consumer<Processor> visitor) {
        List<?> children = parent != null && parent.hasNext() ? parent.next() : List.of();
        for (Object child : children) {
            visitor.accept((Processor) child);
            if (child instanceof Channel channel) {
                visitor.accept(channel.getNextProcessor());
            }
            if (child instanceof Navigate<?> inner) {
                visit(inner, visitor);
            }
        }
    }

    /** The step that a pull entered last. */
    static Optional<Visit> latest(Delivery delivery) {
        return Optional.ofNullable((Visit) delivery.notes().get(Visit.class));
    }

    @Override
    public Visit before(Exchange exchange) {
        Visit visit = new Visit(
                Objects.toString(exchange.getExchangeExtension().getHistoryNodeId(), ""),
                exchange,
                exchange.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT));
        Delivery.of(exchange).ifPresent(delivery -> delivery.notes().put(Visit.class, visit));
        return visit;
    }

    @Override
    public void after(Exchange exchange, Visit visit) {
        // The next step takes its place.
    }
}
