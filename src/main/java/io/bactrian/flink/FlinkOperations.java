package io.bactrian.flink;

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

    boolean writes() {
        return switch (this) {
            case describe_regions, describe_zones, describe, describe_namespaces, list_tags, inventory -> false;
            default -> true;
        };
    }
}
