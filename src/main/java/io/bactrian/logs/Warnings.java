package io.bactrian.logs;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;

/** Logs each kind of warning once a minute at most, since a fault in one log is often in all of them. */
public final class Warnings {
    private static final long PAUSE = Duration.ofMinutes(1).toNanos();

    private final Logger log;
    private final Map<Object, Long> lastTimes = new ConcurrentHashMap<>();

    public Warnings(Logger log) {
        this.log = log;
    }

    public void warn(Object kind, String message) {
        long now = System.nanoTime();
        Long last = lastTimes.putIfAbsent(kind, now);
        if (last == null || (now - last >= PAUSE && lastTimes.replace(kind, last, now))) {
            log.warn("{}", message);
        }
    }
}
