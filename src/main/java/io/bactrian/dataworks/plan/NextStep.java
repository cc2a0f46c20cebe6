package io.bactrian.dataworks.plan;

import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.client.PipelineRun;
import io.bactrian.dataworks.client.PipelineRun.Stage;
import io.bactrian.dataworks.client.PipelineRun.State;
import io.bactrian.dataworks.state.StageAdvance;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Decides the next step from a run as it was read. It does no I/O and knows no stage by name.
 *
 * @param advances what has been sent for this run, by stage code
 * @param reached when the run was first seen at its current stage
 * @param now when the run was read
 */
public record NextStep(PipelineRun run, Map<String, StageAdvance> advances, long reached, long now, Rules rules) {

    private static final int LONGEST_DETAIL = 500;
    private static final long LONGEST_RESEND_PAUSE = Duration.ofHours(1).toMillis();

    public record Rules(ApprovalWords approvalWords, long approvalAfter, long initTimeout) {}

    public RunStep decide() {
        if (run.hasEnded()) {
            return verdict(run);
        }
        Stage stage = run.current().orElse(null);
        if (stage == null || run.state() == State.UNKNOWN) {
            return new RunStep.Wait("the run is " + run.status());
        }
        StageAdvance sent = advances.get(stage.code());
        if (stage.state() != State.INIT) {
            return underWay(stage, sent);
        }
        if (sent == null) {
            return untouched(stage);
        }
        return switch (sent.answer()) {
            case ACCEPTED -> accepted(stage, sent);
            case REFUSED -> refused(stage, sent);
            case UNKNOWN -> unanswered(stage, sent);
        };
    }

    /** The verdict on a run that has ended. */
    static RunStep verdict(PipelineRun run) {
        Optional<Stage> culprit = run.failedStage().or(run::current);
        if (run.state() == State.SUCCESS && culprit.isEmpty()) {
            return new RunStep.Succeed();
        }
        String facts = culprit.map(stage -> " Stage " + stage.code() + " is " + stage.status() + quote(stage.message())
                                + detail(stage))
                        .orElse("")
                + (run.message().isEmpty() ? "" : " The run says" + quote(run.message()))
                + " Stages: " + run.outline() + ".";
        String subject = "Run " + run.id();
        return switch (run.state()) {
            case SUCCESS ->
                stop(
                        Status.INCOMPLETE,
                        ErrorCode.StageNotSuccessful,
                        subject + " reads Success, but not every stage does." + facts,
                        "Check in the console what reached production.");
            case TERMINATION ->
                stop(
                        Status.FAILED,
                        ErrorCode.RunTerminated,
                        subject + " was terminated." + facts,
                        "A stage that is still Init never ran. Find out in the console why it ended, then start a new run.");
            case CANCEL ->
                stop(
                        Status.FAILED,
                        ErrorCode.RunCancelled,
                        subject + " was cancelled." + facts,
                        "Start a new run if the change is still wanted.");
            default ->
                stop(
                        Status.FAILED,
                        ErrorCode.StageFailed,
                        subject + " failed." + facts,
                        "Mend the cause and start a new run. The usual ones are a syntax error, an upstream node that is"
                                + " not deployed, a wrong resource group and missing permissions.");
        };
    }

    private static RunStep stop(Status status, ErrorCode code, String message, String remedy) {
        return new RunStep.Stop(status, new Failure(code, message, remedy));
    }

    private static String detail(Stage stage) {
        return stage.detail() == null
                ? ""
                : " Its detail: " + StringHelper.limitLength(stage.detail().toString(), LONGEST_DETAIL) + ".";
    }

    private static String quote(String said) {
        return said.isEmpty() ? "." : ": \"" + said + "\".";
    }

    private RunStep underWay(Stage stage, @Nullable StageAdvance sent) {
        return run.state() == State.RUNNING && soundsLikeApproval(stage, sent)
                ? new RunStep.AwaitApproval(stage, stage.message())
                : new RunStep.Wait("stage " + stage.code() + " is " + stage.status());
    }

    private RunStep untouched(Stage stage) {
        boolean runNotStarted = run.state() == State.INIT;
        if (!runNotStarted && !stage.type().equals("Build")) {
            return new RunStep.Trigger(stage, false);
        }
        long since = runNotStarted && run.createTime() > 0 ? Math.min(run.createTime(), reached) : reached;
        long overdue = since + rules.initTimeout();
        return now >= overdue
                ? new RunStep.Trigger(stage, true)
                : new RunStep.Wait("stage " + stage.code() + " has not started by itself yet", overdue);
    }

    private RunStep accepted(Stage stage, StageAdvance sent) {
        if (run.state() == State.INIT) {
            return new RunStep.Wait("the run is stuck in Init, although stage " + stage.code() + " was triggered");
        }
        long silent = sent.since() + rules.approvalAfter();
        // The read that came before the advance cannot show what the advance did.
        return now >= silent || (now > sent.at() && soundsLikeApproval(stage, sent))
                ? new RunStep.AwaitApproval(stage, stage.message())
                : new RunStep.Wait("stage " + stage.code() + " was advanced and is still Init", silent);
    }

    private RunStep refused(Stage stage, StageAdvance sent) {
        if (run.state() == State.INIT) {
            return new RunStep.Wait(
                    "the run is stuck in Init" + quote(sent.refusal()).replaceFirst("\\.$", ""));
        }
        if (now > sent.at()) {
            return new RunStep.Trigger(stage, false);
        }
        if (soundsLikeApproval(stage, sent) || rules.approvalWords().occurIn(sent.refusal())) {
            return new RunStep.AwaitApproval(stage, sent.refusal());
        }
        long silent = sent.since() + rules.approvalAfter();
        return now >= silent
                ? new RunStep.Refused(stage, sent.refusal())
                : new RunStep.Wait(
                        "stage " + stage.code() + " is Init"
                                + quote(sent.refusal()).replaceFirst("\\.$", ""),
                        silent);
    }

    private RunStep unanswered(Stage stage, StageAdvance sent) {
        // The pause is as long as all the attempts so far, and so doubles.
        long lost =
                sent.at() + Math.max(rules.approvalAfter(), Math.min(LONGEST_RESEND_PAUSE, sent.at() - sent.since()));
        return now >= lost
                ? new RunStep.Trigger(stage, false)
                : new RunStep.Wait("the advance of stage " + stage.code() + " got no reply", lost);
    }

    private boolean soundsLikeApproval(Stage stage, @Nullable StageAdvance sent) {
        // A stage that first refused an advance and then took one has been approved.
        boolean approved = sent != null
                && sent.answer() == StageAdvance.Answer.ACCEPTED
                && !sent.refusal().isEmpty();
        return !approved && rules.approvalWords().occurIn(stage.name(), stage.code(), stage.message());
    }
}
