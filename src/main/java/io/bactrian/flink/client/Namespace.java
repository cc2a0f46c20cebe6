package io.bactrian.flink.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A namespace as the service shows it.
 *
 * @param used what its jobs take now; null when the service does not say
 */
public record Namespace(
        String name,
        String status,
        @Nullable ResourceSpec spec,
        @Nullable ResourceSpec elasticSpec,
        @Nullable ResourceSpec guaranteedSpec,
        @Nullable Usage used,
        boolean ha) {

    public record Usage(double cpu, double memoryGb, double cu) {
        static @Nullable Usage from(JsonNode used) {
            double cpu = used.path("Cpu").asDouble(-1);
            double memory = used.path("MemoryGB").asDouble(-1);
            double units = used.path("Cu").asDouble(-1);
            return cpu < 0 && memory < 0 && units < 0
                    ? null
                    : new Usage(Math.max(0, cpu), Math.max(0, memory), Math.max(0, units));
        }

        public boolean idle() {
            return cpu == 0 && memoryGb == 0 && cu == 0;
        }

        public boolean fitsIn(ResourceSpec room) {
            return cpu <= (double) room.cpu() && memoryGb <= (double) room.memoryGb();
        }

        @Override
        public String toString() {
            return cpu + " CPU and " + memoryGb + " GB";
        }
    }

    static Namespace from(JsonNode reply) {
        return new Namespace(
                reply.path("Namespace").asText(""),
                reply.path("Status").asText(""),
                ResourceSpec.from(reply.path("ResourceSpec")),
                ResourceSpec.from(reply.path("ElasticResourceSpec")),
                ResourceSpec.from(reply.path("GuaranteedResourceSpec")),
                Usage.from(reply.path("ResourceUsed")),
                reply.path("Ha").asBoolean());
    }

    /** The namespaces that users added: all but the two that the service makes. */
    public static List<Namespace> added(Instance instance, List<Namespace> all) {
        List<String> builtIn = List.of(instance.name() + "-default", instance.name() + "-default-ha");
        return all.stream().filter(each -> !builtIn.contains(each.name)).toList();
    }

    public static Optional<Namespace> named(String name, List<Namespace> all) {
        return all.stream().filter(each -> each.name.equals(name)).findFirst();
    }

    /** Its size, however that is billed. */
    public ResourceSpec share() {
        return spec != null ? spec : ResourceSpec.orNone(elasticSpec).plus(ResourceSpec.orNone(guaranteedSpec));
    }
}
