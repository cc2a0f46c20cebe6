package io.bactrian.sandbox.hec;

import java.util.Set;

/** A token's settings. At first it is enabled, allows every index, and has acknowledgements off. */
public final class HecToken {
    private volatile Set<String> indexes = Set.of();
    private volatile boolean useAck;
    private volatile boolean enabled = true;

    HecToken() {}

    /** Allows only these indexes; with none named, every index. */
    public HecToken allowIndexes(String... names) {
        indexes = Set.of(names);
        return this;
    }

    public HecToken useAck(boolean on) {
        useAck = on;
        return this;
    }

    public HecToken enabled(boolean on) {
        enabled = on;
        return this;
    }

    boolean allows(String index) {
        return indexes.isEmpty() || indexes.contains(index);
    }

    boolean usesAck() {
        return useAck;
    }

    boolean isEnabled() {
        return enabled;
    }
}
