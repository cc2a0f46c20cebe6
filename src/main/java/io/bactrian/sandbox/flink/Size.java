package io.bactrian.sandbox.flink;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.rpc.RpcCall;
import java.util.Optional;

/** An amount of compute. */
record Size(int cpu, int memoryGb) {
    static final Size NONE = new Size(0, 0);

    static Size ofCu(int units) {
        return new Size(units, units * 4);
    }

    static Size parse(JsonNode spec, String parameter) {
        if (!spec.path("Cpu").isInt()
                || !spec.path("MemoryGB").isInt()
                || spec.path("Cpu").asInt() < 0
                || spec.path("MemoryGB").asInt() < 0) {
            throw RpcCall.invalid(parameter);
        }
        return new Size(spec.path("Cpu").asInt(), spec.path("MemoryGB").asInt());
    }

    static Optional<Size> optional(RpcCall.Parameters form, String parameter) {
        return form.optional(parameter).map(text -> parse(form.json(parameter), parameter));
    }

    /** An instance's size, whose memory must be four times its CPU count. */
    static Size ofInstance(RpcCall.Parameters form) {
        Size size = parse(form.json("ResourceSpec"), "ResourceSpec");
        if (size.cpu == 0 || !size.equals(ofCu(size.cpu))) {
            throw RpcCall.invalid("ResourceSpec");
        }
        return size;
    }

    Size plus(Size other) {
        return new Size(cpu + other.cpu, memoryGb + other.memoryGb);
    }

    boolean exceeds(Size room) {
        return cpu > room.cpu || memoryGb > room.memoryGb;
    }

    ObjectNode toJson() {
        return Json.object().put("Cpu", cpu).put("MemoryGB", memoryGb);
    }
}
