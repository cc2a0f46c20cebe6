package io.bactrian.runtime;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files that ship inside Bactrian, whether it runs from a jar or from a folder of classes. */
public final class Bundled {
    private Bundled() {}

    /** Every file under a classpath folder, named by its path below that folder. */
    public static List<SourceFile> filesUnder(String folder) {
        try {
            return filesUnder(
                    Path.of(Bundled.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI()),
                    folder);
        } catch (IOException | URISyntaxException e) {
            throw new Failure(
                    ErrorCode.BrokenInstallation,
                    "Cannot read Bactrian's own " + folder + ": " + Failure.reason(e),
                    "Install it again.",
                    e);
        }
    }

    static List<SourceFile> filesUnder(Path classes, String folder) throws IOException {
        if (Files.isDirectory(classes)) {
            return read(classes.resolve(folder));
        }
        try (java.nio.file.FileSystem jar = FileSystems.newFileSystem(classes)) {
            return read(jar.getPath(folder));
        }
    }

    private static List<SourceFile> read(Path folder) throws IOException {
        List<SourceFile> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                files.add(
                        new SourceFile(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file)));
            }
        }
        return files;
    }
}
