package io.bactrian.runtime.config;

import io.bactrian.files.Place;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** One line of a properties file. */
public record Setting(String key, String value, Place place) {
    private static final Pattern WINDOWS_PATH = Pattern.compile("[=:\\s][A-Za-z]:\\\\[^\\\\]");
    private static final Pattern CONTINUED = Pattern.compile("(?s).*(?<!\\\\)(\\\\\\\\)*\\\\");

    /** The settings of a file by key. A variable such as {@code SLS_PROJECT} overrides the key {@code sls.project}. */
    public static Map<String, Setting> parse(SourceFile file, Map<String, String> environment, Problems problems) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        List<String> lines = file.text().lines().toList();
        int next = 0;
        while (next < lines.size()) {
            Place place = new Place(file.name(), next + 1);
            StringBuilder text = new StringBuilder(lines.get(next++).stripLeading());
            if (text.isEmpty() || text.charAt(0) == '#' || text.charAt(0) == '!') {
                continue;
            }
            while (next < lines.size() && CONTINUED.matcher(lines.get(next - 1)).matches()) {
                text.append('\n').append(lines.get(next++));
            }
            parse(text.toString(), place, problems).ifPresent(setting -> {
                Setting earlier = settings.put(setting.key, setting.overriddenBy(environment));
                if (earlier != null) {
                    problems.warning(
                            place,
                            setting.key + " is also set on line " + earlier.place.line() + "; this one counts.",
                            "Remove one.");
                }
            });
        }
        return settings;
    }

    private static Optional<Setting> parse(String text, Place place, Problems problems) {
        Properties one = new Properties();
        try {
            one.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            one.clear();
        }
        if (one.isEmpty() || WINDOWS_PATH.matcher(text).find()) {
            problems.error(place, "A backslash in a properties file starts an escape.", "Write / or \\\\ instead.");
            return Optional.empty();
        }
        return one.stringPropertyNames().stream()
                .findFirst()
                .map(key -> new Setting(key, one.getProperty(key).strip(), place));
    }

    private Setting overriddenBy(Map<String, String> environment) {
        String variable = key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
        // A key with no dot, such as "user" or "host", would meet variables that were never meant for it.
        boolean overridden =
                key.contains(".") && !environment.getOrDefault(variable, "").isBlank();
        return overridden ? new Setting(key, "{{env:" + variable + "}}", place) : this;
    }

    @Override
    public String toString() {
        return key;
    }
}
