package io.bactrian.sandbox.dataworks;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How one stage of a pipeline behaves. As it is made, it waits for an advance and then succeeds at once. */
public final class StagePlan {

    /** What a stage does with an advance until it is approved. */
    public enum Approval {
        /** Takes it, and stays Init. */
        SILENT,
        /** Takes it, and stays Running. */
        RUNNING,
        /** Answers with an error. */
        REFUSING
    }

    final String code;
    final String type;
    boolean startsByItself;
    Duration lag = Duration.ZERO;
    Duration duration = Duration.ZERO;
    String statusWhileRunning = "Running";

    @Nullable
    Approval approval;

    @Nullable
    String failure;

    Map<String, String> detail = Map.of();
    boolean terminatesRun;

    public StagePlan(String code, String type) {
        this.code = code;
        this.type = type;
    }

    /** The stages of a deployment in a simple workspace. */
    public static List<StagePlan> simple() {
        return List.of(build(), new StagePlan("PROD_CHECK", "Check"), new StagePlan("PROD", "Deploy"));
    }

    /** The stages of a deployment in a standard workspace, which has a review. */
    public static List<StagePlan> standard(Approval approval) {
        return List.of(
                build(),
                new StagePlan("DEV_CHECK", "Check"),
                new StagePlan("CODE_REVIEW", "Check").needs(approval),
                new StagePlan("PROD_CHECK", "Check"),
                new StagePlan("PROD", "Deploy"));
    }

    static List<StagePlan> offline() {
        return List.of(
                new StagePlan("OfflineCheck", "Check").startsByItself(true),
                new StagePlan("PROD_CHECK", "Check"),
                new StagePlan("PROD", "Offline"));
    }

    private static StagePlan build() {
        return new StagePlan("BUILD_PACKAGE", "Build").startsByItself(true);
    }

    public StagePlan startsByItself(boolean value) {
        startsByItself = value;
        return this;
    }

    /** Stays Init for this long after it is triggered. */
    public StagePlan lags(Duration value) {
        lag = value;
        return this;
    }

    public StagePlan takes(Duration value) {
        duration = value;
        return this;
    }

    public StagePlan showsWhileRunning(String status) {
        statusWhileRunning = status;
        return this;
    }

    public StagePlan needs(Approval value) {
        approval = value;
        return this;
    }

    public StagePlan fails(String message) {
        failure = message;
        return this;
    }

    /** What the stage shows under Detail. */
    public StagePlan shows(Map<String, String> value) {
        detail = value;
        return this;
    }

    /** Succeeds, and then ends the run as Termination with the later stages still Init. */
    public StagePlan terminatesRun() {
        terminatesRun = true;
        return this;
    }
}
