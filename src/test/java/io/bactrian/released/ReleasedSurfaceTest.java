package io.bactrian.released;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Every name that the release offered is still there. More may be added; the listings change only at a release. */
class ReleasedSurfaceTest {
    @Test
    void schemesOptionsAndHeaders() throws IOException {
        assertKept("components", Surface.components());
    }

    @Test
    void commandsAndFlags() throws IOException {
        assertKept("commands", Surface.commands());
    }

    @Test
    void templateParameters() throws Exception {
        assertKept("templates", Surface.templates());
    }

    @Test
    void metricNames() throws Exception {
        assertKept("metrics", Surface.metrics());
    }

    @Test
    void publicJavaMembers() throws IOException {
        assertKept("java", JavaSurface.callable());
    }

    /** A class file holds each literal and each enum constant's name as the byte 1, two bytes of length and the text. */
    @Test
    void errorCodes() throws IOException {
        StringBuilder product = new StringBuilder();
        for (Path file : JavaSurface.classFiles()) {
            if (!file.startsWith("target/classes/io/bactrian/sandbox")) {
                product.append(Files.readString(file, ISO_8859_1));
            }
        }
        assertThat(Listing.released("error-codes").things())
                .isNotEmpty()
                .filteredOn(code -> product.indexOf("\1\0" + (char) code.length() + code) < 0)
                .as("released error codes that no class declares")
                .isEmpty();
    }

    private static void assertKept(String name, Listing now) throws IOException {
        Listing released = Listing.released(name);
        assertThat(released.things()).isNotEmpty();
        assertThat(released.lostIn(now))
                .as("released, as %s.txt shows, but not in this build", name)
                .isEmpty();
    }
}
