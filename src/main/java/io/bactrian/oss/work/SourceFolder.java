package io.bactrian.oss.work;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.oss.plan.OssSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Checks of the source folder itself. */
public final class SourceFolder {
    static final String EMPTY_ADVICE = "If it should hold some, check that its disk is mounted.";

    private SourceFolder() {}

    /** The warning for a source in which a walk found nothing. */
    static String emptyWarning(OssSettings settings, long excluded) {
        return "The source " + settings.source()
                + (excluded > 0 ? " holds no file that the patterns choose." : " holds no file. " + EMPTY_ADVICE);
    }

    /** The folder's real path. */
    static Path require(OssSettings settings) {
        Path source = configured(settings);
        try (DirectoryStream<Path> unused = Files.newDirectoryStream(source)) {
            return source.toRealPath();
        } catch (NoSuchFileException | NotDirectoryException e) {
            throw new Failure(
                    ErrorCode.SourceNotFound,
                    "The source " + source
                            + (e instanceof NoSuchFileException ? " does not exist." : " is not a folder."),
                    "Check the path, and that its disk is mounted.");
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.SourceUnreadable,
                    "Cannot read " + Failure.reason(e) + ".",
                    "Let this user read the folder.",
                    e);
        }
    }

    /** Refuses to upload our own state and journal, which every run changes. */
    static void requireApartFrom(DataDir data, OssSettings settings) {
        Path source = resolved(configured(settings));
        Path ours = resolved(data.root());
        String below =
                ours.startsWith(source) ? source.relativize(ours).toString().replace(File.separatorChar, '/') : null;
        if (below != null && (below.isEmpty() || settings.filter().enters(below + "/"))) {
            throw Failure.invalid(
                    "Bactrian's data folder " + ours + " is inside the source.",
                    "Move it with --data-dir" + (below.isEmpty() ? "." : ", or exclude /" + below + "/."));
        }
    }

    private static Path configured(OssSettings settings) {
        Path source = settings.source();
        if (source == null) {
            throw Failure.missing("No source folder is set.", "Give --folder or the folder option.");
        }
        return source;
    }

    /** The real path of as much as exists, and then the rest. */
    public static Path resolved(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : resolved(parent).resolve(absolute.getFileName()).normalize();
        }
    }
}
