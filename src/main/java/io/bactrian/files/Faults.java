package io.bactrian.files;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import io.bactrian.files.UserDocument.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Collects what is wrong with a document, so that its author hears of every fault at once. */
public final class Faults {
    private static final int MOST_SHOWN = 100;

    private record Note(int line, String text) {}

    private final UserDocument document;
    private final List<Note> faults = new ArrayList<>();
    private final List<Note> warnings = new ArrayList<>();

    public Faults(UserDocument document) {
        this.document = document;
    }

    /** Notes a fault, shown as {@code file:line: path: problem}. The problem ends in a full stop. */
    public void add(Part part, String problem) {
        faults.add(note(part, problem));
    }

    public void warn(Part part, String problem) {
        warnings.add(note(part, problem));
    }

    /** Notes each member of an object that is not known, with the nearest name that is. */
    public void unknownKeys(Part object, Collection<String> known) {
        object.members().forEach((key, member) -> {
            if (!known.contains(key)) {
                add(member, "unknown key. " + Spelling.suggest(key, known));
            }
        });
    }

    public boolean isEmpty() {
        return faults.isEmpty();
    }

    public List<String> warnings() {
        return inLineOrder(warnings);
    }

    /** Throws one failure that lists the faults, one a line, if there are any. */
    public void throwIfAny(String code, String remedy) {
        if (!faults.isEmpty()) {
            String heading = faults.size() == 1 ? "" : document.name() + " has " + faults.size() + " faults:\n";
            String cause =
                    document.lookAlike().map(found -> found.advice() + " ").orElse("");
            throw new Failure(code, heading + String.join("\n", inLineOrder(faults)), cause + remedy);
        }
    }

    public void throwIfAny(ErrorCode code, String remedy) {
        throwIfAny(code.name(), remedy);
    }

    private Note note(Part part, String problem) {
        String place = new Place(document.name(), part.line()) + (part.path().isEmpty() ? "" : ": " + part.path());
        return new Note(part.line(), place + ": " + problem);
    }

    private static List<String> inLineOrder(List<Note> notes) {
        Stream<String> shown = notes.stream()
                .sorted(Comparator.comparingInt(Note::line))
                .limit(MOST_SHOWN)
                .map(Note::text);
        int more = notes.size() - MOST_SHOWN;
        return Stream.concat(shown, more > 0 ? Stream.of("And " + more + " more.") : Stream.empty())
                .toList();
    }
}
