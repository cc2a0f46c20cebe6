package io.bactrian.rules.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;

/** The engine against the reference, on rules and logs whose every choice is made by one byte of the input. */
public final class RulesFuzzer {
    private static final Path FOLDER = Path.of("target", "fuzz", "rule-files");

    private RulesFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Files.writeString(Files.createDirectories(FOLDER).resolve("hash.key"), "key\n");
        ByteBuffer choices = ByteBuffer.wrap(input);
        Random chooser = new Random(0) {
            private static final long serialVersionUID = 1L;

            @Override
            protected int next(int bits) {
                return choices.hasRemaining()
                        ? new SplittableRandom(choices.get()).nextInt() >>> (Integer.SIZE - bits)
                        : super.next(bits);
            }
        };
        AgreesWithReferenceTest.agree(new RandomCases(chooser), FOLDER, "fuzzed");
    }
}
