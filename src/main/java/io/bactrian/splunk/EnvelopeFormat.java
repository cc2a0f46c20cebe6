package io.bactrian.splunk;

import io.bactrian.core.Json;
import io.bactrian.logs.LogText;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How events are wrapped.
 *
 * @param metadata the envelope's fixed members as JSON text, each with a comma in front
 * @param charset of bytes in a body; null leaves it to the body
 */
record EnvelopeFormat(
        String metadata,
        Set<String> indexed,
        Set<String> unfolded,
        boolean eventId,
        @Nullable Charset charset) {
    static final String EVENT_ID = "__event_id__";

    static EnvelopeFormat of(HecConfiguration options) {
        String metadata = member("host", options.getHost())
                + member("source", options.getSource())
                + member("sourcetype", options.getSourcetype())
                + member("index", options.getIndex());
        String charset = options.getCharset();
        return new EnvelopeFormat(
                metadata,
                names(options.getIndexedFields()),
                names(options.getUnfold()),
                options.isEventId(),
                charset == null ? null : LogText.charset(charset));
    }

    boolean isIndexed(String field) {
        return indexed.contains(field) || indexed.contains("*");
    }

    boolean isUnfolded(String field) {
        return unfolded.contains(field) || unfolded.contains("*");
    }

    private static String member(String name, @Nullable String value) {
        return value == null || value.isEmpty() ? "" : ",\"" + name + "\":" + Json.write(value);
    }

    private static Set<String> names(@Nullable String list) {
        return list == null
                ? Set.of()
                : Set.copyOf(Arrays.stream(list.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList());
    }
}
