package io.bactrian.cli.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogJson;
import io.bactrian.rules.engine.RuleSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What rules did to a sample. Its totals count the events as Splunk would get them, without their envelopes. */
record SampleRun(int logs, long dropped, long bytesBefore, long bytesAfter, double percentSaved, List<Row> rules) {

    record Row(String rule, long matches, long bytesSaved, long withheld, long timesUnread) {}

    static SampleRun of(List<LogEvent> logs, RuleSet rules) {
        RuleSet.Outcome<List<LogEvent>> outcome = rules.apply(logs, "", null);
        long before = size(logs);
        long after = size(outcome.logs());
        return new SampleRun(
                logs.size(),
                outcome.tally().dropped(),
                before,
                after,
                Math.round(1000.0 * (before - after) / before) / 10.0,
                outcome.tally().scores().stream()
                        .map(score -> new Row(
                                score.rule(),
                                score.matches(),
                                score.bytesSaved() - score.bytesAdded(),
                                score.valuesWithheld(),
                                score.timesUnread()))
                        .toList());
    }

    private static long size(List<LogEvent> logs) {
        long bytes = 0;
        for (LogEvent log : logs) {
            Map<String, Object> event = new LinkedHashMap<>(log);
            event.keySet().removeAll(List.of(LogEvent.TIME, LogEvent.NANOS));
            bytes += LogJson.write(event).getBytes(UTF_8).length;
        }
        return bytes;
    }
}
