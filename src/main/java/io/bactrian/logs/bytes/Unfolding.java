package io.bactrian.logs.bytes;

import java.nio.charset.Charset;
import java.util.Optional;

/** Embeds a field's text as JSON, if none of it is lost that way. Numbers keep every digit, since none is parsed. */
public final class Unfolding {
    private final LogValues scratch = new LogValues();

    /** A quick look that rules most text out. */
    public static boolean mayBeJson(byte[] data, int start, int length) {
        for (int at = start; at < start + length; at++) {
            if (data[at] < 0 || data[at] > ' ') {
                return data[at] == '{' || data[at] == '[';
            }
        }
        return false;
    }

    /** Writes the text on one line, if it is one JSON object or array; otherwise it writes nothing. */
    public boolean write(byte[] data, int start, int length, Charset charset, JsonBuffer out) {
        if (!mayBeJson(data, start, length)) {
            return false;
        }
        scratch.clear();
        scratch.startField();
        return write(scratch.endField(data, start, length, charset), out);
    }

    /** The text on one line, if it is one JSON object or array. */
    public Optional<String> embeddable(String text) {
        scratch.clear();
        JsonBuffer json = new JsonBuffer(0);
        return write(scratch.addField("", text), json) ? Optional.of(json.toText()) : Optional.empty();
    }

    private boolean write(Value field, JsonBuffer out) {
        boolean embeddable = scratch.isEmbeddable(field);
        if (embeddable) {
            scratch.writeEmbedded(field, out);
        }
        return embeddable;
    }
}
