package io.bactrian.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Outlines a YAML file from the parser's events, which lets it refuse deep nesting before anything recurses on it. */
final class YamlOutline {
    private static final String LIST_REMEDY =
            "Begin each entry with a dash, as in \"- templatedRoute:\" or \"- route:\".";

    private static final Pattern LOOK_ALIKE = Pattern.compile("^[ -]*(?:\\w+:?)?([\u00A0\u3000\uFF1A])");

    private final SourceFile file;
    private final Iterator<Event> events;
    private final Map<String, String> anchored = new HashMap<>();
    private int lastLine;

    private YamlOutline(SourceFile file) {
        this.file = file;
        this.events = new Parse(LoadSettings.builder().build())
                .parseString(file.text())
                .iterator();
    }

    static List<Outline> entries(SourceFile file) {
        try {
            return new YamlOutline(file).entries();
        } catch (MarkedYamlEngineException e) {
            // The exception's own message quotes the line, which may hold a secret.
            throw new Outline.Malformed(
                    lineOf(e.getProblemMark()),
                    "This is not valid YAML: " + e.getProblem().replaceFirst("\\.$", "") + ".",
                    "Indent with spaces, and put quotes round a value that starts with * or @ or holds \": \".");
        } catch (ReaderException e) {
            long line = file.text()
                            .codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new Outline.Malformed(
                    (int) line,
                    String.format("YAML does not allow the character U+%04X.", e.getCodePoint()),
                    "Remove it.");
        } catch (YamlEngineException e) {
            throw new Outline.Malformed(0, "This is not valid YAML: " + Failure.reason(e), "");
        }
    }

    /** Points at a character that looks like YAML's space or colon and is not, as pasted or typed in Chinese. */
    static void reportLookAlike(SourceFile file, Problems problems) {
        List<String> lines = file.text().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher found = LOOK_ALIKE.matcher(lines.get(i));
            if (found.find()) {
                problems.warning(
                        new Place(file.name(), i + 1),
                        "YAML reads the "
                                + Character.getName(found.group(1).charAt(0)).toLowerCase(Locale.ROOT)
                                + " on this line as text.",
                        "Type a plain space or colon in its place, here and wherever else it stands.");
                return;
            }
        }
    }

    static int lineOf(Optional<Mark> mark) {
        return mark.map(found -> found.getLine() + 1).orElse(0);
    }

    private List<Outline> entries() {
        List<Outline> entries = new ArrayList<>();
        boolean seenDocument = false;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent root) {
                int line = lineOf(root.getStartMark());
                if (seenDocument) {
                    throw new Outline.Malformed(line, "A route file holds one YAML document.", "Remove the --- line.");
                }
                seenDocument = true;
                Outline document = read("", line, root, 0);
                if (root.getEventId() != Event.ID.SequenceStart
                        && !(document.value().isEmpty() && document.children().isEmpty())) {
                    throw new Outline.Malformed(line, "A route file is a YAML list, and this is not one.", LIST_REMEDY);
                }
                document.children().forEach(item -> entries.add(entryOf(item)));
            }
        }
        return entries;
    }

    private static Outline entryOf(Outline item) {
        if (item.children().isEmpty()) {
            throw new Outline.Malformed(
                    item.place().line(), "This entry is neither a route nor a template.", LIST_REMEDY);
        }
        if (item.children().size() > 1) {
            Outline second = item.children().get(1);
            throw new Outline.Malformed(
                    second.place().line(),
                    "\"" + second.name() + "\" stands beside \""
                            + item.children().get(0).name() + "\", not under it.",
                    "Indent it further.");
        }
        return item.children().get(0);
    }

    private Outline read(String name, int line, NodeEvent start, int depth) {
        if (depth > Outline.MAX_DEPTH) {
            throw Outline.Malformed.tooDeep(line);
        }
        String value = "";
        List<Outline> children = new ArrayList<>();
        lastLine = Math.max(lastLine, line);
        if (start instanceof ScalarEvent scalar) {
            value = scalar.getValue();
            // A block of text ends where the next line begins.
            int end = scalar.getEndMark()
                    .map(mark -> mark.getLine() + (mark.getColumn() > 0 ? 1 : 0))
                    .orElse(line);
            lastLine = value.isEmpty() ? lastLine : Math.max(lastLine, end);
        } else if (start instanceof AliasEvent alias) {
            value = anchored.getOrDefault(alias.getAlias().getValue(), "");
        } else {
            while (events.next() instanceof NodeEvent next) {
                children.add(
                        start.getEventId() == Event.ID.SequenceStart
                                ? read(Outline.ITEM, lineOf(next.getStartMark()), next, depth + 1)
                                : readField(next, children, depth + 1));
            }
        }
        Outline node = new Outline(name, value, new Place(file.name(), line), lastLine, children);
        if (!(start instanceof AliasEvent)) {
            // A digest stands for an anchored block, so that aliases of aliases cannot swell the outline.
            start.getAnchor()
                    .ifPresent(anchor -> anchored.put(
                            anchor.getValue(),
                            children.isEmpty()
                                    ? node.value()
                                    : UUID.nameUUIDFromBytes(node.content().getBytes(UTF_8))
                                            .toString()));
        }
        return node;
    }

    private Outline readField(NodeEvent keyEvent, List<Outline> earlier, int depth) {
        int line = lineOf(keyEvent.getStartMark());
        if (!(keyEvent instanceof ScalarEvent key)) {
            throw new Outline.Malformed(
                    line, "YAML reads these braces as a map.", "Put quotes round a value that starts with {{.");
        }
        if (earlier.stream().anyMatch(field -> field.name().equals(key.getValue()))) {
            throw new Outline.Malformed(
                    line,
                    "\"" + key.getValue() + "\" is given twice.",
                    "Remove one, or begin a new list item with a dash.");
        }
        return read(key.getValue(), line, (NodeEvent) events.next(), depth);
    }
}
