package io.bactrian.cli.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.rpc.RpcSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlinkGuardsTest extends FlinkFixture {
    private static final String HOURLY = " --instance_id f-cn-sandbox001";
    private static final String MONTHLY = " --instance_id f-cn-sandbox002";
    private static final String EMPTY = " --instance_id f-cn-sandbox003";

    @BeforeEach
    void seed() {
        cloud.seed().setWorkTime(Duration.ZERO);
        cloud.addTag(cloud.addInstance("empty", 2), "team", "data");
    }

    static Stream<Arguments> writes() {
        return Stream.of(
                        List.of(CREATE + " --zone_id cn-hangzhou-b", "--confirm", "CreateInstance", "1.52"),
                        List.of(
                                "create_namespace --name etl --cpu 2 --memory_gb 8" + HOURLY,
                                "--confirm",
                                "CreateNamespace",
                                ""),
                        List.of(
                                "modify_spec --new_cu_count 6" + MONTHLY,
                                "--confirm_price",
                                "ModifyInstanceSpec",
                                "360"),
                        List.of(
                                "convert --target_type Subscription --period 3 --auto_renew" + HOURLY,
                                "--confirm_price",
                                "ConvertInstance",
                                "2160"),
                        List.of(
                                "convert --target_type PayAsYouGo" + MONTHLY,
                                "--confirm_price",
                                "ConvertPrepayInstance",
                                "-720"),
                        List.of("renew --period 12" + MONTHLY, "--confirm", "RenewInstance", "8640"),
                        List.of("delete" + EMPTY, "--force_confirmation", "DeleteInstance", ""),
                        List.of(
                                "modify_namespace_spec --name orders --cpu 2 --memory_gb 8 --ha true" + HOURLY,
                                "--confirm",
                                "ModifyNamespaceSpecV2",
                                ""),
                        List.of("delete_namespace --name orders" + HOURLY, "--confirm", "DeleteNamespace", ""),
                        List.of(
                                "tag_resources --resource_type vvpinstance --resource_ids f-cn-sandbox003 --tags a:b",
                                "--confirm",
                                "TagResources",
                                ""),
                        List.of(
                                "untag_resources --resource_ids f-cn-sandbox003 --tag_keys team",
                                "--confirm",
                                "UntagResources",
                                ""))
                .map(row -> Arguments.of(row.toArray()));
    }

    @ParameterizedTest
    @MethodSource("writes")
    void aWriteNeedsItsFlagIsReadBackAndIsNotRepeated(String line, String flag, String action, String price)
            throws IOException {
        Cli.Outcome refusal = ends(flink(line), "failed", "SafetyCheckRequired");
        assertThat(refusal.at("/confirmation_check/required_flag")).isEqualTo(flag);
        assertThat(refusal.at("/error/message"))
                .contains("This would", price.isEmpty() ? "Nothing was sent" : "(" + price + " CNY");
        ends(flink(line, flag, "--dry-run"), "planned");
        assertThat(cloud.calls(action)).isZero();
        assertThat(journal()).isEmpty();

        cloud.setReadLag(2);
        Cli.Outcome done = ends(flink(line, flag), "completed");
        assertThat(done.at("/confirmation_check/status")).isEqualTo("passed");
        assertThat(done.at("/verification/confirmed")).isEqualTo("true");
        assertThat(done.at("/request_id")).isNotEmpty();

        ends(flink(line, flag), "unchanged");
        assertThat(cloud.calls(action)).isEqualTo(1);
        assertThat(journal()).singleElement().satisfies(entry -> {
            assertThat(entry.at("/verification/reads").asInt()).isEqualTo(3);
            assertThat(entry.at("/verification/change").asText())
                    .isNotEmpty()
                    .isEqualTo(entry.at("/details/change").asText());
            assertThat(entry.at("/confirmation_check/provided").asBoolean()).isTrue();
        });
    }

    @ParameterizedTest
    @MethodSource("writes")
    void a200WithSuccessFalseIsAFailure(String line, String flag, String action) {
        cloud.fault(action).times(1).reply(Reply.json(200, Map.of("Success", false, "RequestId", "r-1")));
        assertThat(ends(flink(line, flag), "failed", "Unsuccessful").at("/request_id"))
                .isEqualTo("r-1");
        assertThat(cloud.calls(action)).isEqualTo(1);
        ends(flink(line, flag), "completed");
    }

    @ParameterizedTest
    @MethodSource("writes")
    void a200ThatNoReadBearsOutIsIncomplete(String line, String flag, String action) {
        cloud.fault(action).reply(Reply.json(200, Map.of("Success", true)));
        ends(flink(line, flag, "--timeout", "20ms"), "incomplete", "NotVerified");
        assertThat(cloud.calls(action)).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("writes")
    void aLostReplyIsSettledByReading(String line, String flag, String action) {
        cloud.fault(action).dropReply();
        ends(flink(line, flag), "completed");
        assertThat(cloud.calls(action)).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("writes")
    void theScopeAllowsOnlyCreates(String line, String flag, String action) {
        cli.with(Map.of("FLINK_SCOPE", "create-query"));
        if (action.startsWith("Create")) {
            ends(flink(line, flag), "completed");
        } else {
            ends(flink(line, flag, "--scope", "full"), "failed", "OperationOutOfScope");
            assertThat(cloud.calls()).isZero();
        }
    }

    @Test
    void aCommandObeysTheScopeOfTheFolderThatItRunsIn() throws Exception {
        Files.writeString(
                folder.resolve("application.properties"),
                "\uFEFFdir=C:\\users\r\ncamel.component.aliyunFlink.scope = create-query \r\n",
                StandardCharsets.UTF_16LE);
        Path wide = Files.writeString(folder.resolve("wide.properties"), "camel.component.aliyun-flink.scope=full");
        String line = "flink delete --region cn-hangzhou --force_confirmation --config " + wide.getFileName() + EMPTY;
        try (Launched command = cli.launch(line.split(" "))) {
            assertThat(ends(command.finish(), "failed", "OperationOutOfScope").at("/error/message"))
                    .contains(folder.toRealPath()
                            .resolve("application.properties")
                            .toString());
        }
    }

    @Test
    void aMistypedScopeDoesNotFailOpen() throws IOException {
        Path config =
                Files.writeString(folder.resolve("typo.properties"), "camel.component.aliyun-flink.scope=create-only");
        ends(flink("delete --force_confirmation" + EMPTY, "--config", config.toString()), "failed", "InvalidParameter");
        cli.with(Map.of("CAMEL_COMPONENT_ALIYUN_FLINK_SCOPE", "create_query"));
        assertThat(ends(flink("delete --force_confirmation" + EMPTY), "failed", "OperationOutOfScope")
                        .at("/error/remedy"))
                .contains("the variable CAMEL_COMPONENT_ALIYUN_FLINK_SCOPE");
        assertThat(cloud.writes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "create --confirm --name lab | MissingParameter | --instance-type (option instanceType), --vpc-id (option vpcId), --vswitch-id",
                "create --confirm --name lab --instance_type Subscription --vpc_id vpc-1 --vswitch_id vsw-1 --cu_count 4 | MissingParameter | --period",
                "create --confirm --name lab --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 | MissingParameter | --cu-count",
                "create --confirm --name lab --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 --cpu 4 | MissingParameter | --memory-gb",
                "create --confirm --name lab --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 --cpu 4 --memory_gb 8 | InvalidParameter | makes 16",
                "create --confirm --name Lab- --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 --cu_count 4 | InvalidParameter | lower-case",
                "create --confirm --name lab --instance_type PayAsYouGo --vpc_id vsw-1 --vswitch_id vpc-1 --cu_count 4 | InvalidParameter | vpc-",
                "create --confirm --name empty --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 --cu_count 4 | InstanceNameConflict | f-cn-sandbox003",
                "create_namespace --confirm --instance_id f-cn-sandbox001 --name big --cpu 5 --memory_gb 20 | InsufficientResources | takes 5 CPU and 20 GB, and 4 CPU and 16 GB are free",
                "create_namespace --confirm --instance_id f-cn-sandbox001 --name fat --cpu 1 --memory_gb 17 | InsufficientResources | 17 GB",
                "create_namespace --confirm --instance_id f-cn-sandbox001 --name orders --cpu 1 --memory_gb 4 | NamespaceConflict | 4 CPU and 16 GB",
                "create_namespace --confirm --instance_id f-cn-sandbox001 --name etl --cpu 0 --memory_gb 4 | InvalidParameter | 1 or more",
                "create_namespace --confirm --instance_id f-none --name etl | InstanceNotFound | f-none",
                "modify_spec --confirm_price --instance_id f-cn-sandbox001 --new_cu_count 3 | InsufficientResources | hold 4 CPU",
                "modify_spec --confirm --instance_id f-cn-sandbox001 --new_cu_count 9 | InvalidParameter | --confirm",
                "convert --confirm_price --instance_id f-cn-sandbox001 --target_type Subscription | MissingParameter | --period",
                "renew --confirm --instance_id f-cn-sandbox001 --period 1 | UnsupportedChargeType | is PayAsYouGo",
                "renew --confirm --instance_id f-cn-sandbox002 --period 4 | InvalidParameter | 1, 2, 3, 6 or 12",
                "renew --confirm --instance_id f-cn-sandbox002,f-cn-sandbox002 --period 1 | InvalidParameter | twice",
                "renew --confirm --instance_id f-cn-sandbox002 --period 1 --max-price 719.99 | PriceExceeded | 720 CNY",
                "renew --confirm --instance_id f-cn-sandbox002 --period 1 --max-price= | InvalidParameter | not an amount",
                "delete --force_confirmation --instance_id f-cn-sandbox002 | UnsupportedChargeType | is Subscription",
                "delete --force_confirmation --instance_id f-cn-sandbox001 | NamespaceAssociationExists | orders",
                "modify_namespace_spec --confirm --instance_id f-cn-sandbox001 --name none --cpu 1 --memory_gb 4 | NamespaceNotFound | none",
                "modify_namespace_spec --confirm --instance_id f-cn-sandbox001 --name orders --cpu 9 --memory_gb 36 | InsufficientResources | 8 CPU and 32 GB are free",
                "modify_namespace_spec --confirm --instance_id f-cn-sandbox001 --name orders --cpu 1 --memory_gb 4 --guaranteed_cpu 1 | MissingParameter | --guaranteed-memory-gb",
                "tag_resources --confirm --resource_ids f-cn-sandbox001 --tags team | InvalidParameter | key:value",
                "tag_resources --confirm --resource_ids f-cn-sandbox001 --tags a:b --resource_type ecs | InvalidParameter | vvpinstance",
                "untag_resources --confirm --resource_ids f-cn-sandbox001 --tag_keys , | MissingParameter | --tag-keys"
            })
    void aPreCheckRefusesAndSaysWhy(String line, String code, String said) throws IOException {
        assertThat(ends(flink(line), "failed", code).at("/error/message")).contains(said);
        assertThat(cloud.writes()).isEmpty();
        assertThat(journal()).isEmpty();
    }

    @Test
    void aPayAsYouGoResizeIsQuotedAtItsNewRateAndKeepsItsSecondZone() {
        rewrite(
                "DescribeInstances",
                reply -> ((ObjectNode) reply.at("/Instances/0"))
                        .put("Ha", true)
                        .<ObjectNode>set(
                                "HaResourceSpec", Json.object().put("Cpu", 2).put("MemoryGB", 8))
                        .set("HaVSwitchIds", Json.array().add("vsw-2")));
        Map<String, String> sent = new ConcurrentHashMap<>();
        cloud.fault("ModifyInstanceSpec").with((request, service) -> {
            sent.putAll(RpcSandbox.callOf(request).form().values());
            return service.get();
        });
        Cli.Outcome done =
                ends(flink("modify_spec --confirm_price --new_cu_count 10 --max-price 4" + HOURLY), "completed");

        assertThat(done.at("/data/quote/amount")).isEqualTo("3.8");
        assertThat(sent)
                .containsEntry("Ha", "true")
                .containsEntry("HaVSwitchIds", "[\"vsw-2\"]")
                .containsEntry("HaResourceSpec", "{\"Cpu\":2,\"MemoryGB\":8}");
    }

    @Test
    void aCeilingNeedsAQuote() {
        String renew = "renew --confirm --period 1" + MONTHLY;
        cloud.fault("QueryRenewInstancePrice")
                .times(1)
                .reply(Reply.json(
                        200, Map.of("Success", true, "PriceInfo", Map.of("Code", "PRICE.BUSY", "TradeAmount", 0))));
        ends(flink(renew + " --max-price 9999"), "failed", "PriceUnavailable");
        cloud.fault("QueryRenewInstancePrice")
                .times(1)
                .reply(Reply.json(
                        200, Map.of("Success", true, "PriceInfo", Map.of("Code", "ORDER.INST_HAS_UNPAID_ORDER"))));
        ends(flink(renew), "failed", "UnpaidOrder");
        cloud.deny("QueryRenewInstancePrice");
        ends(flink(renew + " --max-price 9999"), "failed", "PriceUnavailable");
        assertThat(ends(flink(renew.replace(" --confirm", "")), "failed", "SafetyCheckRequired")
                        .at("/data/quote/problem"))
                .contains("Forbidden.RAM");
        assertThat(cloud.writes()).isEmpty();

        cloud.allow("QueryRenewInstancePrice");
        ends(flink(renew + " --max_price 720"), "completed");
    }

    @Test
    void aNamespaceInUseOrOfUnknownUseIsKept() {
        String delete = "delete_namespace --confirm --name orders" + HOURLY;
        cloud.runJobs("f-cn-sandbox001", "orders", 2.5);
        ends(flink(delete + " --confirm_no_running_jobs"), "failed", "NamespaceInUse");
        ends(
                flink("modify_namespace_spec --confirm --name orders --cpu 2 --memory_gb 16" + HOURLY),
                "failed",
                "NamespaceInUse");

        cloud.runJobs("f-cn-sandbox001", "orders", 0);
        rewrite(
                "DescribeNamespaces",
                reply -> reply.path("Namespaces").forEach(each -> ((ObjectNode) each).remove("ResourceUsed")));
        ends(flink(delete), "failed", "PrecheckRequired");
        assertThat(cloud.writes()).isEmpty();
        ends(flink(delete + " --confirm_no_running_jobs"), "completed");
    }

    @Test
    void deleteShowsWhatWouldBeLostAndSparesANamespaceThatOnlySoundsBuiltIn() {
        assertThat(column(flink("delete" + EMPTY), "/data/lost/namespaces", "/name"))
                .containsExactly("empty-default");
        cloud.addNamespace("f-cn-sandbox003", "my-default", 1);
        ends(flink("delete --force_confirmation" + EMPTY), "failed", "NamespaceAssociationExists");
    }

    @Test
    void whatANamespaceResizeLeavesOutStays() {
        cloud.addNamespace("f-cn-sandbox002", "etl", 2);
        String resize = "modify_namespace_spec --confirm --name etl" + MONTHLY;
        ends(flink(resize + " --cpu 0 --memory_gb 0 --guaranteed_cpu 3 --guaranteed_memory_gb 12 --ha"), "completed");
        ends(flink(resize + " --cpu 6 --memory_gb 52"), "completed");

        JsonNode etl = cloud.namespaces("f-cn-sandbox002").get("etl");
        assertThat(List.of(
                        etl.at("/GuaranteedResourceSpec/Cpu").asText(),
                        etl.at("/ElasticResourceSpec/MemoryGB").asText(),
                        etl.at("/Ha").asText()))
                .containsExactly("3", "52", "true");
    }

    @Test
    void sizesThatTheServiceDoesNotShow() {
        rewrite("DescribeNamespaces", reply -> ((ObjectNode) reply.at("/Namespaces/0")).remove("ResourceSpec"));
        ends(
                flink("convert --confirm_price --target_type Subscription --period 1" + HOURLY),
                "failed",
                "InvalidNamespaceSpec");

        rewrite(
                "DescribeInstances",
                reply -> reply.path("Instances").forEach(each -> ((ObjectNode) each).remove("ResourceSpec")));
        ends(flink("create_namespace --confirm --name big --cu_count 99" + HOURLY), "failed", "Resource.NotEnough");
        ends(flink(CREATE + " --confirm"), "completed");
    }

    @Test
    void onlyARunningInstanceIsChanged() {
        cloud.setState("f-cn-sandbox003", "EXCEPTION");
        ends(flink("create_namespace --confirm --name etl" + EMPTY), "not_ready", "NotReady");
        cloud.fault("CreateNamespace").refuse(400, "Busy", "A resource adjustment is in progress.");
        ends(flink("create_namespace --confirm --name etl" + HOURLY), "not_ready", "Busy");
        assertThat(cloud.calls("CreateNamespace")).isEqualTo(1);
    }

    @Test
    void alreadyExistsIsSuccessOnlyIfTheReadBackMatches() {
        for (int cu : List.of(1, 2)) {
            String name = "raced-" + cu;
            cloud.fault("CreateNamespace").times(1).with((request, service) -> {
                cloud.addNamespace("f-cn-sandbox001", name, cu);
                return service.get();
            });
            Cli.Outcome outcome = flink("create_namespace --confirm --cu_count 1 --name " + name + HOURLY);
            ends(outcome, cu == 1 ? "completed" : "failed", cu == 1 ? "" : "Namespace.AlreadyExists");
        }
    }

    @Test
    void aFreeWriteBehindALongLagIsIncompleteUntilReadsCatchUp() {
        cloud.setReadLag(5);
        String line = "tag_resources --confirm --tags env:prod" + HOURLY;
        ends(flink(line), "incomplete", "NotVerified");
        flink(line);
        ends(flink(line), "unchanged");
    }

    @Test
    void tagsStayText() {
        String value = "a+b %20 & #1 数据:${body} {{x}}";
        ends(flink("tag_resources --confirm" + HOURLY, "--tags", "备注:" + value + ", empty:"), "completed");
        assertThat(cloud.tags("f-cn-sandbox001")).isEqualTo(Map.of("备注", value, "empty", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\": \"b,c\"}", "[{\"Key\": \"a\", \"Value\": \"b,c\"}]", "[\"a:b,c\"]"})
    void listsAndTagsMayBeGivenAsJson(String tags) {
        String ids = "[\"f-cn-sandbox001\", \"f-cn-sandbox002\"]";
        ends(flink("tag_resources --confirm", "--resource_ids", ids, "--tags", tags), "completed");
        assertThat(cloud.tags("f-cn-sandbox002")).isEqualTo(Map.of("a", "b,c"));

        ends(flink("untag_resources --confirm", "--resource_ids", ids, "--tag_keys", "[\"a\"]"), "completed");
        assertThat(cloud.tags("f-cn-sandbox002")).isEmpty();
    }
}
