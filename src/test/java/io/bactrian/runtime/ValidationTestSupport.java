package io.bactrian.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Validates files whose comments say what each line must draw. */
public abstract class ValidationTestSupport {
    protected static final String TEMPLATE = """
            - routeTemplate:
                id: greet
                parameters:
                  - {name: schedule, description: When to greet.}
                  - {name: timeZone, required: false}
                  - {name: confirm, required: false}
                from:
                  uri: crontab:greet
                  parameters: {schedule: "RAW({{schedule}})", timeZone: "{{?timeZone}}", clustered: "{{?confirm}}"}
                  steps:
                    - to: log:greeting
            """;

    @TempDir
    protected Path folder;

    protected final Map<String, String> environment = new HashMap<>();

    /** Each line that ends in a comment of the form {@code !words} must draw one problem, and no other line any. */
    protected List<Problem> assertMarked(String name, String marked) throws Exception {
        Pattern mark = Pattern.compile("  (?:#|<!--) !(.*?)(?: -->)?$", Pattern.MULTILINE);
        List<String> lines = marked.lines().toList();
        Map<Integer, String> expected = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher found = mark.matcher(lines.get(i));
            if (found.find()) {
                expected.put(i + 1, found.group(1));
            }
        }
        String text = mark.matcher(marked).replaceAll("");
        List<Problem> problems =
                name.endsWith(".properties") ? problems(text) : problems("", new SourceFile(name, text));
        String all = problems.stream().map(Problem::toString).collect(Collectors.joining("\n"));
        assertThat(problems)
                .as("%s", all)
                .map(Problem::place)
                .isEqualTo(expected.keySet().stream()
                        .map(line -> name + ":" + line)
                        .toList());
        problems.forEach(problem -> assertThat(problem.toString()).contains(expected.get(problem.line())));
        return problems;
    }

    protected List<Problem> problems(String properties, SourceFile... routes) throws Exception {
        try (Validation validation = validate(properties, routes)) {
            return validation.problems();
        }
    }

    protected Validation validate(String properties, SourceFile... routes) throws Exception {
        return Validation.of(Setup.of(properties, List.of(routes), environment), new DataDir(folder));
    }
}
