package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** The JSON or YAML document in a message's body: text, bytes, a stream, a file or a map. */
public final class MessageDocument {
    private static final String BODY = "the message body";

    private MessageDocument() {}

    /** Empty if the message has no body. An empty file is a fault in that file instead. */
    public static Optional<UserDocument> of(Message message) {
        Object body = message.getBody();
        String name = message.getHeader(Exchange.FILE_NAME, BODY, String.class);
        if (body instanceof UserDocument document) {
            return Optional.of(document);
        }
        if (body instanceof Path path) {
            return Optional.of(UserDocument.read(path));
        }
        if (body instanceof File file) {
            return Optional.of(UserDocument.read(file.toPath()));
        }
        if (body instanceof Map<?, ?> || body instanceof JsonNode) {
            // By way of text, so that its numbers are as they would be in a file.
            JsonNode tree = UserDocument.parseJson(Json.write(body), name).root();
            return Optional.of(UserDocument.of(tree, name));
        }
        byte[] bytes = bytesOf(message, name);
        return bytes.length == 0 && name.equals(BODY)
                ? Optional.empty()
                : Optional.of(UserDocument.parse(UserText.decode(bytes, name), name));
    }

    private static byte[] bytesOf(Message message, String name) {
        if (message.getBody() instanceof String text) {
            return text.getBytes(UTF_8);
        }
        try (InputStream in = message.getBody(InputStream.class)) {
            return in == null ? new byte[0] : in.readNBytes(UserText.MAX_BYTES + 1);
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UnreadableFile,
                    "Cannot read " + name + ": " + Failure.reason(e) + ".",
                    "Check its permissions.",
                    e);
        }
    }
}
