package io.bactrian.flink;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance to be bought.
 *
 * @param term null for pay-as-you-go
 * @param ossBucket null for fully managed storage
 */
record NewInstance(
        String name,
        Billing billing,
        Spec spec,
        String vpcId,
        List<String> vswitchIds,
        @Nullable Term term,
        @Nullable String ossBucket,
        Map<String, String> tags) {

    static NewInstance from(Inputs inputs) {
        inputs.require(Input.NAME, Input.INSTANCE_TYPE, Input.VPC_ID, Input.VSWITCH_ID);
        Billing billing = inputs.billing(Input.INSTANCE_TYPE);
        Spec spec = inputs.spec(1)
                .orElseThrow(() -> inputs.missing(Input.CU_COUNT, "Give a CU count, or both CPU and memory."));
        if (!spec.equals(Spec.ofCu(spec.cpu()))) {
            throw inputs.invalid(
                    Input.MEMORY_GB,
                    "must be 4 times the CPU count, which makes "
                            + Spec.ofCu(spec.cpu()).memoryGb());
        }
        return new NewInstance(
                inputs.newName(),
                billing,
                spec,
                inputs.id(Input.VPC_ID, "vpc-"),
                inputs.ids(Input.VSWITCH_ID, "vsw-"),
                billing == Billing.SUBSCRIPTION ? Term.from(inputs) : null,
                inputs.text(Input.OSS_BUCKET).orElse(null),
                inputs.tags());
    }

    /** Whether an existing instance lies in the network asked for, as far as the service shows it. */
    boolean sharesNetworkWith(Instance instance) {
        return (instance.vpcId() == null || vpcId.equals(instance.vpcId()))
                && (instance.vswitchIds().isEmpty() || instance.vswitchIds().containsAll(vswitchIds));
    }

    /** The order without its tags, as the quote takes it. */
    Call call(String region) {
        Call call = Call.of(Action.CREATE_INSTANCE)
                .form("Region", region)
                .form("InstanceName", name)
                .form("ChargeType", billing.chargeType())
                .form("VpcId", vpcId)
                .form("VSwitchIds", vswitchIds)
                .form(
                        "Storage",
                        ossBucket == null ? Map.of("FullyManaged", true) : Map.of("Oss", Map.of("Bucket", ossBucket)))
                .form("ResourceSpec", spec.wire());
        return term == null ? call : term.addTo(call).form("AutoRenew", term.autoRenew());
    }

    @Nullable
    List<Map<String, String>> wireTags() {
        return tags.isEmpty()
                ? null
                : tags.entrySet().stream()
                        .map(tag -> Map.of("Key", tag.getKey(), "Value", tag.getValue()))
                        .toList();
    }
}
