package io.bactrian.flink.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import org.jspecify.annotations.Nullable;

/** An amount of compute. */
public record ResourceSpec(long cpu, long memoryGb) {
    public static final ResourceSpec NONE = new ResourceSpec(0, 0);
    static final int GB_PER_CU = 4;

    public static ResourceSpec ofCu(long units) {
        return new ResourceSpec(units, units * GB_PER_CU);
    }

    /** The spec in a reply, or null where the service gave none. */
    static @Nullable ResourceSpec from(JsonNode spec) {
        return spec.hasNonNull("Cpu") && spec.hasNonNull("MemoryGB")
                ? new ResourceSpec(
                        spec.path("Cpu").asLong(), spec.path("MemoryGB").asLong())
                : null;
    }

    public static ResourceSpec orNone(@Nullable ResourceSpec spec) {
        return spec == null ? NONE : spec;
    }

    public JsonNode wire() {
        return Json.object().put("Cpu", cpu).put("MemoryGB", memoryGb);
    }

    public ResourceSpec plus(ResourceSpec other) {
        return new ResourceSpec(cpu + other.cpu, memoryGb + other.memoryGb);
    }

    /** What is left, which is never less than nothing. */
    public ResourceSpec minus(ResourceSpec other) {
        return new ResourceSpec(Math.max(0, cpu - other.cpu), Math.max(0, memoryGb - other.memoryGb));
    }

    public boolean fitsIn(ResourceSpec room) {
        return cpu <= room.cpu && memoryGb <= room.memoryGb;
    }

    @Override
    public String toString() {
        return cpu + " CPU and " + memoryGb + " GB";
    }
}
