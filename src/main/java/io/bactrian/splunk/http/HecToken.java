package io.bactrian.splunk.http;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.files.UserText;
import io.bactrian.logs.Warnings;
import io.bactrian.splunk.HecConfiguration;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The token of an endpoint's requests. One from a file follows that file. */
public final class HecToken {
    private static final Logger LOG = LoggerFactory.getLogger(HecToken.class);
    /** Reading misses no change, which watching or comparing times can when a link is swapped. */
    private static final long READ_INTERVAL = Duration.ofSeconds(1).toNanos();

    private final @Nullable Path file;
    private final Warnings warnings = new Warnings(LOG);
    private String value;
    private long lastRead = System.nanoTime();

    public HecToken(HecConfiguration options) {
        String name = options.getTokenFile();
        file = name == null || name.isBlank() ? null : Path.of(name);
        value = file != null ? read(file) : fixed(options);
    }

    private static String fixed(HecConfiguration options) {
        String token = requireNonNullElse(options.getToken(), System.getenv().getOrDefault("SPLUNK_HEC_TOKEN", ""));
        if (token.isBlank()) {
            throw Failure.missing(
                    "hec has no token.", "Set SPLUNK_HEC_TOKEN, camel.component.hec.token, or the option tokenFile.");
        }
        return checked(token, "The HEC token");
    }

    private static String read(Path file) {
        String token = UserText.read(file);
        if (token.isBlank()) {
            throw Failure.invalid("The token file " + file + " is empty.", "Put the HEC token in it.");
        }
        return checked(token, "The token file " + file);
    }

    private static String checked(String text, String subject) {
        String token = text.strip();
        Secrets.remember(token);
        if (!token.matches("[!-~]+")) {
            throw Failure.invalid(
                    subject + " holds a space or a character that no token has.",
                    "Give the token's value alone, without \"Splunk\" in front.");
        }
        return token;
    }

    synchronized String value() {
        return System.nanoTime() - lastRead > READ_INTERVAL ? latest() : value;
    }

    /** The token as the file has it now. A file is often missing or empty while it is replaced, and then the last holds. */
    synchronized String latest() {
        if (file != null) {
            lastRead = System.nanoTime();
            try {
                String found = read(file);
                if (!found.equals(value)) {
                    LOG.info("The HEC token in {} has changed; the new one is in use.", file);
                    value = found;
                }
            } catch (Failure e) {
                warnings.warn(file, "The last HEC token stays in use. " + e.explain());
            }
        }
        return value;
    }
}
