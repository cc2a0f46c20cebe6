package io.bactrian.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.change.Status;
import io.bactrian.core.Durations;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.testing.FakeTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class JobAlertsTest {
    private final FakeTime time = new FakeTime();
    private final JobMonitor job = JobBoard.of(new DefaultCamelContext(false)).job("nightly");
    private final List<Alert> told = new ArrayList<>();
    private JobAlerts alerts = alertsAfter("1m");

    private JobAlerts alertsAfter(String holdTime) {
        Map<String, String> properties = Map.of(NotifySettings.URI, "log:x", NotifySettings.HOLD_TIME, holdTime);
        return new JobAlerts(job, NotifySettings.of(properties).orElseThrow(), time, told::add);
    }

    private void ran(Status status, String code, String message) {
        alerts.ran(new JobMonitor.Run(Instant.EPOCH, status.label(), status.isSuccess(), message), code, false);
    }

    /** What has been told since the last call. */
    private List<String> lookAfter(String pause) {
        time.pause(Durations.parse(pause).toMillis());
        alerts.look(false);
        List<String> all = told.stream()
                .map(alert -> alert.event() + " " + alert.state() + " " + alert.count())
                .toList();
        told.clear();
        return all;
    }

    @Test
    void repeatsAreFoldedButANewCauseAndAReminderAreNot() {
        ran(Status.FAILED, "StageFailed", "Run 17a failed.");
        ran(Status.FAILED, "StageFailed", "Run 9b8 failed.");
        assertThat(lookAfter("0s")).containsExactly("RUN_FAILED RAISED 1");
        ran(Status.INCOMPLETE, "NoReply", "No reply.");
        ran(Status.FAILED, "StageFailed", "Run 19 failed.");
        assertThat(lookAfter("6h")).containsExactly("RUN_FAILED RAISED 3");
        ran(Status.FAILED, "StageFailed", "Run 20 failed.");
        ran(Status.COMPLETED, "", "");
        assertThat(lookAfter("0s")).containsExactly("RUN_FAILED ONGOING 5", "RUN_FAILED RECOVERED 5");
        assertThat(lookAfter("1d")).isEmpty();
    }

    @Test
    void aStepThatSucceedsIsNoRecoveryWhileALaterOneMayFail() {
        ran(Status.FAILED, "NoReply", "No reply.");
        ran(Status.COMPLETED, "", "");
        alerts.look(true);
        ran(Status.FAILED, "NoReply", "No reply.");
        assertThat(lookAfter("0s")).containsExactly("RUN_FAILED RAISED 1");
    }

    @Test
    void aFailureFromBeforeARestartHasOnlyItsEndTold() {
        alerts.ran(new JobMonitor.Run(Instant.EPOCH, "failed", false, "No reply."), "", true);
        assertThat(lookAfter("0s")).isEmpty();
        ran(Status.UNCHANGED, "", "");
        assertThat(lookAfter("0s")).containsExactly("RUN_FAILED RECOVERED 1");
    }

    @Test
    void anApprovalIsAwaitedUntilNoRunWaits() {
        Figure awaiting = Figure.gauge("dataworks_awaiting_approval", "");
        ran(Status.AWAITING_APPROVAL, "AwaitingApproval", "Run 1 waits.");
        job.set(awaiting, Map.of(), 1);
        ran(Status.COMPLETED, "", "");
        assertThat(lookAfter("0s")).containsExactly("AWAITING_APPROVAL RAISED 1");
        job.set(awaiting, Map.of(), 0);
        assertThat(lookAfter("0s")).containsExactly("AWAITING_APPROVAL RECOVERED 1");
    }

    @Test
    void aShortHoldIsNotTold() {
        alerts = alertsAfter("1h");
        job.hold("hec", "Splunk is busy.");
        assertThat(lookAfter("0s")).isEmpty();
        job.release("hec");
        assertThat(lookAfter("0s")).isEmpty();
    }

    @Test
    void aLongHoldIsToldUnlessItsFailedRunWas() {
        alerts = alertsAfter("0s");
        ran(Status.FAILED, "NoSuchBucket", "No bucket.");
        job.hold("oss", "No bucket. Check the name.");
        assertThat(lookAfter("0s")).containsExactly("RUN_FAILED RAISED 1");
        job.hold("oss", "The disk is full.");
        assertThat(lookAfter("0s")).containsExactly("HOLDING RAISED 1");
        assertThat(lookAfter("6h")).containsExactly("HOLDING ONGOING 1");
        job.release("oss");
        assertThat(lookAfter("0s")).containsExactly("HOLDING RECOVERED 1");
    }

    @Test
    void deadLettersAndGapsRecoverAfterAQuietTime() {
        job.add(ForwardFigures.DEAD_LETTERS, 3);
        job.add(ForwardFigures.GAPS, 1);
        assertThat(lookAfter("0s")).containsExactly("DEAD_LETTERS RAISED 3", "GAP RAISED 1");
        job.add(ForwardFigures.DEAD_LETTERS, 4);
        assertThat(lookAfter("4m")).isEmpty();
        assertThat(lookAfter("1m")).containsExactly("GAP RECOVERED 1");
        assertThat(lookAfter("4m")).containsExactly("DEAD_LETTERS RECOVERED 7");
    }
}
