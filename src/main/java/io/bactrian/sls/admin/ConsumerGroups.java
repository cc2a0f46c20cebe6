package io.bactrian.sls.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.sls.client.GroupClient;
import io.bactrian.sls.client.LogstoreClient;
import io.bactrian.sls.plan.Start;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operations on the consumer groups of some logstores. They need no running forwarder. */
public final class ConsumerGroups {

    /** How far a write may go. */
    public enum Mode {
        DRY_RUN,
        UNCONFIRMED,
        CONFIRMED
    }

    private final List<LogstoreClient> logstores;
    private final Journal journal;

    public ConsumerGroups(List<LogstoreClient> logstores, Journal journal) {
        this.logstores = logstores;
        this.journal = journal;
    }

    public Result list() {
        GroupReport report = new GroupReport();
        logstores.forEach(logstore -> report.add(logstore, any -> true));
        return Result.completed("list", report.toJson());
    }

    public Result show(String group) {
        GroupReport report = new GroupReport();
        logstores.forEach(logstore -> report.add(logstore, group::equals));
        if (report.isEmpty()) {
            throw noSuchGroup(group);
        }
        return Result.completed("show", report.toJson());
    }

    public Result reset(String group, Start to, Mode mode) {
        // A mistyped year would skip the whole backlog. A minute allows for clocks that differ.
        if (to instanceof Start.At at && at.time().isAfter(Instant.now().plusSeconds(60))) {
            throw Failure.invalid(
                    "The time " + at.time() + " is in the future. Nothing was changed.",
                    "Give a past time, or end to skip all that is unread.");
        }
        List<GroupChange> changes = plan(group, Optional.of(to));
        if (changes.isEmpty()) {
            throw noSuchGroup(group);
        }
        return write("reset", "move the checkpoints of " + group + " to " + to + ", so that ", changes, mode);
    }

    public Result delete(String group, Mode mode) {
        String effect = "delete " + group + " with its checkpoints. If it is made again from the beginning, ";
        return write("delete", effect, plan(group, Optional.empty()), mode);
    }

    private List<GroupChange> plan(String group, Optional<Start> to) {
        return logstores.stream()
                .flatMap(logstore ->
                        logstore.group(group).find().map(found -> new GroupChange(logstore, found, to)).stream())
                .toList();
    }

    private Result write(String operation, String effect, List<GroupChange> planned, Mode mode) {
        long skipped = planned.stream().mapToLong(GroupChange::groupsSkipped).sum();
        long again = planned.stream().mapToLong(GroupChange::groupsSentAgain).sum();
        ObjectNode data = Json.object().put("log_groups_skipped", skipped).put("log_groups_sent_again", again);
        data.putArray("groups").addAll(planned.stream().map(GroupChange::toJson).toList());
        List<GroupChange> changes =
                planned.stream().filter(GroupChange::isNeeded).toList();
        if (changes.isEmpty() || mode == Mode.DRY_RUN) {
            return Result.of(operation, changes.isEmpty() ? Status.UNCHANGED : Status.PLANNED)
                    .withData(data);
        }
        Confirmation confirmation = Confirmation.of("--confirm", mode == Mode.CONFIRMED);
        Result result = confirmation.provided()
                ? Result.catching(operation, () -> apply(operation, changes, confirmation))
                : Result.failed(
                        operation,
                        confirmation.missing(effect + skipped + " log group(s) are skipped for good and " + again
                                + " are sent again"));
        return result.withConfirmation(confirmation).withData(data);
    }

    private Result apply(String operation, List<GroupChange> changes, Confirmation confirmation) {
        changes.forEach(change -> change.members().requireNoneSavedLately());
        changes.forEach(change -> change.members().requireAllShardsFree());
        for (GroupChange change : changes) {
            Result result = journal.attempt(
                    operation + "-group",
                    change.target(),
                    confirmation,
                    change.toJson(),
                    () -> change.apply(operation + "-group"));
            Result.Problem problem = result.error();
            if (problem != null) {
                return new Result(
                        operation,
                        change.equals(changes.get(0)) ? result.status() : Status.INCOMPLETE,
                        null,
                        null,
                        result.verification(),
                        result.requestId(),
                        problem);
            }
        }
        return Result.of(operation, Status.COMPLETED).withVerification(Map.of("confirmed", true));
    }

    private Failure noSuchGroup(String group) {
        return new Failure(
                GroupClient.NO_GROUP,
                "There is no consumer group " + group + " on "
                        + (logstores.size() == 1 ? logstores.get(0).name() : "these logstores") + ".",
                "`bactrian groups list` shows those that there are.");
    }
}
