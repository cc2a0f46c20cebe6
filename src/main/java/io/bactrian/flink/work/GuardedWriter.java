package io.bactrian.flink.work;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Journal;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.flink.FlinkComponent;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.Quote;
import io.bactrian.flink.plan.ChangeReport;
import io.bactrian.flink.plan.Expectation;
import io.bactrian.flink.plan.Observation;
import io.bactrian.flink.plan.OperationRefused;
import io.bactrian.flink.plan.PlannedChange;
import io.bactrian.flink.plan.Preconditions;
import io.bactrian.flink.plan.PreviousOrder;
import io.bactrian.flink.plan.SpendingLimit;
import io.bactrian.flink.plan.WritePermission;
import io.bactrian.flink.state.OrderBook;
import io.bactrian.flink.state.OrderNote;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The one way to a write: lock, earlier orders, pre-checks, scope, price, confirmation and journal, in that order. */
public final class GuardedWriter {
    private static final Figure ORDERS =
            Figure.counter("flink_orders", "Orders sent or adopted, by operation and status.");

    private final ChangeObserver observer;
    private final OrderBook book;
    private final WriteSender sender;
    private final WritePermission permission;
    private final Journal journal;
    private final JobMonitor job;
    private final SpendingLimit limit;

    public GuardedWriter(
            ChangeObserver observer, OrderBook book, WritePermission permission, Journal journal, JobMonitor job) {
        this.observer = observer;
        this.book = book;
        this.sender = new WriteSender(observer, book);
        this.permission = permission;
        this.journal = journal;
        this.job = job;
        this.limit = new SpendingLimit(permission.maxPrice());
    }

    WritePermission permission() {
        return permission;
    }

    public FlinkClient client() {
        return observer.client();
    }

    /** A writer that makes the same checks, with a spending limit of its own, and sends nothing. */
    public GuardedWriter dryRun() {
        return new GuardedWriter(observer, book, permission.asDryRun(), journal, job);
    }

    public Result run(WriteTask task) {
        try {
            return !permission.sends()
                    ? decide(task)
                    : book.whileLocked(task.key(), observer.timeout(), () -> {
                        awaitCreation(task);
                        return decide(task);
                    });
        } catch (Failure e) {
            return OperationRefused.resultOf(task.operation().name(), e.is(ErrorCode.LockBusy) ? inProgress(task) : e);
        }
    }

    private static Failure inProgress(WriteTask task) {
        return new OperationRefused(
                Status.NOT_READY,
                ErrorCode.OperationInProgress,
                "The wait ended with another run on " + task.subject() + " still at work. Nothing was sent.",
                "Run the same command when that one has finished.",
                Json.object().put(task.makesInstance() ? "name" : "instance_id", task.subject()));
    }

    private void awaitCreation(WriteTask task) {
        if (task.makesInstance()) {
            return;
        }
        Supplier<Observation> read = () -> observer.observe(Expectation.endOfCreation(task.subject()));
        Observation last = observer.awaitEnd("instance " + task.subject(), ChangeObserver.once(read.get()), read)
                .seen();
        if (last == null || last.stage() != Observation.Stage.DONE) {
            throw Preconditions.notRunning(task.subject(), Instance.CREATING);
        }
    }

    private Result decide(WriteTask task) {
        List<PreviousOrder> history = previousOrders(task);
        PreviousOrder previous = history.stream()
                .min(Comparator.comparing(PreviousOrder::verdict))
                .orElse(null);
        if (previous != null && previous.verdict() == PreviousOrder.Verdict.BLOCK) {
            return previous.blocked(task.operation());
        }
        if (previous != null && previous.verdict() == PreviousOrder.Verdict.ADOPT) {
            return permission.sends()
                    ? order(
                            task,
                            previous.details().put("change", previous.note().request()),
                            () -> sender.adopt(task, previous))
                    : ChangeReport.of(task.operation(), Status.UNCHANGED, previous.details(), previous.reads());
        }
        PlannedChange change = task.plan().get();
        if (task.operation() == FlinkOperations.delete) {
            book.unseenPurchaseOf(task.subject()).ifPresent(note -> settleBeforeDeleting(task, note, change));
        }
        if (change instanceof PlannedChange.None none) {
            return unchanged(task, none.details(), ChangeObserver.once(none.now()), none.expected());
        }
        permission.scope().requireWrite(task.operation());
        if (change instanceof PlannedChange.Purchase purchase) {
            // Pre-checks cannot tell a second renewal from a first, and may have read a copy that lags.
            return previous != null && previous.verdict() == PreviousOrder.Verdict.REPEAT
                    ? unchanged(
                            task,
                            previous.repeated(),
                            previous.reads(),
                            Expectation.of(previous.note().goal()))
                    : purchase(task, purchase, history);
        }
        PlannedChange.Edit edit = (PlannedChange.Edit) change;
        edit.details().put("change", edit.effect());
        return permission.sends()
                ? journaled(task, edit.details(), () -> sender.edit(task, edit))
                : permission.withhold(task.operation().name(), edit.effect(), edit.details());
    }

    /** An instance that was just bought and does not show yet is not gone, and will be billed. */
    private void settleBeforeDeleting(WriteTask task, OrderNote purchase, PlannedChange deletion) {
        boolean absent =
                deletion instanceof PlannedChange.None none && none.now().seen() == null;
        if (absent && purchase.isYoungerThan(PreviousOrder.RERUN, Instant.now())) {
            throw new OperationRefused(
                    Status.NOT_READY,
                    ErrorCode.NotReady,
                    "Instance " + task.subject() + " was ordered at " + purchase.time()
                            + " and does not show yet. Nothing was sent.",
                    "Run the same command when `bactrian flink describe` lists it.",
                    Json.object().put("instance_id", task.subject()));
        }
        if (!absent && permission.sends()) {
            // Once the instance is gone no read can show the order, which would then block its name.
            book.update(OrderBook.keyOfName(purchase.goal().name()), purchase.in(OrderNote.State.SEEN));
        }
    }

    private List<PreviousOrder> previousOrders(WriteTask task) {
        String request = task.request();
        Instant now = Instant.now();
        return request == null
                ? List.of()
                : book.notes(task.key()).stream()
                        .filter(note -> PreviousOrder.canAffect(note, request, now))
                        .map(note -> PreviousOrder.judge(
                                note,
                                request,
                                permission.reorder(),
                                observer.lookForSign(() -> observer.observe(Expectation.of(note.goal()))),
                                now))
                        .toList();
    }

    /** A new order may undo what an earlier one did. No read could show that one then, and it would block for ever. */
    private void settle(WriteTask task, PreviousOrder previous) {
        if (previous.reads().confirmed()) {
            book.store(task.key(), previous.note().in(OrderNote.State.SEEN));
        } else {
            book.forget(task.key(), previous.note());
        }
    }

    private Result purchase(WriteTask task, PlannedChange.Purchase purchase, List<PreviousOrder> history) {
        Quote quote = client().quote(purchase.price());
        ObjectNode details = purchase.details().put("change", purchase.effect());
        details.set("quote", Json.tree(quote));
        try {
            limit.spend(quote);
        } catch (Failure e) {
            return Result.failed(task.operation().name(), e).withData(details);
        }
        if (!permission.sends()) {
            return permission.withhold(task.operation().name(), purchase.effect() + " (" + quote + ")", details);
        }
        return order(task, details, () -> {
            history.stream().filter(previous -> previous.note().isUnseen()).forEach(previous -> settle(task, previous));
            return sender.purchase(task, purchase);
        });
    }

    private Result unchanged(WriteTask task, ObjectNode details, Outcome<Observation> first, Expectation expected) {
        Outcome<Observation> reads = permission.sends()
                ? observer.awaitEnd(ChangeReport.what(details), first, () -> observer.observe(expected))
                : first;
        return ChangeReport.of(task.operation(), Status.UNCHANGED, details, reads)
                .withRequestId(client().lastRequestId());
    }

    /** The note is closed only after the journal has its line, so a run killed between the two is adopted again. */
    private Result order(WriteTask task, ObjectNode details, Supplier<Result> write) {
        Result result = journaled(task, details, write);
        String status = result.status().label();
        job.add(ORDERS, Map.of("operation", result.operation(), "status", status), 1);
        if (result.success()) {
            book.close(task.key(), requireNonNull(task.request()));
        }
        return result;
    }

    private Result journaled(WriteTask task, ObjectNode details, Supplier<Result> write) {
        String target = FlinkComponent.SCHEME + ":" + client().region() + "/" + task.subject()
                + (details.has("namespace") ? "/" + details.path("namespace").asText() : "");
        return journal.attempt(
                task.operation().name(),
                target,
                permission.confirmation(),
                details.deepCopy().retain("change", "quote"),
                write);
    }
}
