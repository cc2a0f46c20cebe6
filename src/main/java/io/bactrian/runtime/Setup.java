package io.bactrian.runtime;

import io.bactrian.core.Failure;
import io.bactrian.files.MalformedFile;
import io.bactrian.files.UserText;
import io.bactrian.runtime.Problem.Severity;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user has written, as it stood at one moment, and the environment that it is read in.
 *
 * @param unread why files that belong to it are missing from it
 */
public record Setup(
        SourceFile properties, List<SourceFile> routes, Map<String, String> environment, List<Problem> unread) {
    public static final Path DEFAULT_CONFIG = Path.of("application.properties");
    public static final Path DEFAULT_ROUTES = Path.of("routes");

    private static final Pattern ROUTE_FILE = Pattern.compile("(?is).+\\.(ya?ml|xml)");
    private static final Pattern SAVED_AS_TEXT = Pattern.compile("(?is).+\\.(ya?ml|xml)\\.txt");

    /** A set-up that is in no files. A route's name tells YAML from XML by its extension. */
    public static Setup of(String properties, List<SourceFile> routes, Map<String, String> environment) {
        return new Setup(new SourceFile(DEFAULT_CONFIG.toString(), properties), routes, environment, List.of());
    }

    /** Reads a properties file and a folder of routes, or one route file. Either may be left out. */
    public static Setup read(@Nullable Path config, @Nullable Path routes, Map<String, String> environment) {
        List<Problem> unread = new ArrayList<>();
        SourceFile properties = Optional.ofNullable(config)
                .flatMap(file -> read(file, unread))
                .orElseGet(() -> new SourceFile(DEFAULT_CONFIG.toString(), ""));
        List<SourceFile> files = new ArrayList<>();
        if (routes != null) {
            routeFiles(routes, unread).forEach(file -> read(file, unread).ifPresent(files::add));
        }
        return new Setup(properties, List.copyOf(files), environment, List.copyOf(unread));
    }

    private static Optional<SourceFile> read(Path file, List<Problem> unread) {
        try {
            return Optional.of(new SourceFile(file.toString(), UserText.read(file)));
        } catch (MalformedFile e) {
            unread.add(new Problem(Severity.ERROR, file.toString(), e.place().line(), e.problem(), e.remedy()));
        } catch (Failure e) {
            unread.add(new Problem(Severity.ERROR, file.toString(), 0, e.getMessage(), e.remedy()));
        }
        return Optional.empty();
    }

    private static List<Path> routeFiles(Path path, List<Problem> unread) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files = new ArrayList<>();
        try (Stream<Path> children = Files.list(path)) {
            for (Path child : children.filter(child -> !UserText.isLeftover(child))
                    .sorted()
                    .toList()) {
                if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
                        || ROUTE_FILE.matcher(child.toString()).matches()) {
                    files.addAll(routeFiles(child, unread));
                } else if (SAVED_AS_TEXT.matcher(child.toString()).matches()) {
                    unread.add(new Problem(
                            Severity.WARNING,
                            child.toString(),
                            0,
                            "This file is not read, since its name ends in .txt.",
                            "Rename it."));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            unread.add(new Problem(
                    Severity.ERROR,
                    path.toString(),
                    0,
                    "Cannot list " + Failure.reason(e) + ".",
                    "Check its permissions."));
        }
        return files;
    }

    @Override
    public String toString() {
        return properties + " and " + routes;
    }
}
