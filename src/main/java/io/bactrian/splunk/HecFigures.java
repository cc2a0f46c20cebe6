package io.bactrian.splunk;

import io.bactrian.monitor.Figure;

/** The measures that only {@code hec:} takes. */
final class HecFigures {
    static final Figure NEARLY_FULL =
            Figure.counter("splunk_nearly_full", "Replies that said that Splunk's queues are nearly full.");
    static final Figure DEAD_LETTER_CAUSES =
            Figure.counter("dead_letter_causes", "Dead letters, by Splunk's reason for refusing them.");

    private HecFigures() {}
}
