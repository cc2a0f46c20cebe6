package io.bactrian.flink.plan;

import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.Billing;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.ResourceSpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An instance to be bought.
 *
 * @param term null for pay-as-you-go
 * @param ossBucket null for fully managed storage
 */
public record NewInstance(
        String name,
        Billing billing,
        ResourceSpec spec,
        String vpcId,
        List<String> vswitchIds,
        @Nullable SubscriptionTerm term,
        @Nullable String ossBucket,
        Map<String, String> tags) {

    public static NewInstance from(FlinkInputs inputs) {
        inputs.require(InputName.NAME, InputName.INSTANCE_TYPE, InputName.VPC_ID, InputName.VSWITCH_ID);
        Billing billing = inputs.billing(InputName.INSTANCE_TYPE);
        ResourceSpec spec = inputs.spec(1)
                .orElseThrow(() -> inputs.missing(InputName.CU_COUNT, "Give a CU count, or both CPU and memory."));
        if (!spec.equals(ResourceSpec.ofCu(spec.cpu()))) {
            throw inputs.invalid(
                    InputName.MEMORY_GB,
                    "must be 4 times the CPU count, which makes "
                            + ResourceSpec.ofCu(spec.cpu()).memoryGb());
        }
        return new NewInstance(
                inputs.newName(),
                billing,
                spec,
                inputs.id(InputName.VPC_ID, "vpc-"),
                inputs.ids(InputName.VSWITCH_ID, "vsw-"),
                billing == Billing.SUBSCRIPTION ? SubscriptionTerm.from(inputs) : null,
                inputs.text(InputName.OSS_BUCKET).orElse(null),
                inputs.tags());
    }

    /** Whether an existing instance lies in the network asked for, as far as the service shows it. */
    public boolean sharesNetworkWith(Instance instance) {
        return (instance.vpcId() == null || vpcId.equals(instance.vpcId()))
                && (instance.vswitchIds().isEmpty() || instance.vswitchIds().containsAll(vswitchIds));
    }

    /** The order without its tags, as the quote takes it. */
    public ApiCall call(String region) {
        ApiCall call = ApiCall.of(ApiAction.CREATE_INSTANCE)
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
