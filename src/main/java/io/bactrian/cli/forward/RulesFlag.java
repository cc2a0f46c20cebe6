package io.bactrian.cli.forward;

import io.bactrian.cli.options.ListFlag;
import io.bactrian.rules.file.RuleFiles;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which rules the logs pass through. */
final class RulesFlag {
    @Option(
            names = "--rules",
            paramLabel = "LIST",
            description = "Rule files, or builtin:alibaba-cloud; several with commas run in order.")
    private List<String> files = new ArrayList<>();

    /** As `log-rules:` takes them. */
    String list() {
        return files.isEmpty() ? RuleFiles.NONE : String.join(",", ListFlag.items("--rules", files));
    }
}
