package io.bactrian.flink;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A namespace as the service shows it.
 *
 * @param used what its jobs take now; null when the service does not say
 */
record Namespace(
        String name,
        String status,
        @Nullable Spec spec,
        @Nullable Spec elasticSpec,
        @Nullable Spec guaranteedSpec,
        @Nullable Usage used,
        boolean ha) {

    record Usage(double cpu, double memoryGb, double cu) {
        static @Nullable Usage from(JsonNode used) {
            double cpu = used.path("Cpu").asDouble(-1);
            double memory = used.path("MemoryGB").asDouble(-1);
            double units = used.path("Cu").asDouble(-1);
            return cpu < 0 && memory < 0 && units < 0
                    ? null
                    : new Usage(Math.max(0, cpu), Math.max(0, memory), Math.max(0, units));
        }

        boolean idle() {
            return cpu == 0 && memoryGb == 0 && cu == 0;
        }

        boolean fitsIn(Spec room) {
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
                Spec.from(reply.path("ResourceSpec")),
                Spec.from(reply.path("ElasticResourceSpec")),
                Spec.from(reply.path("GuaranteedResourceSpec")),
                Usage.from(reply.path("ResourceUsed")),
                reply.path("Ha").asBoolean());
    }

    /** The namespaces that users added: all but the two that the service makes. */
    static List<Namespace> added(Instance instance, List<Namespace> all) {
        List<String> builtIn = List.of(instance.name() + "-default", instance.name() + "-default-ha");
        return all.stream().filter(each -> !builtIn.contains(each.name)).toList();
    }

    static Optional<Namespace> named(String name, List<Namespace> all) {
        return all.stream().filter(each -> each.name.equals(name)).findFirst();
    }

    /** Its size, however that is billed. */
    Spec share() {
        return spec != null ? spec : Spec.orNone(elasticSpec).plus(Spec.orNone(guaranteedSpec));
    }

    /** How far the service has got with its last change. A state that we do not know is not ready. */
    Sighting.Stage stage() {
        return switch (status) {
            case "SUCCESS" -> Sighting.Stage.DONE;
            case "FAILED" -> Sighting.Stage.BROKEN;
            default -> Sighting.Stage.UNDER_WAY;
        };
    }
}
