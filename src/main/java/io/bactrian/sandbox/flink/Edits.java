package io.bactrian.sandbox.flink;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The writes that cost nothing. */
final class Edits {
    private Edits() {}

    static void delete(Workspace instance) {
        Shop.requireSubscribed(instance, false);
        if (instance.namespaces.keySet().stream().anyMatch(name -> !instance.isBuiltIn(name))) {
            throw new Refusal(400, "Namespace.StillExists", "Delete the instance's namespaces first.");
        }
        instance.life.enter("DELETING");
    }

    static void createNamespace(Workspace instance, RpcCall.Parameters form) {
        String name = Forms.name(form, "Namespace");
        Size size = Size.optional(form, "ResourceSpec").orElse(Size.NONE);
        instance.life.requireReady();
        if (instance.namespaces.containsKey(name)) {
            throw new Refusal(400, "Namespace.AlreadyExists", "The namespace already exists.");
        }
        boolean ha = form.optional("Ha").isPresent() && Forms.flag(form, "Ha");
        instance.requireRoom(name, size, ha);
        Project made = new Project("CREATING");
        made.assign(size, instance.subscribed());
        made.ha = ha;
        instance.namespaces.put(name, made);
    }

    static void resizeNamespace(Workspace instance, RpcCall call) {
        boolean ha = Forms.flag(call.query(), "Ha");
        String name = call.form().required("Namespace");
        Project namespace = instance.namespace(name);
        Size elastic = Size.optional(call.form(), "ElasticResourceSpec").orElse(Size.NONE);
        Size guaranteed = Size.optional(call.form(), "GuaranteedResourceSpec").orElse(Size.NONE);
        namespace.life.requireReady();
        if (namespace.usedCpu > elastic.plus(guaranteed).cpu()) {
            throw new Refusal(400, "Resource.InUse", "The size is below what the namespace uses.");
        }
        instance.requireRoom(name, instance.subscribed() ? guaranteed : guaranteed.plus(elastic), ha);
        namespace.elastic = elastic;
        namespace.guaranteed = guaranteed;
        namespace.ha = ha;
        namespace.life.enter("MODIFYING");
    }

    static void deleteNamespace(Workspace instance, RpcCall.Parameters form) {
        Project namespace = instance.namespace(form.required("Namespace"));
        if (namespace.usedCpu > 0) {
            throw new Refusal(400, "Resource.InUse", "Jobs are running in the namespace.");
        }
        namespace.life.enter("DELETING");
    }

    static void tag(Workspace instance, RpcCall.Parameters query) {
        query.required("Tag.1.Key");
        List<String> keys = Forms.numbered(query, "Tag.#.Key");
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            tags.put(keys.get(i), query.optional("Tag." + (i + 1) + ".Value").orElse(""));
        }
        instance.tag(tags);
    }

    static void untag(Workspace instance, RpcCall.Parameters query) {
        List<String> keys = Forms.numbered(query, "TagKey.#");
        if (keys.isEmpty() && Forms.flag(query, "All")) {
            instance.tags.clear();
        }
        keys.forEach(instance.tags::remove);
    }
}
