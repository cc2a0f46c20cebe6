package io.bactrian.monitor;

import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;

/** Readiness from remembered state: down, with the reasons, while a job of one scheme holds. */
public final class JobHealthCheck extends AbstractHealthCheck {
    private final String scheme;

    private JobHealthCheck(String scheme) {
        super("bactrian", scheme);
        this.scheme = scheme;
    }

    /** Adds the check for a component's scheme, where the context has a health registry. */
    public static void register(CamelContext context, String scheme) {
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        if (registry != null) {
            JobHealthCheck check = new JobHealthCheck(scheme);
            check.setCamelContext(context);
            registry.register(check);
        }
    }

    @Override
    protected void doCall(HealthCheckResultBuilder builder, Map<String, Object> options) {
        List<String> reasons = JobBoard.of(getCamelContext()).jobs().stream()
                .filter(job -> job.kind().equals(scheme))
                .flatMap(job -> job.holdReasons().stream().map(reason -> job.routeId() + ": " + reason))
                .toList();
        if (reasons.isEmpty()) {
            builder.up();
        } else {
            builder.down().message(String.join(" ", reasons));
        }
    }
}
