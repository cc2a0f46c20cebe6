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

    synchronized boolean isRetry(Exchange exchange) {
        return open.getOrDefault(exchange.getExchangeId(), Optional.empty()).isPresent();
    }

    synchronized void begin(Exchange exchange) {
        open.put(exchange.getExchangeId(), Optional.empty());
    }

    synchronized void succeed(Exchange exchange) {
        open.remove(exchange.getExchangeId());
        notifyAll();
    }

    synchronized void fail(Exchange exchange, Failure failure) {
        open.put(exchange.getExchangeId(), Optional.of(failure));
        Ending ending = new Ending(this, exchange.getExchangeId());
        if (exchange.getUnitOfWork() == null) {
            // A bare copy, such as that of enrich, is never tried again and never says that it has ended.
            end(exchange.getExchangeId(), true);
        } else if (!exchange.getExchangeExtension().containsOnCompletion(ending)) {
            exchange.getExchangeExtension().addOnCompletion(ending);
        }
    }

    private synchronized void end(String exchangeId, boolean unhandled) {
        Optional<Failure> last = open.remove(exchangeId);
        if (last != null && unhandled) {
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
        private final String exchangeId;

        Ending(Transmissions owner, String exchangeId) {
            this.exchangeId = exchangeId;
            this.owner = owner;
        }

        @Override
        public void onDone(Exchange exchange) {
            owner.end(exchangeId, exchange.isFailed() || exchange.isRollbackOnly());
        }

        @Override
        public boolean allowHandover() {
            return false;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Ending ending && ending.owner.equals(owner) && ending.exchangeId.equals(exchangeId);
        }

        @Override
        public int hashCode() {
            return exchangeId.hashCode();
        }
    }
}
