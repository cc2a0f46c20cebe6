package io.bactrian.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A working folder that the release wrote, unpacked as if it had just stopped there. Only what ties a file to a place
 * or a moment is replaced: paths, times, and the ids that a sandbox draws at random.
 */
final class StoredFolder {
    private static final Path FILES = Listing.FOLDER.resolve("folder");
    private static final Instant STOPPED = Instant.parse("2026-12-21T17:13:35Z");
    private static final Pattern MILLIS = Pattern.compile("\\b179787\\d{7}\\b");
    private static final Pattern TIME = Pattern.compile("2026-12-21T[\\d:.]+Z");

    private final Path folder;
    private final Map<String, String> replacements = new LinkedHashMap<>();

    StoredFolder(Path folder) {
        this.folder = folder;
        replace("@FOLDER@", folder);
        replace("@UPLOAD@", releasedName("demo-bucket/shop/ " + folder.resolve("upload")));
        replace("@INBOX@", releasedName("inbox " + folder.resolve("releases")));
    }

    /** One of the routes that ran in it. */
    static SourceFile route(String id) throws IOException {
        return Stream.of(Files.readString(Listing.FOLDER.resolve("stored-routes.yaml"))
                        .split("---\n"))
                .filter(text -> text.contains("routeId: " + id + "\n"))
                .map(text -> new SourceFile(id + ".yaml", text))
                .findFirst()
                .orElseThrow();
    }

    StoredFolder replace(String stored, Object actual) {
        replacements.put(stored, actual.toString());
        return this;
    }

    void unpack() throws IOException {
        Duration since = Duration.between(STOPPED, Instant.now());
        try (Stream<Path> files = Files.walk(FILES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(replaced(FILES.relativize(file).toString()));
                String text = replaced(Files.readString(file));
                if (file.startsWith(FILES.resolve("data/state"))) {
                    text = MILLIS.matcher(text)
                            .replaceAll(time -> String.valueOf(Long.parseLong(time.group()) + since.toMillis()));
                    text = TIME.matcher(text)
                            .replaceAll(time ->
                                    Instant.parse(time.group()).plus(since).toString());
                }
                Files.createDirectories(copy.getParent());
                Files.writeString(copy, text);
            }
        }
    }

    private String replaced(String stored) {
        String text = stored;
        for (Map.Entry<String, String> replacement : replacements.entrySet()) {
            text = text.replace(replacement.getKey(), replacement.getValue());
        }
        return text;
    }

    /** The release's own rule for file names, which the product cannot be asked for without trusting it. */
    private static String releasedName(String text) {
        String plain = text.replaceAll("[^a-z0-9_-]", "_");
        return plain.substring(0, Math.min(60, plain.length())) + "." + UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }
}
