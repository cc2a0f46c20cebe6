package io.bactrian.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.cli.ShellLines;
import io.bactrian.core.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The product's own options and commands agree. */
class DeclarationsTest {
    private static final List<Class<?>> COMMANDS =
            classesOf(ShellLines.commandLine("")).distinct().toList();

    @Test
    void theDefaultInTheHelpIsTheOneThatIsUsed() throws ReflectiveOperationException {
        for (Class<?> configuration : COMMANDS.stream()
                .flatMap(DeclarationsTest::configurationsOf)
                .distinct()
                .toList()) {
            Object fresh = configuration.getConstructor().newInstance();
            for (DeclaredOption option : DeclaredOption.of(configuration)) {
                option.field().setAccessible(true);
                Object used = option.field().get(fresh);
                String stated = option.metadata().defaultValue();
                if (stated.isEmpty()) {
                    assertThat(used).as("%s states no default", option.field()).isIn(null, false, 0, 0L, "");
                } else if (used != null) {
                    assertThat(used.toString())
                            .as("the default of %s", option.field())
                            .isEqualTo(
                                    used instanceof Long && option.valueLabel().equals("TIME")
                                            ? String.valueOf(
                                                    Durations.parse(stated).toMillis())
                                            : stated);
                }
            }
        }
    }

    @Test
    void commandsNameOnlyOptionsThatExist() {
        assertThat(COMMANDS).allSatisfy(command -> {
            List<String> named = new ArrayList<>();
            for (Class<?> type : withSuperclasses(command).toList()) {
                for (Takes takes : type.getDeclaredAnnotationsByType(Takes.class)) {
                    named.addAll(List.of(takes.value()));
                    named.addAll(List.of(takes.required()));
                }
                Stream.of(type.getDeclaredAnnotationsByType(Flag.class)).forEach(flag -> named.add(flag.option()));
                Stream.of(type.getDeclaredAnnotationsByType(OptionsOf.class))
                        .forEach(source -> named.addAll(List.of(source.except())));
            }
            assertThat(named)
                    .isSubsetOf(configurationsOf(command)
                            .flatMap(configuration -> DeclaredOption.of(configuration).stream())
                            .map(DeclaredOption::name)
                            .toList());
        });
    }

    @Test
    void noFlagTypesADefaultAsProse() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/bactrian/cli"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readAllLines(file))
                        .as("%s; use ${DEFAULT-VALUE} or the constant", file)
                        .noneMatch(line -> line.matches(".*Default: \\d.*"));
            }
        }
    }

    @Test
    void anOptionsEarlierNameIsOnlyASecondNameOfItsFlag() {
        assertThat(flagsOf(ShellLines.commandLine("")))
                .filteredOn(flag -> String.join("", flag.description()).startsWith("Another name"))
                .extracting(OptionSpec::longestName)
                .as("list them in the @Flag of the option that they stand for")
                .isEmpty();
    }

    private static Stream<OptionSpec> flagsOf(CommandLine command) {
        return Stream.concat(
                command.getCommandSpec().options().stream(),
                command.getSubcommands().values().stream().flatMap(DeclarationsTest::flagsOf));
    }

    private static Stream<Class<?>> configurationsOf(Class<?> command) {
        return withSuperclasses(command)
                .flatMap(type -> Stream.of(type.getDeclaredAnnotationsByType(OptionsOf.class)))
                .map(OptionsOf::value);
    }

    private static Stream<Class<?>> classesOf(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().userObject().getClass()),
                command.getSubcommands().values().stream().flatMap(DeclarationsTest::classesOf));
    }

    private static Stream<Class<?>> withSuperclasses(Class<?> type) {
        return Stream.<Class<?>>iterate(type, next -> next != Object.class, Class::getSuperclass);
    }
}
