package io.bactrian.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** An answer. A {@code Content-Length} header of its own serves a HEAD request. */
public final class Reply {
    private final int status;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private final byte[] body;
    private boolean early;

    public Reply(int status, byte[] body) {
        this.status = status;
        this.body = body;
    }

    public static Reply empty(int status) {
        return new Reply(status, new byte[0]);
    }

    public static Reply json(int status, Object value) {
        return text(status, "application/json", Json.write(value));
    }

    public static Reply text(int status, String contentType, String text) {
        return new Reply(status, text.getBytes(UTF_8)).header("Content-Type", contentType);
    }

    public Reply header(String name, Object value) {
        headers.put(name, value.toString());
        return this;
    }

    /** Sends it before the request's body has been read, and then closes the connection. */
    public Reply early() {
        early = true;
        return this;
    }

    boolean isEarly() {
        return early;
    }

    public int status() {
        return status;
    }

    public Map<String, String> headers() {
        return headers;
    }

    public byte[] body() {
        return body;
    }
}
