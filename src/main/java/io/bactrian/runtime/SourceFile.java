package io.bactrian.runtime;

import java.util.Locale;

/** The decoded text of a user's file, under the name that messages give it. */
public record SourceFile(String name, String text) {

    public boolean isXml() {
        return name.toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    /** The name without folder and extension. */
    public String stem() {
        return name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
    }

    @Override
    public String toString() {
        return name;
    }
}
