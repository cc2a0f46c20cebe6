package io.bactrian.splunk.send;

import io.bactrian.logs.Delivery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.camel.Exchange;

/**
 * Finds a body's earlier transmission, so that what Splunk accepted is not sent again. A redelivery keeps the exchange's
 * properties. A consumer's next attempt is a new exchange with the same delivery, and may follow a later step's failure.
 */
public final class TransmissionMemory {
    private static final String UNFINISHED = "CamelHecUnfinished";

    /** A transmission, and whose and of what it is. */
    public static final class Sending {
        private final TransmissionMemory owner;
        private final LineUp lineUp;
        private final Transmission transmission;
        private long round;

        private Sending(TransmissionMemory owner, LineUp lineUp, Transmission transmission) {
            this.owner = owner;
            this.lineUp = lineUp;
            this.transmission = transmission;
        }

        public Transmission transmission() {
            return transmission;
        }

        public void keepForRedelivery(Exchange exchange) {
            exchange.setProperty(UNFINISHED, this);
        }

        @Override
        public String toString() {
            return "an unfinished transmission";
        }
    }

    /** The sendings of one pull. Its logs may read alike, so the nth of a line-up resumes the nth of the round before. */
    private final class OfPull implements Delivery.LastingNote {
        private final Map<LineUp, List<Sending>> sendings = new HashMap<>();

        synchronized Sending claim(LineUp lineUp, long round) {
            List<Sending> alike = sendings.computeIfAbsent(lineUp, first -> new ArrayList<>(1));
            Optional<Sending> earlier =
                    alike.stream().filter(sending -> sending.round < round).findFirst();
            Sending claimed = earlier.orElseGet(() -> begin(lineUp));
            if (earlier.isEmpty()) {
                alike.add(claimed);
            }
            claimed.round = round;
            return claimed;
        }

        @Override
        public synchronized void trim() {
            sendings.keySet().removeIf(lineUp -> !lineUp.isOfWholePull());
        }
    }

    private final Supplier<Transmission> newTransmission;

    public TransmissionMemory(Supplier<Transmission> newTransmission) {
        this.newTransmission = newTransmission;
    }

    public Sending resumeOrBegin(Exchange exchange, Optional<Delivery> delivery, Object body) {
        LineUp lineUp = LineUp.of(body);
        if (exchange.removeProperty(UNFINISHED) instanceof Sending unfinished
                && unfinished.owner.equals(this)
                && unfinished.lineUp.equals(lineUp)) {
            return unfinished;
        }
        if (delivery.isEmpty()) {
            return begin(lineUp);
        }
        // An error handler may repeat a whole sub-route, with its steps that had succeeded.
        int redeliveries =
                lineUp.isOfLogs() ? exchange.getMessage().getHeader(Exchange.REDELIVERY_COUNTER, 0, int.class) : 0;
        OfPull ofPull = (OfPull) delivery.get().notes().computeIfAbsent(this, memory -> new OfPull());
        return ofPull.claim(lineUp, ((long) delivery.get().attempt() << Integer.SIZE) + redeliveries);
    }

    private Sending begin(LineUp lineUp) {
        return new Sending(this, lineUp, newTransmission.get());
    }
}
