package io.bactrian.console;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobHealthCheck;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.Notices;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;

/** What needs no login: health, the jobs' figures and metrics. */
final class Probes extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private record Health(String status, List<String> reasons) {}

    private final transient CamelContext context;
    private final transient Metrics metrics;

    Probes(CamelContext context, Metrics metrics) {
        this.context = context;
        this.metrics = metrics;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        switch (request.getServletPath()) {
            case "/" -> response.sendRedirect("/hawtio/");
            case "/health/live" -> report(response, downChecks(HealthCheckHelper.invokeLiveness(context)));
            case "/health/ready" -> report(response, reasonsNotReady());
            case "/health/jobs" ->
                Replies.json(
                        response,
                        200,
                        Map.of(
                                "jobs",
                                JobReport.of(context),
                                "notices",
                                Notices.of(context).all()));
            case "/metrics" -> Replies.send(response, 200, Metrics.CONTENT_TYPE, metrics.scrape());
            default -> Replies.refuse(response, 404, "Try /hawtio, /health/live, /health/ready or /metrics.");
        }
    }

    private List<String> reasonsNotReady() {
        if (!context.isStarted()) {
            return List.of("The routes are not running.");
        }
        List<String> reasons = new ArrayList<>();
        for (JobMonitor job : JobBoard.of(context).jobs()) {
            job.holdReasons().forEach(reason -> reasons.add(job.routeId() + ": " + reason));
        }
        reasons.addAll(downChecks(HealthCheckHelper.invokeReadiness(context)));
        return reasons;
    }

    /** Camel's own checks. Ours repeat the holds, which are listed one by one. */
    private static List<String> downChecks(Collection<HealthCheck.Result> results) {
        return results.stream()
                .filter(result -> result.getState() == HealthCheck.State.DOWN)
                .filter(result -> !(result.getCheck() instanceof JobHealthCheck))
                // Camel has two checks for each route, which often say the same.
                .map(result -> result.getCheck().getId().replaceFirst("^(route|consumer):", "") + ": "
                        + result.getError()
                                .map(Failure::reason)
                                .or(result::getMessage)
                                .orElse("down"))
                .distinct()
                .toList();
    }

    private static void report(HttpServletResponse response, List<String> reasons) throws IOException {
        boolean up = reasons.isEmpty();
        Replies.json(response, up ? 200 : 503, new Health(up ? "UP" : "DOWN", reasons));
    }
}
