package io.bactrian.flink.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.ResourceSpec;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** What each write to a namespace comes to, given its instance and all of that instance's namespaces. */
public record NamespacePlans(String region, Instance instance, List<Namespace> all) {

    public PlannedChange create(NewNamespace wanted) {
        Expectation.OfNamespaces expected = expect(wanted.name(), wanted::matches);
        ObjectNode details = about(wanted.name());
        Namespace found = Namespace.named(wanted.name(), all).orElse(null);
        if (found == null) {
            Capacity.requireRoom(instance, all, List.of(wanted));
            ApiCall call = on(wanted.name(), ApiAction.CREATE_NAMESPACE)
                    .form(
                            "ResourceSpec",
                            wanted.spec() == null ? null : wanted.spec().wire())
                    .form("Ha", wanted.ha());
            return new PlannedChange.Edit(details, wanted.effect() + " in " + instance.label(), call, expected, true);
        }
        if (!wanted.matches(found) || found.status().equals(Instance.DELETING)) {
            throw new OperationRefused(
                    Status.FAILED,
                    ErrorCode.NamespaceConflict,
                    "There is already a " + ChangeReport.what(details) + ", and it is not as asked: it has "
                            + found.share() + ", HA is " + found.ha() + " and its state is " + found.status() + ".",
                    "Choose another name, or change it with modify_namespace_spec.",
                    details.set("existing", Json.tree(found)));
        }
        return none(details, "It exists as asked.", expected);
    }

    public PlannedChange resize(NamespaceResize wanted) {
        Expectation.OfNamespaces expected = expect(wanted.name(), wanted::matches);
        ObjectNode details = about(wanted.name());
        Namespace found = Namespace.named(wanted.name(), all)
                .orElseThrow(() -> new Failure(
                        ErrorCode.NamespaceNotFound,
                        "There is no " + ChangeReport.what(details) + ".",
                        "Check the name; `bactrian flink describe-namespaces` lists them."));
        if (wanted.matches(found) && stageOf(found) != Observation.Stage.BROKEN) {
            return none(details, "It has this size.", expected);
        }
        ResourceSpec guaranteed =
                wanted.guaranteed() != null ? wanted.guaranteed() : ResourceSpec.orNone(found.guaranteedSpec());
        boolean ha = requireNonNullElse(wanted.ha(), found.ha());
        requireRoom(found, new Namespace(found.name(), found.status(), null, wanted.elastic(), guaranteed, null, ha));
        ApiCall call = on(wanted.name(), ApiAction.MODIFY_NAMESPACE)
                .query("Ha", ha)
                .form("ElasticResourceSpec", wanted.elastic().wire())
                .form(
                        "GuaranteedResourceSpec",
                        wanted.guaranteed() == null && guaranteed.equals(ResourceSpec.NONE) ? null : guaranteed.wire());
        String effect = "give " + ChangeReport.what(details) + " " + wanted.elastic() + " elastic and " + guaranteed
                + " guaranteed, with HA " + (ha ? "on" : "off");
        return new PlannedChange.Edit(details.set("before", Json.tree(found)), effect, call, expected, true);
    }

    private void requireRoom(Namespace found, Namespace resized) {
        if (found.used() != null && !found.used().fitsIn(resized.share())) {
            throw inUse(found, "which is more than " + resized.share());
        }
        List<Namespace> others =
                all.stream().filter(other -> !other.equals(found)).toList();
        for (CapacityPool pool : CapacityPool.values()) {
            ResourceSpec share = pool.heldBy(instance, List.of(resized));
            if (!share.fitsIn(pool.heldBy(instance, List.of(found)))) {
                Capacity.of(instance, others, pool)
                        .ifPresent(capacity -> capacity.requireRoom(
                                share, "namespace " + found.name() + " in " + instance.label() + pool.place()));
            }
        }
    }

    /** {@code saidToBeIdle} is the user's word that no job runs, for when the service does not say. */
    public PlannedChange delete(String name, boolean saidToBeIdle) {
        Expectation.OfNamespaces expected =
                expect(name, Observation.Stage.DONE, left -> Observation.ofDeletion(left.status()));
        ObjectNode details = about(name);
        Namespace found = Namespace.named(name, all).orElse(null);
        if (found == null || found.status().equals(Instance.DELETING)) {
            return none(
                    details, found == null ? "There is no such namespace." : "It was already being deleted.", expected);
        }
        if (found.used() == null && !saidToBeIdle) {
            throw new Failure(
                    ErrorCode.PrecheckRequired,
                    "The service does not say whether jobs run in " + ChangeReport.what(details)
                            + ". Nothing was sent.",
                    "Check in the Flink console that none does, then add --confirm_no_running_jobs (in a route, confirmNoRunningJobs=true).");
        }
        if (found.used() != null && !found.used().idle()) {
            throw inUse(found, "so jobs are running");
        }
        String effect = "delete " + ChangeReport.what(details) + " for good, with its drafts and deployments";
        return new PlannedChange.Edit(
                details.set("lost", Json.tree(found)), effect, on(name, ApiAction.DELETE_NAMESPACE), expected, true);
    }

    private OperationRefused inUse(Namespace namespace, String consequence) {
        return new OperationRefused(
                Status.FAILED,
                ErrorCode.NamespaceInUse,
                "Namespace " + namespace.name() + " of " + instance.label() + " is using " + namespace.used() + ", "
                        + consequence + ".",
                "Stop its jobs first.",
                about(namespace.name()).set("existing", Json.tree(namespace)));
    }

    private Expectation.OfNamespaces expect(String name, Predicate<Namespace> wanted) {
        return expect(
                name,
                Observation.Stage.MISSING,
                found -> wanted.test(found) ? stageOf(found) : Observation.Stage.MISSING);
    }

    private Expectation.OfNamespaces expect(
            String name, Observation.Stage ifAbsent, Function<Namespace, Observation.Stage> ifListed) {
        return new Expectation.OfNamespaces(
                instance.instanceId(),
                listed -> Namespace.named(name, listed)
                        .map(found -> Observation.of(ifListed.apply(found), found))
                        .orElseGet(() -> Observation.absent(ifAbsent, ApiAction.DESCRIBE_NAMESPACES)));
    }

    /** How far the service has got with a namespace's last change. A state that we do not know is not ready. */
    private static Observation.Stage stageOf(Namespace namespace) {
        return switch (namespace.status()) {
            case "SUCCESS" -> Observation.Stage.DONE;
            case "FAILED" -> Observation.Stage.BROKEN;
            default -> Observation.Stage.UNDER_WAY;
        };
    }

    private PlannedChange none(ObjectNode details, String note, Expectation.OfNamespaces expected) {
        return new PlannedChange.None(
                details.put("note", note), expected.judge().apply(all), expected);
    }

    private ApiCall on(String name, ApiAction action) {
        return ApiCall.onInstance(region, instance.instanceId(), action).form("Namespace", name);
    }

    private ObjectNode about(String namespace) {
        return Json.object().put("instance_id", instance.instanceId()).put("namespace", namespace);
    }
}
