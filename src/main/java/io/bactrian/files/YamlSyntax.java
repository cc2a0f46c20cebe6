package io.bactrian.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Feeds YAML 1.2 text to a tree builder. It works on parser events, so no tag can construct an object. */
final class YamlSyntax {
    private static final String TEXT_TAG = "tag:yaml.org,2002:str";
    // Digits with a leading zero stay text: they are ids and times far more often than numbers.
    private static final Pattern INTEGER = Pattern.compile("[-+]?(0|[1-9]\\d{0,999})");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(0|[1-9]\\d{0,499})\\.\\d{1,499}([eE][-+]?\\d{1,3})?");

    private final TreeBuilder tree;
    private final Map<Anchor, TreeBuilder.Value> anchored = new HashMap<>();
    private final Deque<CollectionStartEvent> open = new ArrayDeque<>();
    private int line = 1;

    private YamlSyntax(TreeBuilder tree) {
        this.tree = tree;
    }

    static void read(String text, TreeBuilder tree) {
        YamlSyntax syntax = new YamlSyntax(tree);
        // With a small buffer the parser copies a long value once for every refill.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(UserText.MAX_BYTES)
                .setBufferSize(text.length() + 1)
                .build();
        try {
            new Parse(settings).parseString(text).forEach(syntax::accept);
        } catch (MarkedYamlEngineException e) {
            throw tree.malformed(syntax.lineOf(e.getProblemMark()), "this is not valid YAML: " + e.getProblem());
        } catch (ReaderException e) {
            int line = (int) text.chars()
                            .limit(Math.max(0, text.indexOf(e.getCodePoint())))
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw tree.malformed(
                    line, "YAML allows the character U+%04X only as an escape".formatted(e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw tree.malformed(syntax.line, "this is not valid YAML: " + e.getMessage());
        }
    }

    private void accept(Event event) {
        line = lineOf(event.getStartMark());
        if (event instanceof ScalarEvent scalar) {
            scalar(scalar);
        } else if (event instanceof CollectionEndEvent) {
            TreeBuilder.Value value = tree.end();
            open.pop().getAnchor().ifPresent(anchor -> anchored.put(anchor, value));
        } else if (tree.expectsKey()) {
            throw tree.malformed(line, "a key must be plain text; put quotes around text that starts with { [ or *");
        } else if (event instanceof CollectionStartEvent start) {
            start.getTag().ifPresent(this::refuseTag);
            tree.begin(start instanceof MappingStartEvent ? Json.object() : Json.array(), line);
            open.push(start);
        } else if (event instanceof AliasEvent alias) {
            TreeBuilder.Value original = anchored.get(alias.getAlias());
            if (original == null) {
                throw tree.malformed(
                        line, "*" + alias.getAlias() + " names no finished anchor; put quotes around it if it is text");
            }
            tree.copy(original, line);
        }
    }

    private void scalar(ScalarEvent event) {
        event.getTag().filter(tag -> !tag.equals(TEXT_TAG)).ifPresent(this::refuseTag);
        boolean plain = event.isPlain() && event.getTag().isEmpty();
        String text = event.getValue();
        if (tree.expectsKey()) {
            tree.key(text, plain && text.equals("<<"), line);
        } else {
            TreeBuilder.Value value = tree.scalar(plain ? typed(text) : TextNode.valueOf(text), line);
            event.getAnchor().ifPresent(anchor -> anchored.put(anchor, value));
        }
    }

    private static JsonNode typed(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> NullNode.getInstance();
            case "true", "True", "TRUE" -> BooleanNode.TRUE;
            case "false", "False", "FALSE" -> BooleanNode.FALSE;
            default -> {
                if (INTEGER.matcher(text).matches()) {
                    yield JsonSyntax.integer(new BigInteger(text));
                }
                yield DECIMAL.matcher(text).matches()
                        ? DecimalNode.valueOf(new BigDecimal(text))
                        : TextNode.valueOf(text);
            }
        };
    }

    private void refuseTag(String tag) {
        throw tree.malformed(line, "the tag " + tag + " is not supported; put quotes around text that starts with !");
    }

    private int lineOf(Optional<Mark> mark) {
        return mark.map(found -> found.getLine() + 1).orElse(line);
    }
}
