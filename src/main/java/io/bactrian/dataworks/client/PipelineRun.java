package io.bactrian.dataworks.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline run as the service returned it. Statuses and types stay text, so that new ones pass through.
 *
 * @param stages in the order of their steps
 */
public record PipelineRun(
        String id,
        String status,
        String message,
        String description,
        String creator,
        long createTime,
        List<Stage> stages,
        String requestId) {

    /** What a status of a run or a stage means. */
    public enum State {
        INIT,
        RUNNING,
        SUCCESS,
        FAIL,
        TERMINATION,
        CANCEL,
        UNKNOWN;

        static State of(String status) {
            // Some releases of the vendor's SDK document the last two as past participles.
            return switch (status) {
                case "Init" -> INIT;
                case "Running" -> RUNNING;
                case "Success" -> SUCCESS;
                case "Fail" -> FAIL;
                case "Termination", "Terminated" -> TERMINATION;
                case "Cancel", "Canceled" -> CANCEL;
                default -> UNKNOWN;
            };
        }

        public boolean isAbolished() {
            return this == TERMINATION || this == CANCEL;
        }

        public boolean isFailure() {
            return this == FAIL || isAbolished();
        }
    }

    /** {@code detail} is free-form, such as the findings of a stage's checkers; null if it is empty. */
    public record Stage(
            int step,
            String code,
            String name,
            String type,
            String status,
            String message,
            @Nullable JsonNode detail) {
        public State state() {
            return State.of(status);
        }
    }

    public static PipelineRun from(JsonNode run, String requestId) {
        List<Stage> stages = run.path("Stages")
                .valueStream()
                .map(stage -> new Stage(
                        stage.path("Step").asInt(),
                        stage.path("Code").asText(""),
                        stage.path("Name").asText(""),
                        stage.path("Type").asText(""),
                        stage.path("Status").asText(""),
                        stage.path("Message").asText(""),
                        detailOf(stage.path("Detail"))))
                .sorted(Comparator.comparingInt(Stage::step))
                .toList();
        return new PipelineRun(
                run.path("Id").asText(""),
                run.path("Status").asText(""),
                run.path("Message").asText(""),
                run.path("Description").asText(""),
                run.path("Creator").asText(""),
                run.path("CreateTime").asLong(),
                stages,
                requestId);
    }

    private static @Nullable JsonNode detailOf(JsonNode detail) {
        return detail.isEmpty() && detail.asText("").isEmpty() ? null : detail;
    }

    public State state() {
        return State.of(status);
    }

    /** The first stage that has not succeeded. */
    public Optional<Stage> current() {
        return stages.stream().filter(stage -> stage.state() != State.SUCCESS).findFirst();
    }

    public Optional<Stage> stage(String code) {
        return stages.stream().filter(stage -> stage.code().equals(code)).findFirst();
    }

    public Optional<Stage> failedStage() {
        return stages.stream().filter(stage -> stage.state().isFailure()).findFirst();
    }

    /** A run does not say its type, but its stages do. */
    public boolean takesOffline() {
        return stages.stream().anyMatch(stage -> stage.type().matches("Offline|Delete"));
    }

    /** Whether nothing more is to be done for it, whichever way it went. */
    public boolean hasEnded() {
        return state() == State.SUCCESS || state().isFailure() || failedStage().isPresent();
    }

    /** Each stage's code and status, on one line. */
    public String outline() {
        return stages.stream().map(stage -> stage.code() + " " + stage.status()).collect(Collectors.joining(", "));
    }
}
