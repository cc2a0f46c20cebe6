package io.bactrian.change;

import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** A result as a message body: a map to a route's expressions, and JSON wherever text or bytes are wanted. */
public final class ResultBody extends AbstractMap<String, Object> {
    private final Result result;
    private final Map<String, Object> parts;

    public ResultBody(Result result) {
        this.result = result;
        this.parts = Collections.unmodifiableMap(Json.map(result.toJson()));
    }

    public Result result() {
        return result;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return parts.entrySet();
    }

    @Override
    public String toString() {
        return Secrets.redact(result.toJson().toString());
    }
}
