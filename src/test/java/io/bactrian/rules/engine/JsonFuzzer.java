package io.bactrian.rules.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.logs.bytes.Unfolding;
import java.util.Optional;

/** Any text: the scanner unfolds exactly what Jackson reads as one object or array, and keeps its meaning. */
public final class JsonFuzzer {
    /** Jackson refuses a longer number, and the scanner does not read numbers. */
    private static final int LONGEST = 1000;

    private JsonFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, 0, Math.min(LONGEST, input.length), UTF_8);
        ReferenceNode jackson = ReferenceNode.string(text);
        Optional<String> expected = Optional.of(jackson.json())
                .filter(json -> json.isContainer() && !json.repeatsAName())
                .map(json -> json.meaning(true));
        assertThat(new Unfolding()
                        .embeddable(text)
                        .map(line -> ReferenceNode.string(line).json().meaning(true)))
                .isEqualTo(expected);
    }
}
