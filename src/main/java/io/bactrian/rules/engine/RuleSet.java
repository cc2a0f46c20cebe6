package io.bactrian.rules.engine;

import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.Origin;
import io.bactrian.logs.RewrittenPull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rules in the order in which they run. Any number of threads may use them, and the logs given are never changed. */
public record RuleSet(List<Rule> rules) {

    /** The logs that are left, and what each rule did. */
    public record Outcome<T>(T logs, Tally tally) {}

    /** Runs the rules on a pull's bytes. The maps that a route may have made of it are not read. */
    public Outcome<LogPull> apply(LogPull pull) {
        Tally tally = new Tally(rules);
        RewrittenPull rewritten = new RewrittenPull(
                new PullRewriter(pull, tally).rewrite(),
                () -> new PullRewriter(pull, new Tally(rules)).rewrite(),
                pull.bytes().pool());
        return new Outcome<>(new LogPull(pull, rewritten, this), tally);
    }

    /**
     * Runs the rules on maps.
     *
     * @param idPrefix with its place in the list, the id of a map that has none
     */
    public Outcome<List<LogEvent>> apply(List<? extends Map<?, ?>> maps, String idPrefix, @Nullable Origin origin) {
        Tally tally = new Tally(rules);
        MapRewriter rewriter = new MapRewriter(origin);
        List<LogEvent> kept = new ArrayList<>(maps.size());
        int position = 0;
        for (Map<?, ?> map : maps) {
            LogEvent empty = map instanceof LogEvent log ? log.withoutFields() : new LogEvent(idPrefix + "-", position);
            if (tally.run(rewriter.load(map, empty))) {
                kept.add(rewriter.store(map, empty));
            }
            position++;
        }
        return new Outcome<>(kept, tally);
    }

    /** Whether a path leads to a value in this log, or may do so inside JSON that cannot be parsed. */
    public static boolean mayHave(LogEvent event, FieldPath path) {
        WorkingLog log = new MapRewriter(null).load(event, event);
        Found found = log.read(path);
        return !found.values.isEmpty()
                || found.closed.stream().anyMatch(closed -> !WorkingLog.isWithheld(log.values, closed));
    }
}
