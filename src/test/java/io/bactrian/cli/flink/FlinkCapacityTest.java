package io.bactrian.cli.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.testing.Cli;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Built-in namespaces, the kinds of CU, and what a conversion buys. */
class FlinkCapacityTest extends FlinkFixture {
    private static final String SUBSCRIBE = "convert --target_type Subscription --period 1 --instance_id ";

    @Test
    void onlyTheTwoExactNamesAreBuiltIn() {
        String theirs = cloud.addInstance("v", 4);
        cloud.addNamespace(theirs, "team-default", 1);
        ends(flink("delete_namespace --confirm --name v-default --instance_id " + theirs), "completed");
        ends(flink("delete --force_confirmation --instance_id " + theirs), "failed", "NamespaceAssociationExists");

        String spanning = cloud.addInstance("w", 4);
        cloud.addCrossZone(spanning, 2);
        ends(flink("delete --force_confirmation --instance_id " + spanning), "completed");
    }

    @Test
    void crossZoneCusAreAPoolOfTheirOwn() {
        String id = subscription("w");
        cloud.addCrossZone(id, 8);
        String create = "create_namespace --confirm --instance_id " + id;

        ends(flink(create + " --name safe --ha --cu_count 6"), "completed");
        ends(flink(create + " --name plain --cu_count 3"), "completed");
        assertThat(ends(flink(create + " --name more --ha --cu_count 3"), "failed", "InsufficientResources")
                        .at("/error/message"))
                .contains("cross-zone", "2 CPU and 8 GB are free");
        ends(
                flink("modify_namespace_spec --confirm --name plain --cu_count 0 --ha --instance_id " + id),
                "failed",
                "InsufficientResources");
        ends(flink("modify_spec --confirm_price --new_cu_count 3 --instance_id " + id), "completed");

        Cli.Outcome shown = flink("describe_namespaces --instance_id " + id);
        assertThat(List.of(shown.at("/data/capacity/free/cpu"), shown.at("/data/cross_zone_capacity/free/cpu")))
                .containsExactly("0", "2");
    }

    @Test
    void elasticCusComeOnTopOfASubscriptionUpToTheirCeiling() {
        String id = subscription("w");
        cloud.addElastic(id, 10);
        cloud.addNamespace(id, "etl", 1);
        rewrite(
                "DescribeNamespaces",
                reply -> reply.path("Namespaces").forEach(each -> ((ObjectNode) each).remove("ResourceSpec")));
        String resize = "modify_namespace_spec --confirm --name etl --instance_id " + id + " --cu_count ";

        assertThat(ends(flink(resize + 11), "failed", "InsufficientResources").at("/error/message"))
                .contains("elastic");
        ends(flink(resize + 10), "completed");
        ends(flink("create_namespace --confirm --name adhoc --cu_count 3 --instance_id " + id), "completed");
    }

    @Test
    void aConversionSaysHowManyCusItBuysAndTakesOtherCounts() {
        String id = cloud.addInstance("w", 1000);
        cloud.addNamespace(id, "etl", 500);
        cloud.runJobs(id, "etl", 3);

        assertThat(ends(flink(SUBSCRIBE + id), "failed", "SafetyCheckRequired").at("/error/message"))
                .contains("buying 500 CU", "--namespace-cus w-default:0,etl:500", "90000 CNY");
        String confirmed = SUBSCRIBE + id + " --confirm_price --namespace-cus ";
        assertThat(ends(flink(confirmed + "elt:4"), "failed", "NamespaceNotFound")
                        .at("/error/remedy"))
                .contains("\"etl\"");
        ends(flink(confirmed + "etl:2"), "failed", "NamespaceInUse");
        ends(flink(confirmed + "etl:four"), "failed", "InvalidParameter");
        ends(flink(SUBSCRIBE + cloud.addInstance("bare", 8) + " --confirm_price"), "failed", "InvalidNamespaceSpec");

        assertThat(ends(flink(confirmed + "etl:4,w-default:1"), "completed").at("/data/subscribed/cpu"))
                .isEqualTo("5");
        assertThat(cloud.orders())
                .containsExactly(new FlinkSandbox.Write("ConvertInstance", id, new BigDecimal("900.00")));
    }

    @Test
    void aPayAsYouGoQuoteIsPerHourAndARefusedOneNamesThePolicy() {
        assertThat(flink(CREATE).at("/error/message")).contains("1.52 CNY per hour");

        cloud.deny("QueryCreateInstancePrice");
        assertThat(ends(flink(CREATE + " --confirm --max-price 5"), "failed", "PriceUnavailable")
                        .at("/error/message"))
                .contains("AliyunStreamReadOnlyAccess");
    }
}
