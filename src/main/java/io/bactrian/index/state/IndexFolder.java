package io.bactrian.index.state;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserText;
import io.bactrian.index.client.Logstore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of {@code <project>/<logstore>.json} or {@code .yaml} files.
 *
 * @param project the one project to look at, or {@code *}; the same goes for {@code logstore}
 */
public record IndexFolder(Path root, String project, String logstore) {

    /**
     * One logstore's file. Its names are as found, and may not be valid.
     *
     * @param problem why the file cannot be used, whatever it holds
     */
    public record Entry(
            String project,
            String logstore,
            Path file,
            @Nullable Failure problem) {

        public Logstore target() {
            if (problem != null) {
                throw problem;
            }
            return new Logstore(project, logstore);
        }

        public String name() {
            return project + "/" + logstore;
        }
    }

    public IndexFolder {
        if (root.toString().isBlank()) {
            throw Failure.missing("The name of the index folder is empty.", "Name it; the current folder is \".\".");
        }
    }

    public static boolean matches(String filter, String name) {
        return filter.equals(Logstore.ANY) || filter.equals(name);
    }

    /** The entries in name order. Hidden files, editors' leftovers and other kinds of file are passed by. */
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (Path child : list(root)) {
            String name = child.getFileName().toString();
            if (mayBeProject(child) && matches(project, name)) {
                entries.addAll(entriesOf(name, child));
            } else if (UserDocument.isDocument(child) && project.equals(Logstore.ANY)) {
                Failure misplaced =
                        Failure.invalid(child + " is in no project's folder.", "Move it to <project>/" + name + ".");
                entries.add(new Entry("", stem(child), child, misplaced));
            }
        }
        return entries.stream()
                .filter(entry -> entry.logstore().equals(Logstore.ANY) || matches(logstore, entry.logstore()))
                .toList();
    }

    /** As {@link #entries}, where finding none means that the wrong folder is named. */
    public List<Entry> requireEntries() {
        List<Entry> entries = entries();
        if (entries.isEmpty()) {
            throw noFiles();
        }
        return entries;
    }

    public Failure noFiles() {
        return new Failure(
                ErrorCode.NoIndexFiles,
                root + " holds no index file for " + project + "/" + logstore + ".",
                "Name the folder that holds <project>/<logstore>.json or .yaml.");
    }

    /** What cannot be looked at, such as a link to a disk that is not mounted, must fail and not be passed by. */
    private static boolean mayBeProject(Path child) {
        return Files.isDirectory(child) || (!Files.exists(child) && !UserDocument.isDocument(child));
    }

    private static List<Entry> entriesOf(String project, Path folder) {
        Map<String, Entry> found = new TreeMap<>();
        try {
            list(folder).stream()
                    .filter(UserDocument::isDocument)
                    .forEach(file ->
                            found.merge(stem(file), new Entry(project, stem(file), file, null), IndexFolder::conflict));
        } catch (Failure e) {
            return List.of(new Entry(project, Logstore.ANY, folder, e));
        }
        return List.copyOf(found.values());
    }

    private static Entry conflict(Entry first, Entry second) {
        Failure problem = Failure.invalid(
                first.file() + " and " + second.file() + " are for the same logstore.", "Keep one of the two.");
        return new Entry(first.project(), first.logstore(), first.file(), problem);
    }

    private static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !UserText.isLeftover(child))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new Failure(
                    ErrorCode.UnreadableFile,
                    "Cannot list the folder " + Failure.reason(e) + ".",
                    "Check the path and its permissions.",
                    e);
        }
    }
}
