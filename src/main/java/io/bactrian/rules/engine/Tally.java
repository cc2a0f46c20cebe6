package io.bactrian.rules.engine;

import java.util.List;

/** What the rules did to one body's logs. */
public final class Tally {

    /** One rule's share. Bytes are those of names and values, as they stand in the log. */
    public static final class Score {
        final Rule rule;
        long matches;
        long bytesSaved;
        long bytesAdded;
        long valuesWithheld;
        long timesUnread;

        private Score(Rule rule) {
            this.rule = rule;
        }

        public String rule() {
            return rule.name();
        }

        /** The logs in which the rule found something to act on. */
        public long matches() {
            return matches;
        }

        public long bytesSaved() {
            return bytesSaved;
        }

        public long bytesAdded() {
            return bytesAdded;
        }

        public long valuesWithheld() {
            return valuesWithheld;
        }

        public long timesUnread() {
            return timesUnread;
        }
    }

    private final Score[] scores;
    private long dropped;

    Tally(List<Rule> rules) {
        scores = rules.stream().map(Score::new).toArray(Score[]::new);
    }

    public List<Score> scores() {
        return List.of(scores);
    }

    public long dropped() {
        return dropped;
    }

    /** Takes a log through the rules, and says whether it is still to be sent. Splunk refuses one with no field. */
    boolean run(WorkingLog log) {
        for (int at = 0; at < scores.length && !log.dropped; at++) {
            Rule rule = scores[at].rule;
            Truth applies = rule.condition().test(log);
            if (applies == Truth.TRUE
                    || (applies == Truth.UNKNOWN && rule.action().isMask())) {
                act(log, scores[at]);
            }
        }
        boolean kept = !log.dropped && log.values.root().first() != null;
        dropped += kept ? 0 : 1;
        return kept;
    }

    private static void act(WorkingLog log, Score score) {
        int before = log.values.size();
        log.withheldValues = 0;
        log.timeUnread = false;
        score.matches += score.rule.action().applyTo(log) ? 1 : 0;
        int saved = before - (log.dropped ? 0 : log.values.size());
        score.bytesSaved += Math.max(0, saved);
        score.bytesAdded += Math.max(0, -saved);
        score.valuesWithheld += log.withheldValues;
        score.timesUnread += log.timeUnread ? 1 : 0;
    }
}
