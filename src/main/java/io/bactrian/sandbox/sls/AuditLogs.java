package io.bactrian.sandbox.sls;

import io.bactrian.core.Json;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Varied audit logs of 16 fields and about 600 bytes, with Chinese, quotes and JSON text. The field {@link #SEQUENCE}
 * numbers them from 0, in twelve digits. The same seed and start give the same logs.
 */
public final class AuditLogs {
    public static final String SEQUENCE = "seq";
    public static final int LOGS_PER_GROUP = 100;

    private static final String BLANK_SEQUENCE = "#".repeat(12);
    private static final int VARIANTS = 4096;
    private static final List<String> EVENTS = List.of(
            "ecs:RunInstances",
            "ecs:StopInstance",
            "oss:PutBucketAcl",
            "oss:GetObject",
            "ram:CreateAccessKey",
            "ram:AttachPolicyToUser",
            "sts:AssumeRole",
            "kms:Decrypt",
            "rds:ModifySecurityIps",
            "vpc:DeleteVpc");
    private static final List<String> USERS = List.of("deploy", "backup", "auditor", "运维值班", "数据平台", "billing");
    private static final List<String> REGIONS = List.of("cn-hangzhou", "cn-beijing", "ap-southeast-1", "eu-central-1");
    private static final List<String> AGENTS =
            List.of("aliyun-cli/3.0.290", "Terraform/1.9.5", "AlibabaCloud (Linux; amd64) Java/17", "Mozilla/5.0");
    private static final List<String> MESSAGES = List.of(
            "The request was allowed by policy",
            "Denied by the policy \"read-only\"",
            "用户已通过多因素认证",
            "The session was opened from the console",
            "Read C:\\keys\\app.pem\nand closed it",
            "The resource was changed as requested");

    /** One log as a group's field, and where in it the sequence number goes. Groups are copied from these for speed. */
    private record Variant(ByteBuffer bytes, int sequenceAt) {}

    private final long seed;
    private final List<Variant> variants = new ArrayList<>();
    private final byte[] groupFields = new LogGroupBuilder()
            .topic("actiontrail_event")
            .source("log_service")
            .tag("__hostname__", "trail-01")
            .encode();
    private final AtomicLong written = new AtomicLong();

    /** Logs of the last minute. */
    public AuditLogs(long seed) {
        this(seed, Instant.now().minusSeconds(60));
    }

    /** Logs of the minute that follows {@code start}. */
    public AuditLogs(long seed, Instant start) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < VARIANTS; i++) {
            byte[] log = log(random, start.plusMillis(random.nextInt(60_000)));
            int sequenceAt = new String(log, StandardCharsets.ISO_8859_1).indexOf(BLANK_SEQUENCE);
            variants.add(new Variant(ByteBuffer.wrap(log), sequenceAt));
        }
    }

    /** An encoded log group of the next logs. */
    public byte[] next(int logs) {
        return group(written.getAndAdd(logs), logs);
    }

    /** Spreads the next logs over the writable shards. They take no memory until they are pulled. */
    public void write(Logstore logstore, int logs) {
        for (int left = logs; left > 0; left -= LOGS_PER_GROUP) {
            int size = Math.min(left, LOGS_PER_GROUP);
            long first = written.getAndAdd(size);
            logstore.route(null, () -> group(first, size));
        }
    }

    /** How many logs {@link #next} and {@link #write} have given out. */
    public long written() {
        return written.get();
    }

    /** An encoded log group of the logs numbered from {@code first}. */
    public byte[] group(long first, int logs) {
        List<Variant> chosen = new SplittableRandom(seed ^ first)
                .ints(logs, 0, VARIANTS)
                .mapToObj(variants::get)
                .toList();
        int size = chosen.stream().mapToInt(variant -> variant.bytes().limit()).sum();
        ByteBuffer group = ByteBuffer.allocate(size + groupFields.length);
        long sequence = first;
        for (Variant variant : chosen) {
            int digitsAt = group.position() + variant.sequenceAt();
            group.put(variant.bytes().array());
            long rest = sequence++;
            for (int digit = BLANK_SEQUENCE.length() - 1; digit >= 0; digit--, rest /= 10) {
                group.put(digitsAt + digit, (byte) ('0' + rest % 10));
            }
        }
        return group.put(groupFields).array();
    }

    private static byte[] log(SplittableRandom random, Instant time) {
        String[] event = pick(random, EVENTS).split(":", 2);
        String region = pick(random, REGIONS);
        String resource = event[0] + "-" + hex(random);
        return new LogGroupBuilder()
                .log(time.getEpochSecond(), time.getNano())
                .field(SEQUENCE, BLANK_SEQUENCE)
                .field("event_name", event[1])
                .field("event_source", event[0] + "." + region + ".aliyuncs.com")
                .field("event_type", random.nextInt(4) == 0 ? "ConsoleOperation" : "ApiCall")
                .field("event_time", time.truncatedTo(ChronoUnit.SECONDS).toString())
                .field("region", region)
                .field("account_id", String.valueOf(1_000_000_000_000_000L + random.nextInt(8)))
                .field("user_name", pick(random, USERS))
                .field("source_ip", "203.0.113." + random.nextInt(1, 255))
                .field("user_agent", pick(random, AGENTS))
                .field("request_id", new UUID(random.nextLong(), random.nextLong()).toString())
                .field("resource", resource)
                .field("status", random.nextInt(10) == 0 ? "403" : "200")
                .field("latency_ms", String.valueOf(random.nextInt(2, 900)))
                .field("message", pick(random, MESSAGES))
                .field(
                        "parameters",
                        Json.object()
                                .put("RegionId", region)
                                .put("ResourceId", resource)
                                .toString())
                .encode();
    }

    private static String hex(SplittableRandom random) {
        return HexFormat.of().toHexDigits(random.nextLong());
    }

    private static String pick(SplittableRandom random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
