package io.bactrian.dataworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.dataworks.StagePlan;
import io.bactrian.testing.Patience;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.Test;

class DataWorksDeployRouteTest extends DataWorksRouteFixture {
    private static final String SELDOM = "0 2 29 2 *";

    private static JobMonitor addDeploy(CamelContext to, Map<String, Object> more) throws Exception {
        Map<String, Object> parameters = new HashMap<>(Map.of("objectIds", A, "schedule", SELDOM));
        parameters.putAll(more);
        return addJob(to, "dataworks-deploy", parameters);
    }

    private static void fire(JobMonitor job) {
        job.schedule().orElseThrow().runNow();
    }

    @Test
    void aFiringDeploysWithItsTextUnchangedAndIsCounted() throws Exception {
        String text = "a+b %41 & #c 发布 ${body}";
        JobMonitor job = addDeploy(context, Map.of("objectIds", A + ", " + B, "description", text, "timeout", "2m"));

        fire(job);

        awaitResults("completed");
        assertThat(results.get(0).at("/data/runs/1/description").asText()).endsWith("] " + text);
        assertThat(job.values("dataworks_calls").getSum()).isEqualTo(cloud.calls());
        assertThat(job.values("dataworks_deployments").getSum()).isEqualTo(2);
    }

    @Test
    void aRouteGoesOnAfterApprovalAcrossARestartWithNoExchangeWaiting() throws Exception {
        node.pipeline(StagePlan.standard(StagePlan.Approval.SILENT));
        JobMonitor job = addDeploy(context, Map.of());
        fire(job);
        awaitResults("awaiting_approval");
        Patience.eventually().until(() -> context.getInflightRepository().size() == 0);
        Patience.eventually()
                .until(() -> job.values("dataworks_awaiting_approval").getSum() == 1);

        JobMonitor later = addDeploy(restart(), Map.of());
        cloud.approve(runId(0));

        awaitResults("awaiting_approval", "completed");
        assertThat(results.get(1).at("/data/runs/0/description").asText()).endsWith("]");
        assertThat(cloud.runs()).hasSize(1);
        assertThat(later.lastRun().orElseThrow().success()).isTrue();
        Patience.eventually()
                .until(() -> later.values("dataworks_open_deployments").getSum() == 0);
    }

    @Test
    void aFiringThatJoinsAnOpenReleaseIsNotCompletedByItsOlderRun() throws Exception {
        node.pipeline(StagePlan.standard(StagePlan.Approval.SILENT));
        JobMonitor job = addDeploy(context, Map.of());
        fire(job);
        awaitResults("awaiting_approval");
        Patience.eventually().until(() -> context.getInflightRepository().size() == 0);
        fire(job);
        awaitResults("awaiting_approval", "awaiting_approval");

        cloud.approve(runId(0));

        awaitResults("awaiting_approval", "awaiting_approval", "incomplete");
        assertThat(DataWorksFixture.code(results.get(2))).isEqualTo("EarlierReleaseFinished");
        assertThat(cloud.runs()).hasSize(1);

        node.pipeline(StagePlan.simple());
        fire(job);
        awaitResults("awaiting_approval", "awaiting_approval", "incomplete", "completed");
        assertThat(cloud.runs()).hasSize(2);
    }

    @Test
    void aFiringThatTakesUpARunLeftOpenIsNotCompletedByIt() throws Exception {
        cloud.deny("ExecPipelineRunStage");
        JobMonitor job = addDeploy(context, Map.of());
        fire(job);
        awaitResults("failed");
        Patience.eventually().until(() -> context.getInflightRepository().size() == 0);
        cloud.allow("ExecPipelineRunStage");

        fire(job);

        awaitResults("failed", "incomplete");
        assertThat(cloud.isOnline(A)).isTrue();
    }

    @Test
    void aRouteWaitsOutTheWindowEvenAcrossARestart() throws Exception {
        setClock("23:40:00");
        JobMonitor job = addDeploy(context, Map.of());
        fire(job);
        Patience.eventually()
                .until(() -> job.values("dataworks_open_deployments").getSum() == 1);
        assertThat(results).isEmpty();

        addDeploy(restart(), Map.of());
        assertThat(cloud.calls()).isZero();
        clockOffset.addAndGet(Duration.ofMinutes(20).toMillis());

        Patience.eventually()
                .until(() -> results.stream()
                        .anyMatch(result -> result.path("success").asBoolean()));
        assertThat(cloud.runs()).hasSize(1);
    }

    @Test
    void aSpentBudgetHoldsTheJobUntilTheNextDay() throws Exception {
        JobMonitor job = addDeploy(context, Map.of("dailyBudget", "5"));
        fire(job);
        awaitResults("not_ready");
        Patience.eventually()
                .untilAsserted(() ->
                        assertThat(job.holdReasons()).singleElement().asString().contains("budget of 5"));

        clockOffset.addAndGet(Duration.ofHours(14).toMillis());

        awaitResults("not_ready", "completed");
        Patience.eventually().until(() -> job.holdReasons().isEmpty());
    }

    @Test
    void aUsersOwnRouteTakesAReleaseAsItsBodyAndFailsWithItsRun() throws Exception {
        RouteBuilder.addRoutes(
                context,
                routes -> routes.from("direct:release")
                        .to("aliyun-dataworks:10001?operation=deploy")
                        .to("aliyun-dataworks:10001?operation=items"));

        assertThat(template.requestBody("direct:release", "objectIds: [" + A + "]", String.class))
                .contains("\"items\"", "load_orders");

        node.stage("PROD").fails("no resource group");
        Exchange failed = template.request(
                "direct:release", exchange -> exchange.getMessage().setBody(Map.of("objectIds", List.of(A))));
        assertThat(failed.getException()).isInstanceOf(Failure.class).hasMessageContaining("no resource group");
    }

    @Test
    void badOptionsStopARouteFromStarting() {
        for (String option :
                List.of("pollInterval=0", "window=late", "windowTimeZone=Beijing", "objectIds=RAW([1.5])")) {
            assertThatThrownBy(() -> context.getEndpoint("aliyun-dataworks:10001?" + option))
                    .hasCauseInstanceOf(Failure.class);
        }
    }

    @Test
    void theExamplesRun() throws Exception {
        cloud.addNode(10001, "5", "broken").stage("BUILD_PACKAGE").fails("syntax");
        cloud.startRun("5");
        List<String> logged = new CopyOnWriteArrayList<>();
        context.getCamelContextExtension().addLogListener((exchange, logger, line) -> {
            logged.add(line);
            return line;
        });
        for (String file : List.of("nightly.yaml", "failed-runs.xml")) {
            PluginHelper.getRoutesLoader(context)
                    .loadRoutes(ResourceHelper.resolveMandatoryResource(context, "file:examples/dataworks/" + file));
        }

        fire(JobBoard.of(context).job("nightly-deploy"));
        fire(JobBoard.of(context).job("failed-runs"));

        Patience.eventually().until(() -> cloud.isOnline(A) && cloud.isOnline(B));
        Patience.eventually().untilAsserted(() -> assertThat(logged).anyMatch(line -> line.contains(runId(0))));
    }

    @Test
    void aRunThatOutlastsItsTimeoutHoldsTheJobUntilItEnds() throws Exception {
        node.stage("PROD").takes(Duration.ofHours(1));
        JobMonitor job = addDeploy(context, Map.of("timeout", "50ms"));
        fire(job);
        Patience.eventually()
                .untilAsserted(() ->
                        assertThat(job.holdReasons()).singleElement().asString().contains("stage PROD is Running"));

        cloud.end(runId(0), "Cancel");

        Patience.eventually().until(() -> job.holdReasons().isEmpty());
    }

    @Test
    void aReleaseOutlivesARefusalOfItsRole() throws Exception {
        node.pipeline(StagePlan.standard(StagePlan.Approval.SILENT));
        fire(addDeploy(context, Map.of()));
        awaitResults("awaiting_approval");
        CamelContext refused = restart();
        DataWorksConfiguration options = refused.getComponent(DataWorksConstants.SCHEME, DataWorksComponent.class)
                .getConfiguration();
        options.setRoleArn("acs:ram::1000000000000000:role/sandbox");
        // The DataWorks sandbox refuses whatever is meant for STS.
        options.setStsEndpoint(cloud.url());
        JobMonitor job = addDeploy(refused, Map.of());
        Patience.eventually()
                .untilAsserted(() -> assertThat(job.holdReasons()).anyMatch(reason -> reason.contains("STS refused")));
        refused.stop();

        addDeploy(restart(), Map.of());
        cloud.approve(runId(0));

        Patience.eventually().until(() -> cloud.isOnline(A));
        assertThat(cloud.runs()).hasSize(1);
    }
}
