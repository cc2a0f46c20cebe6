package io.bactrian.monitor;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.camel.CamelContext;

/** What an operator should know of a process though no job is holding, such as a refused edit. Shown with no login. */
public final class Notices {
    private final Map<String, String> bySubject = new ConcurrentSkipListMap<>();

    private Notices() {}

    public static synchronized Notices of(CamelContext context) {
        Notices notices = context.getCamelContextExtension().getContextPlugin(Notices.class);
        if (notices == null) {
            notices = new Notices();
            context.getCamelContextExtension().addContextPlugin(Notices.class, notices);
        }
        return notices;
    }

    /** Replaces what was said of this subject. */
    public void post(String subject, String text) {
        bySubject.put(subject, text);
    }

    public void withdraw(String subject) {
        bySubject.remove(subject);
    }

    public List<String> all() {
        return List.copyOf(bySubject.values());
    }
}
