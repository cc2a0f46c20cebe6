package io.bactrian.cli.flink;

import io.bactrian.files.UserText;
import io.bactrian.flink.Scope;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scope that binds a command, and what set it. A lock that only routes obeyed would be none, so this looks wherever {@code run}
 * would, and beside the installed program. No source replaces another: the narrowest holds.
 */
record InstalledScope(Scope scope, String source) {
    private static final String PROPERTIES = "application.properties";
    private static final Pattern KEY = Pattern.compile("(camelcomponentaliyunflink(configuration)?|flink)scope");

    static InstalledScope of(Map<String, String> environment, @Nullable Path config, @Nullable String flag) {
        Stream<Path> usual =
                Stream.concat(Stream.of(Path.of(PROPERTIES)), home().map(home -> home.resolve(PROPERTIES)).stream());
        Stream<InstalledScope> files = Stream.concat(
                        usual.filter(file -> !Files.notExists(file)), Stream.ofNullable(config))
                .flatMap(file -> in(read(file), key -> file.toAbsolutePath().normalize() + " (" + key + ")"));
        return Stream.of(
                        files,
                        in(environment, key -> "the variable " + key),
                        in(System.getProperties(), key -> "JAVA_OPTS (" + key + ")"),
                        Stream.of(new InstalledScope(Scope.parse(flag, "--scope"), "--scope")))
                .flatMap(found -> found)
                .reduce((first, next) -> first.scope == Scope.FULL ? next : first)
                .orElseThrow();
    }

    /** Camel takes a key in any case, with dashes or without, and as an environment variable. */
    private static Stream<InstalledScope> in(Map<?, ?> settings, UnaryOperator<String> sourceOfKey) {
        return settings.entrySet().stream()
                .filter(setting -> KEY.matcher(setting.getKey()
                                .toString()
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^a-z]", ""))
                        .matches())
                .map(setting -> {
                    String source = sourceOfKey.apply(setting.getKey().toString());
                    return new InstalledScope(Scope.parse(setting.getValue().toString(), source), source);
                });
    }

    private static Properties read(Path file) {
        Properties properties = new Properties();
        try {
            // A Windows path in another setting may hold what looks like a broken Unicode escape.
            properties.load(new StringReader(UserText.read(file).replaceAll("\\\\u(?!\\p{XDigit}{4})", "u")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }

    /** The unpacked archive or the checkout: the folder above {@code lib} and {@code target}. */
    private static Optional<Path> home() {
        try {
            Path folder = Path.of(InstalledScope.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .getParent();
            while (folder != null && (folder.endsWith("lib") || folder.endsWith("target"))) {
                folder = folder.getParent();
            }
            return Optional.ofNullable(folder);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
