package io.bactrian.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.monitor.JobMonitor;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.UUID;

/**
 * One thing to tell about a job.
 *
 * @param count the runs, dead letters or gaps since it was first raised; 1 for a hold
 * @param code the error code of a run; empty if there is none
 * @param reason as {@code /health/jobs} shows it, so with no log's text and no secret; empty if there is none
 */
record Alert(Event event, State state, long count, String code, String reason) {
    private static final int VERSION = 1;

    enum Event {
        RUN_FAILED("a run failed", "runs succeed again"),
        AWAITING_APPROVAL("a run awaits approval", "no run awaits approval any more"),
        HOLDING("it makes no progress", "it is moving again"),
        DEAD_LETTERS("events were kept as dead letters", "there are no new dead letters"),
        GAP("logs expired before they were read", "there are no new gaps");

        private final String trouble;
        private final String recovery;

        Event(String trouble, String recovery) {
            this.trouble = trouble;
            this.recovery = recovery;
        }
    }

    enum State {
        RAISED,
        ONGOING,
        RECOVERED
    }

    /** The published message. It always has every member. */
    ObjectNode toJson(String host, JobMonitor job, Instant time) {
        String text = "Bactrian on " + host + ", route " + job.routeId() + ": "
                + (state == State.RECOVERED ? event.recovery : event.trouble)
                + (count > 1 && state != State.RECOVERED ? " (" + count + " in all)." : ".")
                + (reason.isEmpty() ? "" : " " + reason);
        return Json.object()
                .put("version", VERSION)
                .put("id", UUID.randomUUID().toString())
                .put("time", time.truncatedTo(ChronoUnit.SECONDS).toString())
                .put("host", host)
                .put("route", job.routeId())
                .put("kind", job.kind())
                .put("event", event.name().toLowerCase(Locale.ROOT))
                .put("state", state.name().toLowerCase(Locale.ROOT))
                .put("count", count)
                .put("code", code)
                .put("reason", reason)
                .put("text", text);
    }
}
