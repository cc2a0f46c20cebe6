package io.bactrian.flink.plan;

import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import org.jspecify.annotations.Nullable;

/** A namespace's new size. What is left out stays as it is. */
public record NamespaceResize(
        String name,
        ResourceSpec elastic,
        @Nullable ResourceSpec guaranteed,
        @Nullable Boolean ha) {
    public static NamespaceResize from(FlinkInputs inputs) {
        return new NamespaceResize(
                inputs.name(),
                inputs.spec(0).orElseThrow(() -> inputs.missing(InputName.CPU, "Give both CPU and memory.")),
                inputs.pair(InputName.GUARANTEED_CPU, InputName.GUARANTEED_MEMORY_GB, 0)
                        .orElse(null),
                inputs.flag(InputName.HA).orElse(null));
    }

    public boolean matches(Namespace namespace) {
        ResourceSpec shown = namespace.elasticSpec() == null && namespace.guaranteedSpec() == null
                ? namespace.spec()
                : namespace.elasticSpec();
        return elastic.equals(ResourceSpec.orNone(shown))
                && (guaranteed == null || guaranteed.equals(ResourceSpec.orNone(namespace.guaranteedSpec())))
                && (ha == null || ha == namespace.ha());
    }
}
