package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A script that calls a console. */
record Caller(HttpClient client, String url, Map<String, String> headers) {

    static Caller of(String url) {
        return new Caller(HttpClient.newHttpClient(), url, Map.of());
    }

    Caller with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Caller(client, url, more);
    }

    Caller as(String user, String password) {
        return with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    HttpResponse<String> get(String path) {
        return send("GET", path, "");
    }

    HttpResponse<String> send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    JsonNode jolokia(Map<String, Object> request) {
        return Json.parse(send("POST", "/hawtio/jolokia/?ignoreErrors=true", Json.write(request))
                .body());
    }

    /** All attributes of an MBean. */
    JsonNode read(String mbean) {
        return jolokia(Map.of("type", "read", "mbean", mbean)).path("value");
    }

    JsonNode exec(String mbean, String operation, Object... arguments) {
        return jolokia(Map.of("type", "exec", "mbean", mbean, "operation", operation, "arguments", List.of(arguments)));
    }

    List<String> search(String pattern) {
        return jolokia(Map.of("type", "search", "mbean", pattern))
                .path("value")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }
}
