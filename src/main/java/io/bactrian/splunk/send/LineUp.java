package io.bactrian.splunk.send;

import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogPull;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which event stands where in a body. Steps that run again may filter or sort a list otherwise, so a transmission resumes
 * only for an equal line-up. A log is known by its id, and anything else by its content.
 */
record LineUp(List<@Nullable Object> events) {
    private record Log(String id) {}

    static LineUp of(Object body) {
        List<@Nullable Object> events = new ArrayList<>();
        if (body instanceof LogPull pull && !pull.hasMaps()) {
            events.add(pull.identity());
        } else {
            (body instanceof List<?> list ? list : List.of(body)).forEach(event -> events.add(identify(event)));
        }
        return new LineUp(events);
    }

    private static @Nullable Object identify(@Nullable Object event) {
        if (event instanceof LogEvent log) {
            return new Log(log.id());
        }
        if (event instanceof Map<?, ?> map) {
            // A later step may change the map.
            return new HashMap<>(map);
        }
        return event instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : event;
    }

    /** Whether an equal line-up is the very same logs, and not others that read alike. */
    boolean isOfLogs() {
        return events.stream().allMatch(event -> event instanceof Log || event instanceof LogPull.Identity);
    }

    /** Whether it stands for a whole pull, and so takes almost no memory. */
    boolean isOfWholePull() {
        return events.size() == 1 && events.get(0) instanceof LogPull.Identity;
    }

    @Override
    public String toString() {
        return "a line-up";
    }
}
