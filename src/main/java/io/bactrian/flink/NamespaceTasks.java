package io.bactrian.flink;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The writes to a namespace, each with its pre-checks. */
record NamespaceTasks(FlinkClient client) {

    /** A namespace's new size. What is left out stays as it is. */
    record Resize(
            String name,
            Spec elastic,
            @Nullable Spec guaranteed,
            @Nullable Boolean ha) {
        static Resize from(Inputs inputs) {
            return new Resize(
                    inputs.name(),
                    inputs.spec(0).orElseThrow(() -> inputs.missing(Input.CPU, "Give both CPU and memory.")),
                    inputs.pair(Input.GUARANTEED_CPU, Input.GUARANTEED_MEMORY_GB, 0)
                            .orElse(null),
                    inputs.flag(Input.HA).orElse(null));
        }

        boolean matches(Namespace namespace) {
            Spec shown = namespace.elasticSpec() == null && namespace.guaranteedSpec() == null
                    ? namespace.spec()
                    : namespace.elasticSpec();
            return elastic.equals(Spec.orNone(shown))
                    && (guaranteed == null || guaranteed.equals(Spec.orNone(namespace.guaranteedSpec())))
                    && (ha == null || ha == namespace.ha());
        }
    }

    Task create(String id, NewNamespace wanted) {
        Supplier<Sighting> look = () -> sighting(find(id, wanted.name()), wanted::matches);
        return new Task(FlinkOperations.create_namespace, id, null, () -> {
            Instance instance = Guards.running(client.instance(id));
            List<Namespace> all = client.namespaces(id);
            ObjectNode details = about(instance, wanted.name());
            Namespace found = Namespace.named(wanted.name(), all).orElse(null);
            if (found != null) {
                requireSame(wanted, found, details);
                return new Change.None(
                        details.put("note", "It exists as asked."), sighting(found, wanted::matches), look);
            }
            Capacity.requireRoom(instance, all, List.of(wanted));
            Call call = client.on(id, Action.CREATE_NAMESPACE)
                    .form("Namespace", wanted.name())
                    .form(
                            "ResourceSpec",
                            wanted.spec() == null ? null : wanted.spec().wire())
                    .form("Ha", wanted.ha());
            return new Change.Edit(details, wanted.effect() + " in " + instance.label(), call, look, true);
        });
    }

    private static void requireSame(NewNamespace wanted, Namespace found, ObjectNode details) {
        if (!wanted.matches(found) || found.status().equals("DELETING")) {
            throw new Halt(
                    Status.FAILED,
                    "NamespaceConflict",
                    "There is already a " + Report.what(details) + ", and it is not as asked: it has " + found.share()
                            + ", HA is " + found.ha() + " and its state is " + found.status() + ".",
                    "Choose another name, or change it with modify_namespace_spec.",
                    details.set("existing", Json.tree(found)));
        }
    }

    Task resize(String id, Resize wanted) {
        Supplier<Sighting> look = () -> sighting(find(id, wanted.name()), wanted::matches);
        return new Task(FlinkOperations.modify_namespace_spec, id, null, () -> {
            Instance instance = Guards.running(client.instance(id));
            List<Namespace> all = client.namespaces(id);
            ObjectNode details = about(instance, wanted.name());
            Namespace found = Namespace.named(wanted.name(), all)
                    .orElseThrow(() -> new Failure(
                            "NamespaceNotFound",
                            "There is no " + Report.what(details) + ".",
                            "Check the name; `bactrian flink describe-namespaces` lists them."));
            if (wanted.matches(found) && found.stage() != Sighting.Stage.BROKEN) {
                return new Change.None(
                        details.put("note", "It has this size."), sighting(found, wanted::matches), look);
            }
            Spec guaranteed = wanted.guaranteed() != null ? wanted.guaranteed() : Spec.orNone(found.guaranteedSpec());
            boolean ha = requireNonNullElse(wanted.ha(), found.ha());
            requireRoom(
                    instance,
                    all,
                    found,
                    new Namespace(found.name(), found.status(), null, wanted.elastic(), guaranteed, null, ha));
            Call call = client.on(id, Action.MODIFY_NAMESPACE)
                    .query("Ha", ha)
                    .form("Namespace", wanted.name())
                    .form("ElasticResourceSpec", wanted.elastic().wire())
                    .form(
                            "GuaranteedResourceSpec",
                            wanted.guaranteed() == null && guaranteed.equals(Spec.NONE) ? null : guaranteed.wire());
            String effect = "give " + Report.what(details) + " " + wanted.elastic() + " elastic and " + guaranteed
                    + " guaranteed, with HA " + (ha ? "on" : "off");
            return new Change.Edit(details.set("before", Json.tree(found)), effect, call, look, true);
        });
    }

    private static void requireRoom(Instance instance, List<Namespace> all, Namespace found, Namespace resized) {
        Spec whole = resized.share();
        if (found.used() != null && !found.used().fitsIn(whole)) {
            throw inUse(instance, found, "which is more than " + whole);
        }
        List<Namespace> others =
                all.stream().filter(other -> !other.equals(found)).toList();
        for (Pool pool : Pool.values()) {
            Spec share = pool.heldBy(instance, List.of(resized));
            if (!share.fitsIn(pool.heldBy(instance, List.of(found)))) {
                Capacity.of(instance, others, pool)
                        .ifPresent(capacity -> capacity.requireRoom(
                                share, "namespace " + found.name() + " in " + instance.label() + pool.place()));
            }
        }
    }

    Task delete(String id, String name, boolean vouchedIdle) {
        Supplier<Sighting> look = () -> removal(find(id, name));
        return new Task(FlinkOperations.delete_namespace, id, null, () -> {
            Instance instance = client.instance(id);
            ObjectNode details = about(instance, name);
            Namespace found = find(id, name);
            Sighting now = removal(found);
            if (found == null || now.shows()) {
                return new Change.None(
                        details.put(
                                "note",
                                found == null ? "There is no such namespace." : "It was already being deleted."),
                        now,
                        look);
            }
            if (found.used() == null && !vouchedIdle) {
                throw new Failure(
                        "PrecheckRequired",
                        "The service does not say whether jobs run in " + Report.what(details) + ". Nothing was sent.",
                        "Check in the Flink console that none does, then add --confirm_no_running_jobs (in a route, confirmNoRunningJobs=true).");
            }
            if (found.used() != null && !found.used().idle()) {
                throw inUse(instance, found, "so jobs are running");
            }
            return new Change.Edit(
                    details.set("lost", Json.tree(found)),
                    "delete " + Report.what(details) + " for good, with its drafts and deployments",
                    client.on(id, Action.DELETE_NAMESPACE).form("Namespace", name),
                    look,
                    true);
        });
    }

    private static Halt inUse(Instance instance, Namespace namespace, String consequence) {
        return new Halt(
                Status.FAILED,
                "NamespaceInUse",
                "Namespace " + namespace.name() + " of " + instance.label() + " is using " + namespace.used() + ", "
                        + consequence + ".",
                "Stop its jobs first.",
                about(instance, namespace.name()).set("existing", Json.tree(namespace)));
    }

    private @Nullable Namespace find(String id, String name) {
        return Namespace.named(name, client.namespaces(id)).orElse(null);
    }

    private static Sighting sighting(@Nullable Namespace found, Predicate<Namespace> wanted) {
        if (found == null) {
            return new Sighting(Sighting.Stage.MISSING, Action.DESCRIBE_NAMESPACES, Sighting.ABSENT, null);
        }
        return new Sighting(
                wanted.test(found) ? found.stage() : Sighting.Stage.MISSING,
                Action.DESCRIBE_NAMESPACES,
                found.status(),
                found);
    }

    private static Sighting removal(@Nullable Namespace found) {
        return Sighting.ofRemoval(Action.DESCRIBE_NAMESPACES, found == null ? null : found.status(), found);
    }

    private static ObjectNode about(Instance instance, String namespace) {
        return Json.object().put("instance_id", instance.instanceId()).put("namespace", namespace);
    }
}
