package io.bactrian.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.bactrian.core.Json;
import io.bactrian.files.Outline.Kind;
import java.io.IOException;
import java.util.Optional;

/** Feeds JSON text to a tree builder. */
final class JsonSyntax {
    private static final String REMEDY = "Correct it and try again.";

    private JsonSyntax() {}

    static Optional<Outline> read(String text, TreeBuilder tree) {
        int line = 1;
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                switch (token) {
                    case START_OBJECT -> tree.begin(Kind.MAP, line);
                    case START_ARRAY -> tree.begin(Kind.LIST, line);
                    case END_OBJECT, END_ARRAY -> tree.end("", line);
                    case FIELD_NAME -> tree.key(parser.currentName(), false, line);
                    default -> tree.scalar(kindOf(parser), parser.getText(), line, line);
                }
            }
            return tree.root();
        } catch (JsonProcessingException e) {
            int at = e.getLocation() == null ? line : e.getLocation().getLineNr();
            throw tree.malformed(at, "this is not valid JSON: " + withoutParserAdvice(e.getOriginalMessage()), REMEDY);
        } catch (IOException | NumberFormatException e) {
            throw tree.malformed(line, "this is not valid JSON: " + e.getMessage(), REMEDY);
        }
    }

    private static Kind kindOf(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token.isNumeric()) {
            // An exponent out of range is refused here, where its line is known.
            parser.getDecimalValue();
            return Kind.NUMBER;
        }
        if (token.isBoolean()) {
            return Kind.BOOLEAN;
        }
        return token == JsonToken.VALUE_STRING ? Kind.TEXT : Kind.NULL;
    }

    private static String withoutParserAdvice(String message) {
        return message.replaceAll(
                "(?s)( \\((start marker|for \\w+ starting|not recognized as one)|: enable `).*|, from `[^`]*`", "");
    }
}
