package io.bactrian.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailureTest {
    @Test
    void aServicesWordsAreOneShortSentenceWithNoPartOfASecret() {
        Secrets.remember("key-at-the-cut-0123456789");
        assertThat(Failure.quote("x".repeat(285) + "\n key-at-the-cut-0123456789 and much more text"))
                .hasSize(301)
                .doesNotContain("key-at", "\n");
        assertThat(Stream.of("Denied", "Denied.", "Denied?", "拒绝。").map(Failure::quote))
                .containsExactly("Denied.", "Denied.", "Denied?", "拒绝.");
    }

    @Test
    void findsTheFailureAmongCauses() {
        Failure failure = Failure.invalid("It is wrong.", "Mend it.");

        assertThat(Failure.from(new IllegalStateException(new IOException(failure))))
                .isSameAs(failure);
        assertThat(failure.explain()).isEqualTo("It is wrong. Mend it.");
    }

    @Test
    void anUnexpectedErrorEndsItsSentenceOnceBeforeTheRemedy() {
        for (String message : new String[] {"It broke", "It broke.", "It broke\n"}) {
            assertThat(Failure.from(new IOException(message)).explain())
                    .isEqualTo("It broke. Run again with --verbose for the details.");
        }
    }

    @Test
    void explainsErrorsThatNameOnlyAPath() {
        assertThat(Failure.from(new UncheckedIOException(new AccessDeniedException("/a"))))
                .hasMessage("/a: permission denied.");
        assertThat(Failure.reason(new NoSuchFileException("/a"))).isEqualTo("/a: no such file or folder");
        assertThat(Failure.reason(new NotDirectoryException("/a"))).isEqualTo("/a: not a folder");
        assertThat(Failure.reason(new IllegalStateException())).isEqualTo("IllegalStateException");
    }

    @Test
    void carriesNoSecretEvenIfOneHoldsAnother() {
        Secrets.remember("planted-id");
        Secrets.remember("planted-id-and-secret");
        Secrets.remember("is");

        assertThat(Failure.invalid("It is planted-id-and-secret.", "Not planted-id.")
                        .explain())
                .isEqualTo("It is xxxxxx. Not xxxxxx.");
        assertThat(Failure.reason(new IOException("bad planted-id"))).isEqualTo("bad xxxxxx");
    }
}
