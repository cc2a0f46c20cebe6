package io.bactrian.change;

import io.bactrian.core.Failure;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.time.Instant;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;

/** A producer whose reply is a {@link Result}. The exchange fails when the result is not a success. */
public abstract class JobProducer extends DefaultProducer {
    /** The header that carries the result's status. */
    public static final String STATUS = "CamelBactrianStatus";

    private static final Figure RUNS = Figure.counter("runs", "Operations that ended, by status.");

    private final String scheme;

    protected JobProducer(Endpoint endpoint, String scheme) {
        super(endpoint);
        this.scheme = scheme;
    }

    /** The name of the operation that the exchange asks for, to label a failure. It must not throw. */
    protected abstract String operation(Exchange exchange);

    /** Does the work. A {@link Failure} thrown here becomes a failed result. */
    protected abstract Result run(Exchange exchange);

    @Override
    public final void process(Exchange exchange) {
        JobBoard.jobOf(exchange).setKind(scheme);
        // A rerun that finds nothing left to do writes no line, so it cannot be left to the next write.
        Journal.of(exchange).recordInterrupted();
        Result result = Result.catching(operation(exchange), () -> run(exchange));
        finish(exchange, result);
        if (!result.success()) {
            String status = result.status().label();
            Result.Problem error = result.error();
            exchange.setException(
                    error == null
                            ? new Failure(status, result.operation() + " ended as " + status + ".", "See the result.")
                            : error.toFailure());
        }
    }

    /** Makes a result the message, and counts it as a run of the exchange's job. */
    public static void finish(Exchange exchange, Result result) {
        String status = result.status().label();
        exchange.getMessage().setBody(new ResultBody(result));
        exchange.getMessage().setHeader(STATUS, status);
        Result.Problem error = result.error();
        JobMonitor job = JobBoard.jobOf(exchange);
        job.add(RUNS, Map.of("status", status), 1);
        job.record(
                new JobMonitor.Run(Instant.now(), status, result.success(), error == null ? "" : error.message()),
                error == null ? "" : error.code());
    }
}
