package io.bactrian.runtime;

import java.util.Locale;

/** The decoded text of a user's file, under the name that messages give it. */
public record SourceFile(String name, String text) {

    boolean isXml() {
        return name.toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    /** The name without folder and extension. */
    String stem() {
        return name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
    }

    @Override
    public String toString() {
        return name;
    }
}
