package io.bactrian.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import java.io.IOException;
import java.math.BigInteger;

/** Feeds JSON text to a tree builder. */
final class JsonSyntax {
    private JsonSyntax() {}

    static void read(String text, TreeBuilder tree) {
        int line = 1;
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                switch (token) {
                    case START_OBJECT -> tree.begin(Json.object(), line);
                    case START_ARRAY -> tree.begin(Json.array(), line);
                    case END_OBJECT, END_ARRAY -> tree.end();
                    case FIELD_NAME -> tree.key(parser.currentName(), false, line);
                    case VALUE_STRING -> tree.scalar(TextNode.valueOf(parser.getText()), line);
                    case VALUE_NUMBER_INT -> tree.scalar(integer(parser.getBigIntegerValue()), line);
                    case VALUE_NUMBER_FLOAT -> tree.scalar(DecimalNode.valueOf(parser.getDecimalValue()), line);
                    case VALUE_TRUE, VALUE_FALSE -> tree.scalar(BooleanNode.valueOf(parser.getBooleanValue()), line);
                    default -> tree.scalar(NullNode.getInstance(), line);
                }
            }
        } catch (JsonProcessingException e) {
            int at = e.getLocation() == null ? line : e.getLocation().getLineNr();
            throw tree.malformed(at, "this is not valid JSON: " + withoutParserAdvice(e.getOriginalMessage()));
        } catch (IOException | NumberFormatException e) {
            throw tree.malformed(line, "this is not valid JSON: " + e.getMessage());
        }
    }

    /** The node that Jackson itself would choose, so that trees from both sources compare equal. */
    static JsonNode integer(BigInteger number) {
        if (number.bitLength() < Integer.SIZE) {
            return IntNode.valueOf(number.intValue());
        }
        return number.bitLength() < Long.SIZE ? LongNode.valueOf(number.longValue()) : BigIntegerNode.valueOf(number);
    }

    private static String withoutParserAdvice(String message) {
        return message.replaceAll(
                "(?s)( \\((start marker|for \\w+ starting|not recognized as one)|: enable `).*|, from `[^`]*`", "");
    }
}
