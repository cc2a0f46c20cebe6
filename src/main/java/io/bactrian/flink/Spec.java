package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import org.jspecify.annotations.Nullable;

/** An amount of compute. */
record Spec(long cpu, long memoryGb) {
    static final Spec NONE = new Spec(0, 0);
    static final int GB_PER_CU = 4;

    static Spec ofCu(long units) {
        return new Spec(units, units * GB_PER_CU);
    }

    /** The spec in a reply, or null where the service gave none. */
    static @Nullable Spec from(JsonNode spec) {
        return spec.hasNonNull("Cpu") && spec.hasNonNull("MemoryGB")
                ? new Spec(spec.path("Cpu").asLong(), spec.path("MemoryGB").asLong())
                : null;
    }

    static Spec orNone(@Nullable Spec spec) {
        return spec == null ? NONE : spec;
    }

    JsonNode wire() {
        return Json.object().put("Cpu", cpu).put("MemoryGB", memoryGb);
    }

    Spec plus(Spec other) {
        return new Spec(cpu + other.cpu, memoryGb + other.memoryGb);
    }

    /** What is left, which is never less than nothing. */
    Spec minus(Spec other) {
        return new Spec(Math.max(0, cpu - other.cpu), Math.max(0, memoryGb - other.memoryGb));
    }

    boolean fitsIn(Spec room) {
        return cpu <= room.cpu && memoryGb <= room.memoryGb;
    }

    @Override
    public String toString() {
        return cpu + " CPU and " + memoryGb + " GB";
    }
}
