package io.bactrian.flink;

import org.jspecify.annotations.Nullable;

/** A namespace to be created. The service chooses what is left out. */
record NewNamespace(
        String name, @Nullable Spec spec, @Nullable Boolean ha) {
    static NewNamespace from(Inputs inputs) {
        return new NewNamespace(
                inputs.newName(),
                inputs.spec(1).orElse(null),
                inputs.flag(Input.HA).orElse(null));
    }

    boolean matches(Namespace namespace) {
        return (spec == null || spec.equals(namespace.share())) && (ha == null || ha == namespace.ha());
    }

    /** The room that it needs: one of no stated size needs some. */
    Spec room() {
        return spec == null ? new Spec(1, 1) : spec;
    }

    String effect() {
        return "create namespace " + name + (spec == null ? "" : " with " + spec);
    }
}
