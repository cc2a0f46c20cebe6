package io.bactrian.sandbox.oss;

import io.bactrian.sandbox.Reply;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** A reply's XML, written as OSS writes it: control characters go out as they are. */
final class Xml {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss'.000Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final StringBuilder text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    Xml(String root) {
        open(root);
    }

    static String now() {
        return TIME.format(Instant.now());
    }

    Xml open(String name) {
        open.push(name);
        text.append('<').append(name).append('>');
        return this;
    }

    Xml close() {
        text.append("</").append(open.pop()).append('>');
        return this;
    }

    Xml add(String name, Object value) {
        open(name);
        text.append(value.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
        return close();
    }

    Xml owner() {
        return open("Owner")
                .add("ID", "1000000000000000")
                .add("DisplayName", "1000000000000000")
                .close();
    }

    Reply reply(int status) {
        while (!open.isEmpty()) {
            close();
        }
        return Reply.text(status, "application/xml", text.toString());
    }
}
