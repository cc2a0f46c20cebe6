package io.bactrian.cli.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FlinkBatchTest extends FlinkFixture {
    private String one;
    private String two;
    private String three;

    @BeforeEach
    void addInstances() {
        one = subscription("one");
        two = subscription("two");
        three = subscription("three");
    }

    private Cli.Outcome tag(String flags, String... ids) {
        return flink("tag_resources --tags team:data --resource_ids " + String.join(",", ids) + flags);
    }

    @Test
    void itemsKeepTheirOrderAndGoOnAfterAFailure() {
        cloud.addTag(two, "team", "data");
        Cli.Outcome outcome = ends(tag(" --confirm", three, "f-none", two, one), "incomplete", "InstanceNotFound");

        assertThat(column(outcome, "/data/items", "/instance_id")).containsExactly(three, "f-none", two, one);
        assertThat(column(outcome, "/data/items", "/status"))
                .containsExactly("completed", "failed", "unchanged", "completed");
        assertThat(column(outcome, "/data/items", "/verification/seen/team"))
                .containsExactly("data", "", "data", "data");
        assertThat(cloud.writes()).extracting(FlinkSandbox.Write::instanceId).containsExactly(three, one);
    }

    @Test
    void allOrNothingChecksEveryItemFirst() {
        Cli.Outcome outcome =
                ends(tag(" --confirm --all-or-nothing", one, "f-none", two), "failed", "InstanceNotFound");
        assertThat(column(outcome, "/data/items", "/error/code"))
                .containsExactly("Skipped", "InstanceNotFound", "Skipped");
        assertThat(cloud.writes()).isEmpty();
    }

    @Test
    void allOrNothingStopsAtItsFirstFailure() {
        cloud.fault("TagResources").skip(1).refuse(403, "Forbidden.RAM", "No.");
        Cli.Outcome outcome = ends(tag(" --confirm --all_or_nothing", one, two, three), "incomplete", "Forbidden.RAM");
        assertThat(column(outcome, "/data/items", "/error/code")).containsExactly("", "Forbidden.RAM", "Skipped");
        assertThat(cloud.calls("TagResources")).isEqualTo(2);
    }

    @Test
    void theCeilingIsForTheWholeBatchAndARerunRenewsOnlyTheRest() {
        String renew = "renew --confirm --period 1 --max-price 1500 --instance_id " + String.join(",", one, two, three);
        ends(flink(renew + " --all-or-nothing"), "failed", "PriceExceeded");
        assertThat(cloud.orders()).isEmpty();

        assertThat(column(flink(renew), "/data/items", "/status")).containsExactly("completed", "completed", "failed");
        assertThat(column(flink(renew), "/data/items", "/status"))
                .containsExactly("unchanged", "unchanged", "completed");
        assertThat(cloud.orders()).extracting(FlinkSandbox.Write::instanceId).containsExactly(one, two, three);
    }
}
