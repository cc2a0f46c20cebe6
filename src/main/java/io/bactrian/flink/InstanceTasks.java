package io.bactrian.flink;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.Durations;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The writes to an instance, each with its pre-checks. */
record InstanceTasks(FlinkClient client) {

    Task create(NewInstance wanted) {
        String order = "create " + wanted.billing() + " " + wanted.spec().cpu() + " CU";
        return new Task(FlinkOperations.create, wanted.name(), order, () -> {
            Goal goal = Goal.created(wanted.name(), wanted.billing(), wanted.spec());
            List<Instance> namesakes = client.instances(null, wanted.name());
            if (!namesakes.isEmpty()) {
                return existing(wanted, goal, namesakes);
            }
            Call call = wanted.call(client.region());
            String effect = "create the " + wanted.billing() + " instance " + wanted.name() + " in " + client.region()
                    + " with " + wanted.spec() + (wanted.term() == null ? "" : " for " + wanted.term());
            ObjectNode details = Json.object()
                    .put("name", wanted.name())
                    .put("vpc_id", wanted.vpcId())
                    .put("vswitch_id", String.join(",", wanted.vswitchIds()));
            return new Change.Purchase(
                    details,
                    effect,
                    call.form("Tag", wanted.wireTags()),
                    goal,
                    wanted.term() == null
                            ? hourlyRate(call)
                            : new Quote.Enquiry(call.as(Action.PRICE_CREATE), Quote.ONCE));
        });
    }

    private Change existing(NewInstance wanted, Goal goal, List<Instance> namesakes) {
        Instance found = namesakes.get(0);
        if (namesakes.size() > 1 || !goal.metBy(found)) {
            String others = namesakes.stream()
                    .map(each -> each.instanceId() + " (" + each.instanceType() + ", " + Spec.orNone(each.spec()) + ")")
                    .collect(Collectors.joining(" and "));
            throw new Halt(
                    Status.FAILED,
                    "InstanceNameConflict",
                    "The name " + wanted.name() + " is taken by " + others + "; asked for was one instance ("
                            + wanted.billing() + ", " + wanted.spec() + ").",
                    "Choose another name, or change the existing instance with modify_spec or convert.",
                    Json.object().set("existing", Json.tree(namesakes)));
        }
        String note = "It exists with this billing and size"
                + (wanted.sharesNetworkWith(found) ? "." : ", but in another VPC or vSwitch.");
        return none(found, goal.on(found.instanceId()), note);
    }

    Task resize(String id, Spec spec) {
        return new Task(FlinkOperations.modify_spec, id, "modify_spec " + spec.cpu() + " CU", () -> {
            Instance instance = Guards.running(client.instance(id));
            Goal goal = Goal.resized(instance, spec);
            if (goal.metBy(instance)) {
                return none(instance, goal, "It has this size.");
            }
            if (instance.spec() == null || !instance.spec().fitsIn(spec)) {
                requireRoomForNamespaces(instance, spec);
            }
            Call call = client.on(id, Action.MODIFY_INSTANCE).form("ResourceSpec", spec.wire());
            Instance.Standby standby = instance.standby();
            if (instance.ha() && standby != null) {
                // Left out, these could be read as a wish to give up the second zone.
                call = call.form("Ha", true)
                        .form("HaResourceSpec", standby.spec().wire())
                        .form("HaVSwitchIds", standby.vswitchIds());
            }
            return new Change.Purchase(
                    before(instance),
                    "resize " + instance.label() + " from " + Objects.toString(instance.spec(), "no fixed size")
                            + " to " + spec,
                    call,
                    goal,
                    priceOfResize(instance, call));
        });
    }

    /** The quote for a resize is documented for subscriptions only. Failing that, a new instance's rate is the same. */
    private static Quote.Enquiry priceOfResize(Instance instance, Call resize) {
        Call asNew = resize.form("InstanceId", null)
                .form("HaVSwitchIds", null)
                .form("ChargeType", Billing.PAY_AS_YOU_GO.chargeType());
        return instance.instanceType() == Billing.PAY_AS_YOU_GO
                ? new Quote.Enquiry(resize.as(Action.PRICE_MODIFY), Quote.RATE, hourlyRate(asNew))
                : new Quote.Enquiry(resize.as(Action.PRICE_MODIFY), Quote.ONCE);
    }

    private static Quote.Enquiry hourlyRate(Call create) {
        return new Quote.Enquiry(create.as(Action.PRICE_CREATE).form("PricingCycle", "Hour"), Quote.RATE);
    }

    private void requireRoomForNamespaces(Instance instance, Spec spec) {
        Spec allocated = Pool.SINGLE_ZONE.heldBy(instance, client.namespaces(instance.instanceId()));
        if (!allocated.fitsIn(spec)) {
            throw new Halt(
                    Status.FAILED,
                    Capacity.INSUFFICIENT,
                    "The namespaces of " + instance.label() + " hold " + allocated + ", which is more than " + spec
                            + ".",
                    "Shrink or delete namespaces first.",
                    Change.about(instance).set("capacity", Json.tree(Capacity.of(spec, allocated))));
        }
    }

    /** The term is asked for only if a subscription has to be bought. */
    Task convert(String id, Billing target, Supplier<Term> termOf, Map<String, Spec> sizes) {
        return new Task(FlinkOperations.convert, id, "convert " + target, () -> {
            Instance instance = Guards.running(client.instance(id));
            Goal goal = Goal.converted(instance, target);
            if (goal.metBy(instance)) {
                return none(instance, goal, "It is billed this way.");
            }
            String effect = "convert " + instance.label() + " to " + target;
            if (target == Billing.PAY_AS_YOU_GO) {
                Call call = client.on(id, Action.TO_PAY_AS_YOU_GO);
                return new Change.Purchase(
                        before(instance),
                        effect,
                        call,
                        goal,
                        new Quote.Enquiry(call.as(Action.PRICE_TO_PAY_AS_YOU_GO), Quote.REFUND));
            }
            Term term = termOf.get();
            Subscription bought = Subscription.of(instance, client.namespaces(id), sizes);
            Call call = term.addTo(client.on(id, Action.TO_SUBSCRIPTION))
                    .form("IsAutoRenew", term.autoRenew())
                    .form("NamespaceResourceSpecs", bought.wire());
            return new Change.Purchase(
                    before(instance)
                            .<ObjectNode>set("subscribed", Json.tree(bought.total()))
                            .set("subscribed_by_namespace", Json.tree(bought.sizes())),
                    effect + " for " + term + ", buying " + bought,
                    call,
                    goal,
                    new Quote.Enquiry(call.as(Action.PRICE_TO_SUBSCRIPTION), Quote.ONCE));
        });
    }

    /** With a {@code within} above zero, a subscription that lasts longer than that is left alone. */
    Task renew(String id, Term term, Duration within) {
        return new Task(FlinkOperations.renew, id, "renew " + term.length(), () -> {
            Instance instance = client.instance(id);
            Guards.requireBilling(
                    instance, Billing.SUBSCRIPTION, "renewed", "It needs no renewal. To subscribe, use convert.");
            Instant expiry = instance.expiry()
                    .orElseThrow(() -> new Failure(
                            "PrecheckRequired",
                            instance.label()
                                    + " shows no expiry time, so a renewal could not be verified. Nothing was sent.",
                            "Renew it in the Flink console."));
            if (!within.isZero() && expiry.isAfter(Instant.now().plus(within))) {
                Sighting lasts =
                        new Sighting(Sighting.Stage.DONE, Action.DESCRIBE_INSTANCES, instance.status(), instance);
                String note = "It does not expire within " + Durations.format(within) + ".";
                return new Change.None(Change.about(instance).put("note", note), lasts, () -> lasts);
            }
            Call call = term.addTo(client.on(id, Action.RENEW_INSTANCE));
            return new Change.Purchase(
                    before(instance),
                    "renew " + instance.label() + ", which expires at " + expiry + ", for " + term.length(),
                    call,
                    Goal.renewed(instance, expiry, term.months()),
                    new Quote.Enquiry(call.as(Action.PRICE_RENEW), Quote.ONCE));
        });
    }

    Task delete(String id) {
        Supplier<Sighting> look = () -> removal(client.find(id).orElse(null));
        return new Task(FlinkOperations.delete, id, null, () -> {
            Instance instance = client.find(id).orElse(null);
            if (instance == null || instance.in(Instance.DELETING)) {
                String note = instance == null
                        ? "There is no such instance in " + client.region() + "."
                        : "It was already being deleted.";
                return new Change.None(Json.object().put("instance_id", id).put("note", note), removal(instance), look);
            }
            Guards.requireBilling(
                    instance,
                    Billing.PAY_AS_YOU_GO,
                    "deleted",
                    "Let the subscription run out, or unsubscribe in the billing console.");
            List<Namespace> namespaces = client.namespaces(id);
            ObjectNode details = Change.about(instance);
            details.putObject("lost")
                    .<ObjectNode>set("instance", Json.tree(instance))
                    .set("namespaces", Json.tree(namespaces));
            List<String> added = Namespace.added(instance, namespaces).stream()
                    .map(Namespace::name)
                    .toList();
            if (!added.isEmpty()) {
                throw new Halt(
                        Status.FAILED,
                        "NamespaceAssociationExists",
                        instance.label() + " still has these namespaces: " + String.join(", ", added) + ".",
                        "Delete them first, with delete_namespace.",
                        Change.about(instance).set("namespaces", Json.tree(added)));
            }
            String effect =
                    "delete " + instance.label() + " for good, with its default namespace and the jobs and state in it";
            return new Change.Edit(details, effect, client.on(id, Action.DELETE_INSTANCE), look, true);
        });
    }

    private static Sighting removal(@Nullable Instance instance) {
        return Sighting.ofRemoval(Action.DESCRIBE_INSTANCES, instance == null ? null : instance.status(), instance);
    }

    private Change none(Instance instance, Goal goal, String note) {
        return new Change.None(
                Change.about(instance).put("note", note), goal.in(List.of(instance)), () -> goal.look(client));
    }

    private static ObjectNode before(Instance instance) {
        return Change.about(instance)
                .set("before", ((ObjectNode) Json.tree(instance)).retain("instance_type", "spec", "expires_at"));
    }
}
