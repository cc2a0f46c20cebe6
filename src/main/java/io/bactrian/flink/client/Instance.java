package io.bactrian.flink.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the service shows it. Only the fields named here leave the reply, which also holds storage keys.
 *
 * @param instanceType null for a billing method that we do not know
 * @param elasticSpec the most that may be used by the hour, on top of a subscription
 * @param standby the cross-zone CUs of a highly available instance
 */
public record Instance(
        String instanceId,
        String name,
        String status,
        @Nullable Billing instanceType,
        @Nullable ResourceSpec spec,
        @Nullable ResourceSpec elasticSpec,
        @Nullable String orderState,
        @Nullable String zoneId,
        @Nullable String vpcId,
        List<String> vswitchIds,
        @Nullable String ossBucket,
        boolean ha,
        @Nullable Standby standby,
        @Nullable String createdAt,
        @Nullable String expiresAt,
        Map<String, String> tags) {
    public static final String CREATING = "CREATING";
    public static final String RUNNING = "RUNNING";
    public static final String DISABLE = "DISABLE";
    public static final String DELETING = "DELETING";
    static final String DELETED = "DELETED";

    public record Standby(ResourceSpec spec, List<String> vswitchIds) {}

    public static Instance from(JsonNode reply) {
        Billing billing = Billing.named(reply.path("ChargeType").asText("")).orElse(null);
        ResourceSpec standby = ResourceSpec.from(reply.path("HaResourceSpec"));
        Map<String, String> tags = new TreeMap<>();
        reply.path("Tags")
                .forEach(tag ->
                        tags.put(tag.path("Key").asText(""), tag.path("Value").asText("")));
        return new Instance(
                reply.path("InstanceId").asText(""),
                reply.path("InstanceName").asText(""),
                reply.path("ClusterStatus").asText(""),
                billing,
                ResourceSpec.from(reply.path("ResourceSpec")),
                ResourceSpec.from(reply.path("ElasticResourceSpec")),
                reply.path("OrderState").textValue(),
                reply.path("ZoneId").textValue(),
                reply.path("VpcId").textValue(),
                texts(reply.path("VSwitchIds")),
                reply.at("/Storage/Oss/Bucket").textValue(),
                reply.path("Ha").asBoolean(),
                standby == null ? null : new Standby(standby, texts(reply.path("HaVSwitchIds"))),
                time(reply.path("ResourceCreateTime")),
                billing == Billing.PAY_AS_YOU_GO ? null : time(reply.path("ResourceExpiredTime")),
                tags);
    }

    public Optional<Instant> expiry() {
        return Optional.ofNullable(expiresAt).map(Instant::parse);
    }

    public boolean in(String... states) {
        return List.of(states).contains(status);
    }

    public String label() {
        return name + " (" + instanceId + ")";
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static @Nullable String time(JsonNode millis) {
        return millis.asLong() > 0 ? Instant.ofEpochMilli(millis.asLong()).toString() : null;
    }
}
