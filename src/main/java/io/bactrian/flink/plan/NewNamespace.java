package io.bactrian.flink.plan;

import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import org.jspecify.annotations.Nullable;

/** A namespace to be created. The service chooses what is left out. */
public record NewNamespace(
        String name, @Nullable ResourceSpec spec, @Nullable Boolean ha) {
    public static NewNamespace from(FlinkInputs inputs) {
        return new NewNamespace(
                inputs.newName(),
                inputs.spec(1).orElse(null),
                inputs.flag(InputName.HA).orElse(null));
    }

    public boolean matches(Namespace namespace) {
        return (spec == null || spec.equals(namespace.share())) && (ha == null || ha == namespace.ha());
    }

    /** The room that it needs: one of no stated size needs some. */
    ResourceSpec room() {
        return spec == null ? new ResourceSpec(1, 1) : spec;
    }

    public String effect() {
        return "create namespace " + name + (spec == null ? "" : " with " + spec);
    }
}
