package io.bactrian.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A request as it arrived: nothing is normalised, and the body is read only when asked for. */
public final class Request {
    private final HttpExchange exchange;
    private final Map<String, String> headers = new TreeMap<>();
    private final Map<String, String> query;
    private byte @Nullable [] body;

    Request(HttpExchange exchange) {
        this.exchange = exchange;
        exchange.getRequestHeaders()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
        query = decodeForm(rawQuery());
    }

    /** Decodes a query string or a form body, sorted by name. A name without a value has an empty one. */
    public static Map<String, String> decodeForm(String form) {
        Map<String, String> values = new TreeMap<>();
        for (String pair : form.split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                values.put(
                        URLDecoder.decode(parts[0], UTF_8), parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
            }
        }
        return values;
    }

    public String method() {
        return exchange.getRequestMethod();
    }

    public String rawPath() {
        return requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    }

    public String rawQuery() {
        return requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    }

    public Map<String, String> query() {
        return query;
    }

    /** A query parameter; empty when absent. */
    public String query(String name) {
        return query.getOrDefault(name, "");
    }

    /** All headers, sorted by their lower-case names. */
    public Map<String, String> headers() {
        return headers;
    }

    /** A header by its lower-case name; empty when absent. */
    public String header(String name) {
        return headers.getOrDefault(name, "");
    }

    public byte[] body() {
        if (body == null) {
            try {
                body = exchange.getRequestBody().readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return body;
    }

    public String text() {
        return new String(body(), UTF_8);
    }

    /** The body for a handler that cannot hold it whole. */
    public InputStream stream() {
        return body != null ? new ByteArrayInputStream(body) : exchange.getRequestBody();
    }
}
