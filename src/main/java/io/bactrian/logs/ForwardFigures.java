package io.bactrian.logs;

import io.bactrian.monitor.Figure;
import java.util.List;

/** The forwarder's measures. */
public final class ForwardFigures {
    public static final Figure EVENTS_IN = Figure.counter("events_in", "Logs pulled from Log Service.");
    public static final Figure BYTES_IN = Figure.counter("bytes_in", "Bytes pulled from Log Service, uncompressed.");
    public static final Figure FILTERED =
            Figure.counter("events_filtered", "Logs left out by a topic filter or a rule.");
    public static final Figure EVENTS_OUT = Figure.counter("events_out", "Events that Splunk accepted.");
    public static final Figure BYTES_OUT = Figure.counter("bytes_out", "Bytes that Splunk accepted, uncompressed.");
    public static final Figure RETRIES = Figure.counter("retries", "Deliveries that failed and had to be repeated.");
    public static final Figure DEAD_LETTERS =
            Figure.counter("dead_letters", "Events that Splunk refused, kept as dead letters.");
    public static final Figure GAPS = Figure.counter("gaps", "Times that logs expired before they were read.");
    public static final Figure LAG = Figure.gauge("lag_seconds", "How far a shard's checkpoint is behind the present.");

    public static final List<Figure> COUNTERS =
            List.of(EVENTS_IN, BYTES_IN, FILTERED, EVENTS_OUT, BYTES_OUT, RETRIES, DEAD_LETTERS, GAPS);

    private ForwardFigures() {}
}
