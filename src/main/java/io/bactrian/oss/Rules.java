package io.bactrian.oss;

import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a setting may be. A value that breaks a rule is refused, never repaired. */
final class Rules {
    private static final Pattern BYTES = Pattern.compile("(?i)(\\d{1,9})(?:([KMG])(?:i?B)?|B)?");
    private static final Pattern MAX_AGE = Pattern.compile("0*[1-9]\\d{0,8}[dhm]");
    private static final Pattern NOT_IN_A_SOURCE = Pattern.compile("[`\n\r\0$;|&><~]");
    private static final List<String> STORAGE_CLASSES =
            List.of("Standard", "IA", "Archive", "ColdArchive", "DeepColdArchive");

    private Rules() {}

    static Path source(String text) {
        if (NOT_IN_A_SOURCE.matcher(text).find()) {
            throw Failure.invalid(
                    "The source \"" + text + "\" holds a line break or one of ` $ ; | & > < ~.",
                    "Write the full path without them. A symbolic link to the folder also does.");
        }
        if (!new File(text).isAbsolute()) {
            throw Failure.invalid("The source \"" + text + "\" is not an absolute path.", "Write the full path.");
        }
        return Path.of(text);
    }

    static Duration maxAge(String text) {
        if (!MAX_AGE.matcher(text).matches()) {
            throw Failure.invalid(
                    "\"" + text + "\" is not a maximum age.",
                    "Write a whole number above 0 of days, hours or minutes, such as 7d, 12h or 30m.");
        }
        return Durations.parse(text.replaceFirst("^0+", ""));
    }

    static String storageClass(String text) {
        if (!STORAGE_CLASSES.contains(text)) {
            throw Failure.invalid("\"" + text + "\" is not a storage class.", Spelling.suggest(text, STORAGE_CLASSES));
        }
        return text;
    }

    static OssOperations operation(String text) {
        List<String> names = Stream.of(OssOperations.values()).map(Enum::name).toList();
        if (!names.contains(text)) {
            throw Failure.invalid("\"" + text + "\" is not an OSS operation.", Spelling.suggest(text, names));
        }
        return OssOperations.valueOf(text);
    }

    /** A misspelt yes must not start a real run. */
    static boolean dryRun(String text) {
        if (!text.matches("(?i)true|false")) {
            throw Failure.invalid(OssConstants.DRY_RUN + " is \"" + text + "\".", "Set it to true or false.");
        }
        return Boolean.parseBoolean(text);
    }

    static long bytes(String option, String text, long least, long most, String range) {
        Matcher size = BYTES.matcher(text);
        if (size.matches()) {
            int power =
                    size.group(2) == null ? 0 : 1 + "KMG".indexOf(size.group(2).toUpperCase(Locale.ROOT));
            long bytes = Long.parseLong(size.group(1)) << (10 * power);
            if (bytes >= least && bytes <= most) {
                return bytes;
            }
        }
        throw Failure.invalid(
                option + " cannot be \"" + text + "\".",
                "Write a whole number of bytes with K, M or G, " + range + ".");
    }

    static int between(String option, long value, int least, int most) {
        if (value < least || value > most) {
            throw Failure.invalid(
                    option + " cannot be " + value + ".", "Use a value from " + least + " to " + most + ".");
        }
        return (int) value;
    }
}
