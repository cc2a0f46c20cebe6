package io.bactrian.sls.plan;

/** A name, in which {@code *} stands for any run of characters. */
public record NamePattern(String text) {

    public boolean isPlain() {
        return !text.contains("*");
    }

    public boolean matches(String name) {
        if (isPlain()) {
            return text.equals(name);
        }
        String[] parts = text.split("\\*", -1);
        int from = parts[0].length();
        for (int i = 1; i < parts.length - 1 && from >= 0; i++) {
            int found = name.indexOf(parts[i], from);
            from = found < 0 ? found : found + parts[i].length();
        }
        return from >= 0
                && name.startsWith(prefix())
                && name.substring(Math.min(from, name.length())).endsWith(suffix());
    }

    /** Whether some name matches both. */
    boolean overlaps(NamePattern other) {
        if (isPlain() || other.isPlain()) {
            return matches(other.text) || other.matches(text);
        }
        return (prefix().startsWith(other.prefix()) || other.prefix().startsWith(prefix()))
                && (suffix().endsWith(other.suffix()) || other.suffix().endsWith(suffix()));
    }

    private String prefix() {
        return text.substring(0, text.indexOf('*'));
    }

    private String suffix() {
        return text.substring(text.lastIndexOf('*') + 1);
    }

    @Override
    public String toString() {
        return text;
    }
}
