package io.bactrian.oss.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.files.PrivateFiles;
import io.bactrian.oss.plan.FileNote;
import io.bactrian.oss.plan.FileReason;
import io.bactrian.oss.state.Ledger;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list for a result. It holds the first notes; when there are more, all of them go to a file. */
final class NoteList implements Closeable {
    static final int SHOWN = 1000;

    private final String name;
    private final Path file;
    private final List<FileNote> first = new ArrayList<>();
    private final Map<FileReason, Long> counts = new EnumMap<>(FileReason.class);
    private @Nullable Writer overflow;

    NoteList(OssContext context, String operation, String name) {
        this.name = name;
        this.file = context.reportFile(operation + "-" + name);
    }

    void add(FileNote note) {
        counts.merge(note.reason(), 1L, Long::sum);
        if (first.size() < SHOWN) {
            first.add(note);
            return;
        }
        try {
            if (overflow == null) {
                overflow = new BufferedWriter(
                        Channels.newWriter(PrivateFiles.open(file, StandardOpenOption.TRUNCATE_EXISTING), UTF_8));
                for (FileNote earlier : first) {
                    overflow.write(line(earlier));
                }
            }
            overflow.write(line(note));
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }

    private static String line(FileNote note) {
        return Json.object().put("version", 1).setAll((ObjectNode) Json.tree(note)) + "\n";
    }

    long count() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    long count(FileReason reason) {
        return counts.getOrDefault(reason, 0L);
    }

    /** The first note, as a sentence. */
    String example() {
        FileNote note = first.get(0);
        String detail = note.detail() == null ? "" : ": " + note.detail().replaceFirst("\\.$", "");
        return "The first is \"" + note.path() + "\" (" + note.reason().label() + detail + ").";
    }

    void addTo(ObjectNode data) {
        if (!first.isEmpty()) {
            data.set(name, Json.tree(first));
            counts.forEach((reason, count) -> data.withObjectProperty("reasons").put(reason.label(), count));
        }
        if (overflow != null) {
            data.put(name + "_file", file.toAbsolutePath().toString());
        }
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }
}
