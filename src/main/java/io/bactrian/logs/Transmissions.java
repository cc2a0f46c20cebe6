package io.bactrian.logs;

import io.bactrian.core.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.support.SynchronizationAdapter;

/**
 * The transmissions that have begun for one pull. Each belongs to an exchange, which may be a copy that nothing else
 * waits for. It is open until it succeeds or that exchange ends, since an error handler may try it again.
 */
final class Transmissions {
    private final Map<String, Optional<Failure>> open = new HashMap<>();
    private final List<Failure> failed = new ArrayList<>();

    synchronized void begin(Exchange exchange) {
        open.put(exchange.getExchangeId(), Optional.empty());
    }

    synchronized void succeed(Exchange exchange) {
        open.remove(exchange.getExchangeId());
        notifyAll();
    }

    synchronized void fail(Exchange exchange, Failure failure) {
        open.put(exchange.getExchangeId(), Optional.of(failure));
        Ending ending = new Ending(this);
        if (!exchange.getExchangeExtension().containsOnCompletion(ending)) {
            exchange.getExchangeExtension().addOnCompletion(ending);
        }
    }

    private synchronized void end(Exchange exchange) {
        Optional<Failure> last = open.remove(exchange.getExchangeId());
        if (last != null && (exchange.isFailed() || exchange.isRollbackOnly())) {
            last.ifPresent(failed::add);
        }
        notifyAll();
    }

    /** Waits for all, and returns a failure that the pull's own exchange has neither met nor handled. */
    synchronized Optional<Failure> await(Exchange ofPull) throws InterruptedException {
        open.remove(ofPull.getExchangeId());
        while (!open.isEmpty()) {
            wait();
        }
        boolean handled = ofPull.getProperty(ExchangePropertyKey.EXCEPTION_CAUGHT) instanceof Throwable caught
                && failed.contains(Failure.from(caught));
        Optional<Failure> unseen = handled ? Optional.empty() : failed.stream().findFirst();
        failed.clear();
        return unseen;
    }

    private static final class Ending extends SynchronizationAdapter {
        private final Transmissions owner;

        Ending(Transmissions owner) {
            this.owner = owner;
        }

        @Override
        public void onDone(Exchange exchange) {
            owner.end(exchange);
        }

        @Override
        public boolean allowHandover() {
            return false;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Ending ending && ending.owner.equals(owner);
        }

        @Override
        public int hashCode() {
            return owner.hashCode();
        }
    }
}
