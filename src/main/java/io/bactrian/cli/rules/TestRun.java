package io.bactrian.cli.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogJson;
import io.bactrian.rules.engine.RuleSet;
import io.bactrian.rules.engine.Tally;
import io.bactrian.rules.engine.ValueTest;
import io.bactrian.rules.file.RuleTest;
import io.bactrian.splunk.HecConfiguration;
import io.bactrian.splunk.encode.EnvelopeFormat;
import io.bactrian.splunk.encode.Events;
import java.util.ArrayList;
import java.util.List;

/** How one test of a rule file ended. */
record TestRun(String name, String place, boolean passed, List<Difference> differences) {

    record Difference(String at, String expected, String actual) {}

    static TestRun of(RuleTest test, RuleSet rules) {
        RuleSet.Outcome<List<LogEvent>> outcome = rules.apply(List.of(test.log()), "", null);
        List<Difference> differences = new ArrayList<>();
        if (outcome.logs().isEmpty()) {
            if (!test.dropped()) {
                differences.add(new Difference("the log", "sent", "dropped" + dropper(outcome.tally())));
            }
        } else {
            LogEvent left = outcome.logs().get(0);
            String envelope = Events.envelopes(left, EnvelopeFormat.of(new HecConfiguration()))
                    .get(0);
            if (test.dropped()) {
                differences.add(new Difference("the log", "dropped", envelope));
            }
            compare("", test.expect(), LogJson.tree(envelope), differences);
            test.absent().stream()
                    .filter(path -> RuleSet.mayHave(left, path))
                    .forEach(path -> differences.add(new Difference(path.text(), "absent", "there, in " + envelope)));
        }
        return new TestRun(test.name(), test.place(), differences.isEmpty(), differences);
    }

    private static String dropper(Tally tally) {
        return tally.scores().stream()
                .filter(score -> score.matches() > 0)
                .reduce((earlier, later) -> later)
                .map(last -> " by " + last.rule())
                .orElse("");
    }

    /** An object may have more members than are expected. A list must have the same items. */
    private static void compare(String at, JsonNode expected, JsonNode actual, List<Difference> differences) {
        if (expected.isObject() && actual.isObject()) {
            expected.properties()
                    .forEach(member -> compare(
                            at.isEmpty() ? member.getKey() : at + "." + member.getKey(),
                            member.getValue(),
                            actual.path(member.getKey()),
                            differences));
        } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
            for (int item = 0; item < expected.size(); item++) {
                compare(at + "[" + item + "]", expected.get(item), actual.get(item), differences);
            }
        } else if (!expected.isTextual() || !actual.isValueNode() || !isSame(expected.asText(), actual)) {
            differences.add(
                    new Difference(at, expected.toString(), actual.isMissingNode() ? "nothing" : actual.toString()));
        }
    }

    /** Numbers are compared by value, and JSON text by its content. */
    private static boolean isSame(String expected, JsonNode actual) {
        if (actual.isNumber()) {
            return ValueTest.number(expected)
                    .filter(number -> number.compareTo(actual.decimalValue()) == 0)
                    .isPresent();
        }
        return expected.equals(actual.asText())
                || Json.tryParse(expected)
                        .filter(JsonNode::isContainerNode)
                        .filter(json ->
                                json.equals(Json.tryParse(actual.asText()).orElse(null)))
                        .isPresent();
    }
}
