package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Spelling;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What converting an instance buys: for each namespace the size that was given, or else its pay-as-you-go ceiling. */
record SubscriptionSizes(Map<String, ResourceSpec> sizes) {
    private static final String HOW = "--namespace-cus (option namespaceCus), such as etl:4,adhoc:2";

    static SubscriptionSizes of(Instance instance, List<Namespace> namespaces, Map<String, ResourceSpec> given) {
        Map<String, ResourceSpec> sizes = new LinkedHashMap<>();
        namespaces.forEach(namespace -> sizes.put(namespace.name(), sizeOf(instance, namespace, given)));
        for (String name : given.keySet()) {
            if (!sizes.containsKey(name)) {
                throw new Failure(
                        ErrorCode.NamespaceNotFound,
                        "There is no namespace " + name + " in " + instance.label() + ". Nothing was sent.",
                        Spelling.suggest(name, sizes.keySet()));
            }
        }
        SubscriptionSizes subscription = new SubscriptionSizes(sizes);
        if (subscription.total().equals(ResourceSpec.NONE)) {
            throw new Failure(
                    ErrorCode.InvalidNamespaceSpec,
                    "The namespaces of " + instance.label() + " hold no CUs, so there is nothing to subscribe to.",
                    "Say how many each is to have, with " + HOW + ".");
        }
        return subscription;
    }

    private static ResourceSpec sizeOf(Instance instance, Namespace namespace, Map<String, ResourceSpec> given) {
        ResourceSpec size = given.containsKey(namespace.name()) ? given.get(namespace.name()) : namespace.spec();
        String which = "Namespace " + namespace.name() + " of " + instance.label();
        if (size == null) {
            throw new Failure(
                    ErrorCode.InvalidNamespaceSpec,
                    which + " shows no size, and a subscription needs that of each.",
                    "Give it one with " + HOW + ".");
        }
        if (namespace.used() != null && !namespace.used().fitsIn(size)) {
            throw new Failure(
                    ErrorCode.NamespaceInUse,
                    which + " is using " + namespace.used() + ", which is more than " + size + ".",
                    "Buy more for it, or stop its jobs first.");
        }
        return size;
    }

    ResourceSpec total() {
        return sizes.values().stream().reduce(ResourceSpec.NONE, ResourceSpec::plus);
    }

    JsonNode wire() {
        ArrayNode specs = Json.array();
        sizes.forEach((name, size) -> specs.addObject().put("Namespace", name).set("ResourceSpec", size.wire()));
        return specs;
    }

    @Override
    public String toString() {
        return sizes.entrySet().stream()
                .map(size -> size.getKey() + ":" + size.getValue().cpu())
                .collect(Collectors.joining(",", total().cpu() + " CU (to change that, edit --namespace-cus ", ")"));
    }
}
