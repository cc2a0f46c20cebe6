package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Writes the console's replies, cleared of secrets. */
final class Replies {
    private Replies() {}

    static void json(HttpServletResponse response, int status, Object value) throws IOException {
        send(response, status, "application/json", redact(Json.tree(value)).toString());
    }

    /** An error in the shape that Jolokia's clients read. */
    static void refuse(HttpServletResponse response, int status, String reason) throws IOException {
        json(response, status, Json.object().put("status", status).put("error", reason));
    }

    static void send(HttpServletResponse response, int status, String contentType, String body) throws IOException {
        response.setStatus(status);
        response.setContentType(contentType);
        response.setHeader("Cache-Control", "no-store");
        response.getOutputStream().write(body.getBytes(UTF_8));
    }

    /** Works on the values and not on the JSON text, in which escaping would hide a secret. */
    private static JsonNode redact(JsonNode node) {
        if (node.isObject()) {
            ObjectNode cleared = Json.object();
            node.properties().forEach(field -> cleared.set(Secrets.redact(field.getKey()), redact(field.getValue())));
            return cleared;
        }
        if (node.isArray()) {
            ArrayNode cleared = Json.array();
            node.forEach(item -> cleared.add(redact(item)));
            return cleared;
        }
        return node.isTextual() ? TextNode.valueOf(Secrets.redact(node.textValue())) : node;
    }
}
