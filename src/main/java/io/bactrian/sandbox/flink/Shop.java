package io.bactrian.sandbox.flink;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.rpc.RpcCall;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The actions that cost money. A quote and its order pass the same checks; like the service, it sells twice if asked twice. */
final class Shop {
    private static final BigDecimal CU_MONTH = new BigDecimal("180.00");
    private static final BigDecimal CU_HOUR = new BigDecimal("0.38");

    /** An order that has passed its checks, and how to fill it. */
    record Offer(BigDecimal price, Supplier<Workspace> fill) {}

    private Shop() {}

    static BigDecimal price(Size size, boolean subscribed, int months) {
        return (subscribed ? CU_MONTH.multiply(BigDecimal.valueOf(months)) : CU_HOUR)
                .multiply(BigDecimal.valueOf(size.cpu()));
    }

    private static BigDecimal priceOfNew(RpcCall.Parameters form) {
        FlinkSandbox.requireRegion(form.required("Region"));
        boolean subscribed = Forms.subscribes(form);
        return price(sizeOfNew(form), subscribed, subscribed ? Forms.months(form) : 0);
    }

    static BigDecimal quoteForNew(RpcCall.Parameters form) {
        if (!Forms.subscribes(form) && !form.required("PricingCycle").equalsIgnoreCase("Hour")) {
            throw RpcCall.invalid("PricingCycle");
        }
        return priceOfNew(form);
    }

    private static Size sizeOfNew(RpcCall.Parameters form) {
        return Forms.subscribes(form) || form.optional("ResourceSpec").isPresent() ? Size.ofInstance(form) : Size.NONE;
    }

    static Offer create(RpcCall.Parameters form, String id) {
        BigDecimal price = priceOfNew(form);
        Workspace made = new Workspace(id, form.required("Region"), Forms.name(form, "InstanceName"), sizeOfNew(form));
        made.vpcId = form.required("VpcId");
        made.vswitchIds = Forms.list(form, "VSwitchIds");
        made.storage = Forms.storage(form);
        if (Forms.subscribes(form)) {
            made.extend(Forms.months(form));
        }
        if (form.optional("Tag").isPresent()) {
            Forms.list(form, "Tag")
                    .forEach(tag -> made.tag(
                            Map.of(tag.path("Key").asText(), tag.path("Value").asText())));
        }
        return new Offer(price, () -> made);
    }

    static Offer resize(Workspace instance, RpcCall.Parameters form) {
        Size size = Size.ofInstance(form);
        instance.life.requireReady();
        instance.requireRoom(size);
        BigDecimal price = instance.subscribed()
                ? price(size, true, 1).subtract(price(instance.size, true, 1))
                : price(size, false, 0);
        return new Offer(price, () -> {
            instance.size = size;
            return instance;
        });
    }

    static BigDecimal priceOfResize(Workspace instance, RpcCall.Parameters form) {
        requireSubscribed(instance, true);
        return resize(instance, form).price();
    }

    static Offer renew(Workspace instance, RpcCall.Parameters form) {
        int months = Forms.months(form);
        requireSubscribed(instance, true);
        return new Offer(price(instance.size, true, months), () -> {
            instance.extend(months);
            return instance;
        });
    }

    static Offer subscribe(Workspace instance, RpcCall.Parameters form) {
        int months = Forms.months(form);
        Forms.flag(form, "IsAutoRenew");
        requireSubscribed(instance, false);
        instance.life.requireReady();
        Map<String, Size> shares = new HashMap<>();
        Forms.list(form, "NamespaceResourceSpecs")
                .forEach(each -> shares.put(
                        each.path("Namespace").asText(),
                        Size.parse(each.path("ResourceSpec"), "NamespaceResourceSpecs")));
        if (!shares.keySet().equals(instance.namespaces.keySet())) {
            throw RpcCall.invalid("NamespaceResourceSpecs");
        }
        Size bought = shares.values().stream().reduce(Size.NONE, Size::plus);
        return new Offer(price(bought, true, months), () -> {
            instance.size = bought;
            instance.extend(months);
            shares.forEach((name, share) -> instance.namespace(name).assign(share, true));
            return instance;
        });
    }

    static Offer unsubscribe(Workspace instance) {
        requireSubscribed(instance, true);
        instance.life.requireReady();
        return new Offer(price(instance.size, true, 1).negate(), () -> {
            instance.expiry = null;
            instance.namespaces.values().forEach(namespace -> namespace.assign(namespace.guaranteed, false));
            return instance;
        });
    }

    static void requireSubscribed(Workspace instance, boolean subscribed) {
        if (instance.subscribed() != subscribed) {
            throw new Refusal(400, "ChargeType.NotSupported", "The instance's billing method does not allow this.");
        }
    }
}
