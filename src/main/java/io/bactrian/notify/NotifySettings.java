package io.bactrian.notify;

import io.bactrian.core.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The properties that begin with {@code bactrian.notify}.
 *
 * @param holdTime how long a job holds before that is told
 * @param repeatInterval the least time between two messages about the same trouble
 */
public record NotifySettings(String uri, Duration holdTime, Duration repeatInterval) {
    public static final String URI = "bactrian.notify";
    public static final String HOLD_TIME = URI + ".holdTime";
    public static final String REPEAT_INTERVAL = URI + ".repeatInterval";
    public static final List<String> KEYS = List.of(URI, HOLD_TIME, REPEAT_INTERVAL);

    /** Empty if no endpoint is set. */
    public static Optional<NotifySettings> of(Map<String, String> properties) {
        return Optional.ofNullable(properties.get(URI))
                .filter(uri -> !uri.isBlank())
                .map(uri -> new NotifySettings(
                        uri,
                        Durations.parse(properties.getOrDefault(HOLD_TIME, "1m")),
                        Durations.parse(properties.getOrDefault(REPEAT_INTERVAL, "6h"))));
    }

    /** How long a counter must stand still to have recovered. */
    Duration quietTime() {
        return holdTime.multipliedBy(5);
    }

    /** A hook's address is often its password. */
    @Override
    public String toString() {
        return uri.replaceFirst("(?s):.*", ":");
    }
}
