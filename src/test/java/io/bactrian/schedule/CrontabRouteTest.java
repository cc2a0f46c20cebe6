package io.bactrian.schedule;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Processor;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.quartz.QuartzComponent;
import org.apache.camel.spi.Registry;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.TriggerKey;

class CrontabRouteTest extends CamelTestSupport {
    private static final TriggerKey TRIGGER = new TriggerKey("job", "bactrian");
    private static final String TEMPLATE = """
            - routeTemplate:
                id: scheduled
                parameters:
                  - name: schedule
                  - {name: timeZone, required: false}
                  - {name: catchUp, required: false}
                from:
                  uri: "crontab:test"
                  parameters: {schedule: "RAW({{schedule}})", timeZone: "{{?timeZone}}", catchUp: "{{?catchUp}}", clustered: true}
                  steps:
                    - process: {ref: work}
            """;

    @TempDir
    Path folder;

    private final List<String> runs = new CopyOnWriteArrayList<>();
    private volatile Processor work = exchange -> {};

    @Override
    protected void bindToRegistry(Registry registry) {
        registry.bind("dataDir", new DataDir(folder));
        registry.bind("work", (Processor) exchange -> {
            runs.add(exchange.getMessage().getHeader(CrontabConstants.SCHEDULED_TIME, String.class));
            work.process(exchange);
        });
    }

    @Override
    protected RoutesBuilder createRouteBuilder() {
        return new RouteBuilder() {
            @Override
            public void configure() {
                from("crontab:first?schedule=@reboot").routeId("at-start").to("mock:started");
            }
        };
    }

    @Test
    void aRouteThatStartsWithTheContextRunsAndRecordsItsOutcome() {
        eventually().until(() -> JobBoard.of(context).job("at-start").lastRun().isPresent());
        assertThat(JobBoard.of(context).job("at-start").lastRun().orElseThrow().status())
                .isEqualTo("completed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 3 */2 1,2 mon-fri|Asia/Shanghai", "0 0 3 ? * 6#3|Etc/GMT+8", "@daily|+08:00"})
    void aTemplatesScheduleAndZoneReachQuartzUnchanged(String schedule, String zone) throws Exception {
        start(Map.of("schedule", schedule, "timeZone", zone));

        assertThat(trigger().getDescription()).isEqualTo(schedule + " (" + zone + ")");
        eventually()
                .untilAsserted(() -> assertThat(nextRun())
                        .isEqualTo(
                                Timetable.of(schedule, zone).next(Instant.now()).orElseThrow()));
    }

    @Test
    void aSlowRunIsNeverOverlappedAndIsFollowedByOneLateRun() throws Exception {
        CountDownLatch freed = new CountDownLatch(1);
        work = exchange -> freed.await();
        start(Map.of("schedule", "* * * * * ?"));
        eventually().until(() -> !runs.isEmpty());

        job().schedule().orElseThrow().runNow();
        eventually().until(() -> nextRun().isBefore(Instant.now().minusSeconds(2)));
        assertThat(runs).hasSize(1);
        Instant end = Instant.now();
        freed.countDown();

        eventually().until(() -> runs.stream().map(Instant::parse).anyMatch(end::isBefore));
        assertThat(runs.stream().map(Instant::parse).filter(time -> !time.isAfter(end)))
                .as("the slow run, the one that was asked for, and one for all the times that passed")
                .hasSize(3);
    }

    @Test
    void aPausedTriggerIsOverdueUntilItIsResumed() throws Exception {
        start(Map.of("schedule", "* * * * * ?"));

        scheduler().pauseTrigger(TRIGGER);
        eventually().until(() -> nextRun().isBefore(Instant.now().minusMillis(500)));

        scheduler().resumeTrigger(TRIGGER);
        eventually().until(() -> nextRun().isAfter(Instant.now()));
    }

    @Test
    void aRunThatFiresEarlyIsNotMadeUpAtTheNextStart() throws Exception {
        start(Map.of("schedule", Yearly.SCHEDULE));
        Instant due = nextRun();

        ((CrontabConsumer) context.getRoute("job").getConsumer()).run(due);

        assertThat(state(Yearly.SCHEDULE).doneUntil()).contains(due);
    }

    @Test
    void runNowRecordsAFailureAndTheNextProcessRemembersIt() throws Exception {
        work = exchange -> exchange.setException(new IllegalStateException("out of paper"));
        start(Map.of("schedule", Yearly.SCHEDULE));
        job().schedule().orElseThrow().runNow();
        eventually().until(() -> job().lastRun().isPresent());
        context.getRouteController().stopRoute("job");
        assertThat(job().schedule()).isEmpty();
        JobBoard.of(context).remove("job");
        context.getRouteController().startRoute("job");
        assertThat(job().lastRun().orElseThrow())
                .extracting("success", "message")
                .containsExactly(false, "A step failed with IllegalStateException.");
    }

    @Test
    void manyMissedRunsAreMadeUpOnce() throws Exception {
        wasDownForYears(Yearly.SCHEDULE);
        start(Map.of("schedule", Yearly.SCHEDULE));
        eventually().until(() -> job().lastRun().isPresent());
        context.getRouteController().stopRoute("job");
        context.getRouteController().startRoute("job");
        assertNothingIsDue();
        assertThat(runs).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, true"})
    void nothingIsMadeUpWhenSwitchedOffOrAfterTheScheduleChanged(boolean changed, String catchUp) throws Exception {
        wasDownForYears(changed ? "@monthly" : Yearly.SCHEDULE);
        start(Map.of("schedule", Yearly.SCHEDULE, "catchUp", catchUp));
        assertNothingIsDue();
        assertThat(runs).isEmpty();
    }

    @Test
    void aRunThatAStopCutsShortIsStillOwed() throws Exception {
        Instant lastDone = wasDownForYears(Yearly.SCHEDULE);
        work = exchange -> new CountDownLatch(1).await();
        start(Map.of("schedule", Yearly.SCHEDULE));
        eventually().until(() -> runs.size() == 1);
        context.getRouteController().stopRoute("job", 1, TimeUnit.SECONDS);
        eventually().until(() -> job().lastRun().isPresent());
        assertThat(state(Yearly.SCHEDULE).doneUntil()).contains(lastDone);
    }

    private void assertNothingIsDue() throws Exception {

        assertThat(trigger().getPreviousFireTime()).isNull();
        assertThat(trigger().getNextFireTime()).isInTheFuture();
    }

    private Scheduler scheduler() {
        return context.getComponent("quartz", QuartzComponent.class).getScheduler();
    }

    private Trigger trigger() throws SchedulerException {
        return scheduler().getTrigger(TRIGGER);
    }

    private Instant nextRun() {
        return job().schedule().orElseThrow().nextRun().orElseThrow();
    }

    private Instant wasDownForYears(String schedule) {
        Instant lastDone = Instant.now().minus(Duration.ofDays(1500));
        state(schedule).save(lastDone, Optional.empty());
        return lastDone;
    }

    private ScheduleState state(String schedule) {
        return new ScheduleState(new DataDir(folder), "job", Timetable.of(schedule, null));
    }

    private void start(Map<String, Object> parameters) throws Exception {
        PluginHelper.getRoutesLoader(context).loadRoutes(ResourceHelper.fromString("template.yaml", TEMPLATE));
        context.addRouteFromTemplate("job", "scheduled", parameters);
    }

    private JobMonitor job() {
        return JobBoard.of(context).job("job");
    }
}
