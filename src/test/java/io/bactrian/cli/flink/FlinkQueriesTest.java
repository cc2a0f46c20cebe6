package io.bactrian.cli.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FlinkQueriesTest extends FlinkFixture {
    @Test
    void listsOfSeveralPagesAreReadWhole() {
        String first = cloud.addInstance("first", 400);
        for (int i = 0; i < 204; i++) {
            cloud.addTag(cloud.addInstance("lab-" + i, 1), "number", String.valueOf(i));
            cloud.addNamespace(first, "space-" + i, 1);
        }
        cloud.addInstance("lab", 4);

        assertThat(column(flink("describe"), "/data/instances", "/name"))
                .hasSize(206)
                .endsWith("lab");
        Cli.Outcome namespaces = flink("describe_namespaces --instance_id " + first);
        assertThat(namespaces.at("/data/total_count")).isEqualTo("205");
        assertThat(namespaces.at("/data/capacity/free/cpu")).isEqualTo("196");
        assertThat(column(flink("list_tags --resource_type vvpinstance"), "/data/tags", "/value"))
                .hasSize(204)
                .doesNotHaveDuplicates();
        // The name filter matches 205 instances, and the real namesake is on the third page.
        ends(flink(CREATE + " --confirm"), "unchanged");
    }

    @Test
    void aListThatShrinksBetweenPagesIsReadAgain() {
        String first = cloud.addInstance("lab-first", 1);
        IntStream.range(0, 99).forEach(i -> cloud.addInstance("lab-" + i, 1));
        cloud.addInstance("lab", 4);
        cloud.fault("DescribeInstances").skip(1).times(1).with((request, service) -> {
            ObjectNode reply = (ObjectNode) Json.parse(new String(service.get().body(), UTF_8));
            return Reply.json(
                    200, reply.put("TotalCount", 100).put("TotalPage", 1).set("Instances", Json.array()));
        });

        assertThat(ends(flink(CREATE + " --confirm"), "unchanged").at("/data/instance_id"))
                .isNotEqualTo(first);
    }

    @Test
    void onlyTheListOfRegionsNeedsNoRegion() {
        assertThat(column(cli.run("flink", "describe_regions"), "/data/regions", "/region_name"))
                .contains("华东1（杭州）");
        assertThat(column(flink("describe-zones"), "/data/zones", ""))
                .containsExactly("cn-hangzhou-a", "cn-hangzhou-b");
        long calls = cloud.calls();

        cli.with(Map.of("ALIBABA_CLOUD_REGION_ID", "cn-hangzhou"));
        for (String line : List.of(
                "describe",
                "describe_zones",
                "list_tags",
                "inventory",
                CREATE + " --confirm",
                "delete --instance_id f-1")) {
            assertThat(ends(cli.run(("flink " + line).split(" ")), "failed", "MissingParameter")
                            .at("/error/message"))
                    .contains("region");
        }
        assertThat(cloud.calls()).isEqualTo(calls);
    }

    @Test
    void storageKeysAppearInNoOutputAndNoFile() throws IOException {
        String id = cloud.addInstance("old", 4);
        assertThat(cloud.instances("old").toString()).contains(FlinkSandbox.STORAGE_KEY);
        StringBuilder said = new StringBuilder();
        for (String line : List.of(
                "describe",
                "inventory",
                "delete --instance_id " + id,
                CREATE + " --confirm",
                CREATE.replace("lab", "old") + "4")) {
            said.append(flink(line)).append(flink(line, "--output", "table"));
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                said.append(Files.readString(file));
            }
        }
        assertThat(said)
                .contains(id, "InstanceNameConflict", "\"order_id\"")
                .doesNotContain(FlinkSandbox.STORAGE_KEY, "OssInfo");
    }

    @Test
    void aQueryRepeatsOnceAndOnlyAfterATransientError() {
        cloud.fault("DescribeInstances").times(2).refuse(400, "Throttling", "Slow down.");
        ends(flink(CREATE), "failed", "Throttling");
        assertThat(cloud.calls("DescribeInstances")).isEqualTo(2);

        cloud.fault("DescribeInstances").times(1).dropReply();
        ends(flink(CREATE), "failed", "SafetyCheckRequired");

        cloud.deny("DescribeInstances");
        assertThat(ends(flink("describe"), "failed", "Forbidden.RAM").at("/error/remedy"))
                .contains("stream:DescribeVvpInstances");
        assertThat(cloud.calls("DescribeInstances")).isEqualTo(5);
    }

    @Test
    void aReplyThatDoesNotClaimSuccessIsNoEmptyList() {
        cloud.fault("DescribeInstances")
                .times(1)
                .reply(Reply.json(200, Map.of("Success", false, "Instances", List.of())));
        ends(flink("describe"), "failed", "Unsuccessful");

        cloud.fault("DescribeInstances").reply(Reply.json(200, Map.of("hello", "proxy")));
        ends(flink(CREATE + " --confirm"), "failed", "NoReply");
        assertThat(cloud.calls("CreateInstance")).isZero();
    }

    @Test
    void aTerminalGetsATable() {
        cloud.seed();
        cli.onTerminal();
        assertThat(flink("inventory").out())
                .containsPattern("streaming +RUNNING +PayAsYouGo +2 +4 CPU, 16 GB")
                .contains("DAYS_TO_EXPIRY");
    }

    @Test
    void anUnknownIdAndAMissingOperationAreNamed() {
        ends(flink("describe_namespaces --instance_id f-none"), "failed", "InstanceNotFound");
        assertThat(ends(cli.run("flink"), "failed", "MissingParameter").at("/error/remedy"))
                .contains("untag-resources");
    }

    @Test
    void aListThatEndsShortOfItsCountBuysNothing() {
        cloud.addInstance("lab", 4);
        rewrite("DescribeInstances", reply -> ((ObjectNode) reply).putArray("Instances"));

        ends(flink("describe"), "failed", "ListChanged");
        ends(flink(CREATE + " --confirm"), "failed", "ListChanged");
        assertThat(cloud.calls("CreateInstance")).isZero();
    }
}
