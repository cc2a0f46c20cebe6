package io.bactrian.cli.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.logs.LogSamples;
import io.bactrian.rules.engine.RuleSet;
import io.bactrian.rules.file.RuleFile;
import io.bactrian.rules.file.RuleFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        header = "Check rule files, and run their tests.",
        description = "A file's tests run on its own rules. A sample goes through all the files, in order.",
        footer = {"", "Example:", "  bactrian rules test rules/mask.yaml --logs sample.jsonl"})
final class RulesTestCommand extends BaseCommand {

    record Report(
            int rules,
            long passed,
            long failed,
            List<TestRun> tests,
            List<String> warnings,
            @Nullable SampleRun sample) {}

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A rule file, or builtin:alibaba-cloud.")
    private List<String> names = List.of();

    @Option(
            names = "--logs",
            paramLabel = "FILE",
            description = "Also show what each rule matches and saves in these logs, one JSON object a line.")
    private @Nullable Path logs;

    @Override
    protected Result execute() {
        List<RuleFile> files = RuleFiles.read(String.join(",", names));
        RuleSet all = RuleFiles.join(files);
        List<TestRun> tests = files.stream()
                .flatMap(file -> file.tests().stream().map(test -> TestRun.of(test, new RuleSet(file.rules()))))
                .toList();
        long failed = tests.stream().filter(test -> !test.passed()).count();
        Result result = Result.completed(
                operation(),
                new Report(
                        all.rules().size(),
                        tests.size() - failed,
                        failed,
                        tests,
                        files.stream().flatMap(file -> file.warnings().stream()).toList(),
                        logs == null ? null : SampleRun.of(LogSamples.read(logs), all)));
        return failed == 0
                ? result
                : result.withStatus(Status.FAILED)
                        .withError(new Failure(
                                ErrorCode.TestsFailed,
                                failed + " of " + tests.size() + " tests failed.",
                                "Correct the rules, or what the tests expect."));
    }

    @Override
    protected String render(Result result) {
        JsonNode report = result.data();
        if (report == null) {
            return "";
        }
        StringJoiner text = new StringJoiner("\n");
        report.path("warnings").forEach(warning -> text.add("warning: " + Tables.printable(warning.asText())));
        for (JsonNode test : report.path("tests")) {
            boolean passed = test.path("passed").asBoolean();
            text.add(Tables.printable((passed ? "ok      " : "FAILED  ")
                    + test.path("name").asText()
                    + (passed ? "" : " (" + test.path("place").asText() + ")")));
            for (JsonNode difference : test.path("differences")) {
                for (String[] line : new String[][] {{"", "at"}, {"- ", "expected"}, {"+ ", "actual"}}) {
                    text.add("        " + line[0]
                            + Tables.printable(difference.path(line[1]).asText()));
                }
            }
        }
        text.add(report.path("rules") + " rule(s); " + report.path("passed") + " test(s) passed, "
                + report.path("failed") + " failed");
        if (report.has("sample")) {
            JsonNode sample = report.path("sample");
            text.add("").add(Tables.of(sample.path("rules"))).add("");
            text.add(sample.path("logs") + " log(s), " + sample.path("dropped") + " dropped; "
                    + sample.path("bytes_before") + " bytes of events became " + sample.path("bytes_after") + ", "
                    + sample.path("percent_saved") + "% saved");
        }
        return text.toString();
    }
}
