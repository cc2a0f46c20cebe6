package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Status;
import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.Billing;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Namespace;
import io.bactrian.flink.client.Quote;
import io.bactrian.flink.client.ResourceSpec;
import io.bactrian.flink.state.OrderGoal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What each write to an instance comes to, given what was read. A write that must not be sent is thrown as a refusal. */
public record InstancePlans(String region) {

    public PlannedChange create(NewInstance wanted, List<Instance> namesakes) {
        OrderGoal goal = OrderGoal.created(wanted.name(), wanted.billing(), wanted.spec());
        if (!namesakes.isEmpty()) {
            return existing(wanted, goal, namesakes);
        }
        ApiCall call = wanted.call(region);
        return new PlannedChange.Purchase(
                Json.object()
                        .put("name", wanted.name())
                        .put("vpc_id", wanted.vpcId())
                        .put("vswitch_id", String.join(",", wanted.vswitchIds())),
                "create the " + wanted.billing() + " instance " + wanted.name() + " in " + region + " with "
                        + wanted.spec() + (wanted.term() == null ? "" : " for " + wanted.term()),
                call.form("Tag", wanted.wireTags()),
                goal,
                wanted.term() == null
                        ? hourlyRate(call)
                        : new Quote.Enquiry(call.as(ApiAction.PRICE_CREATE), Quote.ONCE));
    }

    private static PlannedChange existing(NewInstance wanted, OrderGoal goal, List<Instance> namesakes) {
        Instance found = namesakes.get(0);
        if (namesakes.size() > 1 || !goal.metBy(found)) {
            String others = namesakes.stream()
                    .map(each -> each.instanceId() + " (" + each.instanceType() + ", "
                            + ResourceSpec.orNone(each.spec()) + ")")
                    .collect(Collectors.joining(" and "));
            throw new OperationRefused(
                    Status.FAILED,
                    ErrorCode.InstanceNameConflict,
                    "The name " + wanted.name() + " is taken by " + others + "; asked for was one instance ("
                            + wanted.billing() + ", " + wanted.spec() + ").",
                    "Choose another name, or change the existing instance with modify_spec or convert.",
                    Json.object().set("existing", Json.tree(namesakes)));
        }
        String note = "It exists with this billing and size"
                + (wanted.sharesNetworkWith(found) ? "." : ", but in another VPC or vSwitch.");
        return none(found, goal.on(found.instanceId()), note);
    }

    public PlannedChange resize(Instance instance, List<Namespace> namespaces, ResourceSpec spec) {
        OrderGoal goal = OrderGoal.resized(instance, spec);
        if (goal.metBy(instance)) {
            return none(instance, goal, "It has this size.");
        }
        ResourceSpec allocated = CapacityPool.SINGLE_ZONE.heldBy(instance, namespaces);
        if ((instance.spec() == null || !instance.spec().fitsIn(spec)) && !allocated.fitsIn(spec)) {
            throw new OperationRefused(
                    Status.FAILED,
                    ErrorCode.InsufficientResources,
                    "The namespaces of " + instance.label() + " hold " + allocated + ", which is more than " + spec
                            + ".",
                    "Shrink or delete namespaces first.",
                    PlannedChange.about(instance).set("capacity", Json.tree(Capacity.of(spec, allocated))));
        }
        ApiCall call = on(instance, ApiAction.MODIFY_INSTANCE).form("ResourceSpec", spec.wire());
        Instance.Standby standby = instance.standby();
        if (instance.ha() && standby != null) {
            // Left out, these could be read as a wish to give up the second zone.
            call = call.form("Ha", true)
                    .form("HaResourceSpec", standby.spec().wire())
                    .form("HaVSwitchIds", standby.vswitchIds());
        }
        return new PlannedChange.Purchase(
                before(instance),
                "resize " + instance.label() + " from " + Objects.toString(instance.spec(), "no fixed size") + " to "
                        + spec,
                call,
                goal,
                priceOfResize(instance, call));
    }

    /** The quote for a resize is documented for subscriptions only. Failing that, a new instance's rate is the same. */
    private static Quote.Enquiry priceOfResize(Instance instance, ApiCall resize) {
        ApiCall asNew = resize.form("InstanceId", null).form("HaVSwitchIds", null);
        return instance.instanceType() == Billing.PAY_AS_YOU_GO
                ? new Quote.Enquiry(resize.as(ApiAction.PRICE_MODIFY), Quote.RATE, hourlyRate(asNew))
                : new Quote.Enquiry(resize.as(ApiAction.PRICE_MODIFY), Quote.ONCE);
    }

    public static Quote.Enquiry hourlyRate(ApiCall create) {
        return new Quote.Enquiry(
                create.as(ApiAction.PRICE_CREATE)
                        .form("ChargeType", Billing.PAY_AS_YOU_GO.chargeType())
                        .form("PricingCycle", "Hour"),
                Quote.RATE);
    }

    /** The term and the sizes are asked for only if a subscription has to be bought. */
    public PlannedChange convert(Instance instance, List<Namespace> namespaces, Billing target, FlinkInputs inputs) {
        OrderGoal goal = OrderGoal.converted(instance, target);
        if (goal.metBy(instance)) {
            return none(instance, goal, "It is billed this way.");
        }
        String effect = "convert " + instance.label() + " to " + target;
        if (target == Billing.PAY_AS_YOU_GO) {
            ApiCall call = on(instance, ApiAction.TO_PAY_AS_YOU_GO);
            Quote.Enquiry refund = new Quote.Enquiry(call.as(ApiAction.PRICE_TO_PAY_AS_YOU_GO), Quote.REFUND);
            return new PlannedChange.Purchase(before(instance), effect, call, goal, refund);
        }
        SubscriptionTerm term = SubscriptionTerm.from(inputs);
        SubscriptionSizes bought = SubscriptionSizes.of(instance, namespaces, inputs.namespaceSizes());
        ApiCall call = term.addTo(on(instance, ApiAction.TO_SUBSCRIPTION))
                .form("IsAutoRenew", term.autoRenew())
                .form("NamespaceResourceSpecs", bought.wire());
        return new PlannedChange.Purchase(
                before(instance)
                        .<ObjectNode>set("subscribed", Json.tree(bought.total()))
                        .set("subscribed_by_namespace", Json.tree(bought.sizes())),
                effect + " for " + term + ", buying " + bought,
                call,
                goal,
                new Quote.Enquiry(call.as(ApiAction.PRICE_TO_SUBSCRIPTION), Quote.ONCE));
    }

    /** With a {@code within} above zero, a subscription that lasts longer than that is left alone. */
    public PlannedChange renew(Instance instance, SubscriptionTerm term, Duration within, Instant now) {
        Preconditions.requireBilling(
                instance, Billing.SUBSCRIPTION, "renewed", "It needs no renewal. To subscribe, use convert.");
        Instant expiry = instance.expiry()
                .orElseThrow(() -> new Failure(
                        ErrorCode.PrecheckRequired,
                        instance.label()
                                + " shows no expiry time, so a renewal could not be verified. Nothing was sent.",
                        "Renew it in the Flink console."));
        if (!within.isZero() && expiry.isAfter(now.plus(within))) {
            return none(
                    instance,
                    OrderGoal.lasting(instance, now.plus(within)),
                    "It does not expire within " + Durations.format(within) + ".");
        }
        ApiCall call = term.addTo(on(instance, ApiAction.RENEW_INSTANCE));
        return new PlannedChange.Purchase(
                before(instance),
                "renew " + instance.label() + ", which expires at " + expiry + ", for " + term.length(),
                call,
                OrderGoal.renewed(instance, expiry, term.months()),
                new Quote.Enquiry(call.as(ApiAction.PRICE_RENEW), Quote.ONCE));
    }

    /** For an instance that is gone or going: {@code found} is empty in the first case. */
    public PlannedChange alreadyDeleted(String id, List<Instance> found) {
        String note =
                found.isEmpty() ? "There is no such instance in " + region + "." : "It was already being deleted.";
        return new PlannedChange.None(
                Json.object().put("instance_id", id).put("note", note),
                deletion(id).judge().apply(found),
                deletion(id));
    }

    public PlannedChange delete(Instance instance, List<Namespace> namespaces) {
        Preconditions.requireBilling(
                instance,
                Billing.PAY_AS_YOU_GO,
                "deleted",
                "Let the subscription run out, or unsubscribe in the billing console.");
        List<String> added = Namespace.added(instance, namespaces).stream()
                .map(Namespace::name)
                .toList();
        if (!added.isEmpty()) {
            throw new OperationRefused(
                    Status.FAILED,
                    ErrorCode.NamespaceAssociationExists,
                    instance.label() + " still has these namespaces: " + String.join(", ", added) + ".",
                    "Delete them first, with delete_namespace.",
                    PlannedChange.about(instance).set("namespaces", Json.tree(added)));
        }
        ObjectNode details = PlannedChange.about(instance);
        details.putObject("lost")
                .<ObjectNode>set("instance", Json.tree(instance))
                .set("namespaces", Json.tree(namespaces));
        String effect =
                "delete " + instance.label() + " for good, with its default namespace and the jobs and state in it";
        return new PlannedChange.Edit(
                details, effect, on(instance, ApiAction.DELETE_INSTANCE), deletion(instance.instanceId()), true);
    }

    private static Expectation.OfInstances deletion(String id) {
        return new Expectation.OfInstances(
                id,
                null,
                found -> found.isEmpty()
                        ? Observation.absent(Observation.Stage.DONE, ApiAction.DESCRIBE_INSTANCES)
                        : Observation.of(Observation.ofDeletion(found.get(0).status()), found.get(0)));
    }

    private ApiCall on(Instance instance, ApiAction action) {
        return ApiCall.onInstance(region, instance.instanceId(), action);
    }

    private static PlannedChange none(Instance instance, OrderGoal goal, String note) {
        Expectation.OfInstances expected = Expectation.of(goal);
        return new PlannedChange.None(
                PlannedChange.about(instance).put("note", note),
                expected.judge().apply(List.of(instance)),
                expected);
    }

    private static ObjectNode before(Instance instance) {
        return PlannedChange.about(instance)
                .set("before", ((ObjectNode) Json.tree(instance)).retain("instance_type", "spec", "expires_at"));
    }
}
