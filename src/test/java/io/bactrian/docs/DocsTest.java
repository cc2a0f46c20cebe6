package io.bactrian.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.bactrian.cli.ShellLines;
import io.bactrian.core.Spelling;
import io.bactrian.files.DataDir;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.Validation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The manual, the examples and the help say only what the product does. {@code -Ddocs.update} rewrites the tables. */
class DocsTest {
    private static final Pattern FIRST_WORD =
            Pattern.compile("\\A(?:\\s|#.*|<\\?.*\\?>|<!--(?s:.*?)-->)*+(?:- \\{?|<)(\\w+)");
    private static final List<String> ENTRIES = List.of(
            "route",
            "routes",
            "from",
            "camel",
            "beans",
            "onException",
            "errorHandler",
            "routeConfiguration",
            "routeTemplate",
            "routeTemplates",
            "templatedRoute",
            "templatedRoutes");

    @TempDir
    static Path data;

    @TestFactory
    Stream<DynamicTest> generatedPartsAreCurrent() throws IOException {
        return Page.all().stream()
                .map(page -> dynamicTest(page.toString(), () -> {
                    String current = Generated.fill(page);
                    if (System.getProperty("docs.update") != null) {
                        Files.writeString(page.file(), current);
                    } else {
                        assertThat(current.equals(page.text()))
                                .as("%s is current; run `mvn test -Dtest=DocsTest -Ddocs.update`", page)
                                .isTrue();
                    }
                }));
    }

    @Test
    void everyComponentsTableAndEveryReferenceStandsOnce() throws IOException {
        assertThat(Page.all().stream().flatMap(Generated::partsOf))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                OptionTables.schemes().stream().map(scheme -> "options: " + scheme),
                                Stream.of("commands", "templates", "headers", "error-codes", "shared-options")
                                        .map(name -> "reference: " + name))
                        .toList());
    }

    /** A page's routes may use the properties and the templates that it shows. */
    @TestFactory
    Stream<DynamicTest> routeBlocksAreValid() throws IOException {
        return Page.all().stream().flatMap(page -> {
            String properties = page.blocks("properties").map(Page.Block::text).collect(Collectors.joining());
            List<SourceFile> routes = page.blocks("yaml", "yml", "xml")
                    .filter(block -> isRoutes(block.text()))
                    .map(block -> new SourceFile(block.place() + "." + block.language(), block.text()))
                    .toList();
            return Stream.concat(
                    page.blocks("properties")
                            .map(block -> dynamicTest(
                                    block.place(), () -> assertValid(block.place(), block.text(), List.of()))),
                    routes.stream()
                            .map(route -> dynamicTest(
                                    route.name(),
                                    () -> assertValid(
                                            route.name(), withoutJobs(properties), withTemplates(route, routes)))));
        });
    }

    @TestFactory
    Stream<DynamicTest> examplesAreValid() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("examples"))) {
            for (Path file : files.filter(file -> file.toString().matches(".*\\.(ya?ml|xml|properties)"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file);
                Path beside = file.resolveSibling("application.properties");
                String properties = Files.exists(beside) ? withoutJobs(Files.readString(beside)) : "";
                if (file.toString().endsWith(".properties")) {
                    tests.add(dynamicTest(file.toString(), () -> assertValid(file.toString(), text, List.of())));
                } else if (isRoutes(text)) {
                    tests.add(dynamicTest(
                            file.toString(),
                            () -> assertValid(
                                    file.toString(), properties, List.of(new SourceFile(file.toString(), text)))));
                }
            }
        }
        return tests.stream();
    }

    @Test
    void theStarterIsValidWithEverythingSwitchedOn() throws Exception {
        List<SourceFile> routes = Bundled.filesUnder("starter/routes").stream()
                .map(file -> new SourceFile(file.name(), file.text().replaceAll("(?m)^# ", "")))
                .toList();
        String properties = Files.readString(Path.of("src/main/resources/starter/application.properties"))
                .replaceAll("(?m)^#(?=\\w)", "");
        assertThat(assertValid("the starter", properties, routes)).isGreaterThanOrEqualTo(routes.size());
    }

    @Test
    void theShippedPropertiesAreValid() throws Exception {
        assertValid(
                "application.properties",
                Files.readString(Path.of("application.properties")).replaceAll("(?m)^#(?=\\w)", ""),
                List.of());
    }

    @TestFactory
    Stream<DynamicTest> commandsInPagesParse() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks("sh", "console"))
                .flatMap(block -> ShellLines.calls(
                                block.language().equals("sh")
                                        ? block.text()
                                        : block.text().replaceAll("(?m)^(?!\\$ | +--).*", ""))
                        .stream()
                        .map(call -> dynamicTest(block.place() + " " + call, () -> assertParses(block.place(), call))));
    }

    @TestFactory
    Stream<DynamicTest> everyHelpHasAnExampleThatParses() {
        return withSubcommands(ShellLines.commandLine("")).map(command -> {
            String name = command.getCommandSpec().qualifiedName();
            return dynamicTest(name, () -> {
                List<List<String>> calls = ShellLines.calls(String.join(
                                "\n", command.getCommandSpec().usageMessage().footer())
                        .replace("%n", "\n")
                        .replace("%%", "%"));
                assertThat(calls)
                        .as("the examples of `%s --help`", name)
                        .anyMatch(call -> ("bactrian " + String.join(" ", call).replace('_', '-'))
                                .startsWith(name.replace('_', '-')));
                calls.forEach(call -> assertParses(name + " --help", call));
            });
        });
    }

    @TestFactory
    Stream<DynamicTest> relativeLinksResolve() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.relativeLinks().stream()
                        .map(link -> dynamicTest(page + " " + link, () -> {
                            String[] fileAndAnchor = link.split("#", 2);
                            Path target = fileAndAnchor[0].isEmpty()
                                    ? page.file()
                                    : page.file().resolveSibling(fileAndAnchor[0]);
                            assertThat(target).as("a link in %s", page).exists();
                            if (fileAndAnchor.length > 1) {
                                assertThat(new Page(target, Files.readString(target)).anchors())
                                        .as("%s in %s", link, page)
                                        .contains(fileAndAnchor[1]);
                            }
                        })));
    }

    @Test
    void theContributorsGuideNamesClassesAndMethodsThatExist() throws IOException {
        List<MatchResult> names = Pattern.compile("`((?:[a-z]+/)+[A-Z]\\w+)(?:\\.(\\w+))?`")
                .matcher(Files.readString(Path.of("docs/contributing.md")))
                .results()
                .toList();
        assertThat(names)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of("src/main/java/io/bactrian", name.group(1) + ".java"))
                        .content()
                        .contains(name.group(2) == null ? "package " : " " + name.group(2) + "("));
    }

    /** Unset variables are the only warnings that a sample may draw. Returns the number of routes. */
    private static int assertValid(String place, String properties, List<SourceFile> routes) throws Exception {
        try (Validation validation = Validation.of(Setup.of(properties, routes, Map.of()), new DataDir(data))) {
            assertThat(validation.problems())
                    .as(place)
                    .filteredOn(problem -> !problem.message().contains("The environment does not set"))
                    .isEmpty();
            return validation.routes().size();
        }
    }

    private static void assertParses(String place, List<String> call) {
        try {
            ShellLines.parse(call);
        } catch (CommandLine.ParameterException e) {
            Assertions.fail(place + ": bactrian " + String.join(" ", call) + ": " + e.getMessage());
        }
    }

    /** Tells routes, even with a misspelt first word, from index files, requests and single steps. */
    private static boolean isRoutes(String text) {
        Matcher first = FIRST_WORD.matcher(text);
        return first.find() && Spelling.nearest(first.group(1), ENTRIES).isPresent();
    }

    private static String withoutJobs(String properties) {
        return properties.replaceAll("(?m)^camel\\.routeTemplate.*", "");
    }

    private static List<SourceFile> withTemplates(SourceFile route, List<SourceFile> others) {
        return others.stream()
                .filter(other -> other == route
                        || (other.text().contains("routeTemplate:")
                                && !other.text().contains("templatedRoute")))
                .toList();
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream().distinct().flatMap(DocsTest::withSubcommands));
    }
}
