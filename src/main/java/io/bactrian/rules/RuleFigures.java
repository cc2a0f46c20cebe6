package io.bactrian.rules;

import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.rules.engine.Tally;
import java.util.Map;

/** The measures of each rule, labelled with its name. */
final class RuleFigures {
    static final Figure MATCHES = Figure.counter("rule_matches", "Logs that a rule acted on.");
    static final Figure BYTES_SAVED = Figure.counter("rule_bytes_saved", "Bytes that a rule took out of logs.");
    static final Figure BYTES_ADDED = Figure.counter("rule_bytes_added", "Bytes that a rule added to logs.");
    static final Figure WITHHELD =
            Figure.counter("rule_values_withheld", "Values that a mask withheld because it could not read them.");
    static final Figure TIMES_UNREAD =
            Figure.counter("rule_times_unread", "Logs that kept their own time because a rule could not read theirs.");

    private RuleFigures() {}

    static void publish(Tally tally, JobMonitor job) {
        job.add(ForwardFigures.FILTERED, (double) tally.dropped());
        for (Tally.Score score : tally.scores()) {
            Map<String, String> rule = Map.of("rule", score.rule());
            job.add(MATCHES, rule, (double) score.matches());
            job.add(BYTES_SAVED, rule, (double) score.bytesSaved());
            addIfAny(job, BYTES_ADDED, rule, score.bytesAdded());
            addIfAny(job, WITHHELD, rule, score.valuesWithheld());
            addIfAny(job, TIMES_UNREAD, rule, score.timesUnread());
        }
    }

    private static void addIfAny(JobMonitor job, Figure figure, Map<String, String> rule, long amount) {
        if (amount > 0) {
            job.add(figure, rule, (double) amount);
        }
    }
}
