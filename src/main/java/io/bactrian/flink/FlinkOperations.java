package io.bactrian.flink;

import io.bactrian.core.Failure;
import io.bactrian.core.Spelling;
import java.util.Arrays;

/** What a Flink endpoint can do. The names are those of the vendor's script, and of the results. */
public enum FlinkOperations {
    describe_regions,
    describe_zones,
    describe,
    describe_namespaces,
    list_tags,
    inventory,
    create,
    create_namespace,
    modify_spec,
    convert,
    renew,
    delete,
    modify_namespace_spec,
    delete_namespace,
    tag_resources,
    untag_resources,
    provision;

    /** The operation of this name, with underscores, with dashes or in camel case. */
    public static FlinkOperations named(String name) {
        return Arrays.stream(values())
                .filter(operation -> name.length() < 100 && Spelling.distance(operation.name(), name.strip()) == 0)
                .findFirst()
                .orElseThrow(() -> Failure.invalid(
                        "\"" + name + "\" is not a Flink operation.",
                        Spelling.suggest(
                                name, Arrays.stream(values()).map(Enum::name).toList())));
    }

    boolean writes() {
        return switch (this) {
            case describe_regions, describe_zones, describe, describe_namespaces, list_tags, inventory -> false;
            default -> true;
        };
    }
}
