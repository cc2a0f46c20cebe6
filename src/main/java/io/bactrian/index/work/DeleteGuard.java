package io.bactrian.index.work;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.index.client.Logstore;
import org.apache.camel.Exchange;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a delete from following another write in one exchange. A split or a multicast works on copies, whose new
 * properties the original never sees, so each exchange begins with a note that all its copies share.
 */
public final class DeleteGuard extends EventNotifierSupport {
    private static final String PROPERTY = "CamelAliyunSlsIndexWritten";

    private static final class Note {
        volatile @Nullable Logstore written;
    }

    static void noteWrite(Exchange exchange, Logstore logstore) {
        noteOf(exchange).written = logstore;
    }

    static void requireNoWrite(Exchange exchange, Logstore toDelete) {
        Logstore written = noteOf(exchange).written;
        if (written != null) {
            throw new Failure(
                    ErrorCode.DeleteAfterWrite,
                    "This exchange has already written the index of " + written + ", so it may not delete that of "
                            + toDelete + ". Nothing was sent.",
                    "Delete in an exchange of its own.");
        }
    }

    @Override
    public boolean isEnabled(CamelEvent event) {
        return event instanceof CamelEvent.ExchangeCreatedEvent;
    }

    @Override
    public void notify(CamelEvent event) {
        noteOf(((CamelEvent.ExchangeCreatedEvent) event).getExchange());
    }

    private static Note noteOf(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Note shared) {
            return shared;
        }
        Note note = new Note();
        exchange.setProperty(PROPERTY, note);
        return note;
    }
}
