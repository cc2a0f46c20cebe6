package io.bactrian.flink;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Journal;
import io.bactrian.change.ReadBack.Outcome;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.FolderLock;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The one way to a write: lock, earlier orders, pre-checks, scope, price, confirmation and journal, in that order. */
final class Writer {
    private static final Figure ORDERS =
            Figure.counter("flink_orders", "Orders sent or adopted, by operation and status.");

    private final Sender sender;
    private final Consent consent;
    private final Journal journal;
    private final JobMonitor job;
    private final Budget budget;

    Writer(Sender sender, Consent consent, Journal journal, JobMonitor job) {
        this.sender = sender;
        this.consent = consent;
        this.journal = journal;
        this.job = job;
        this.budget = new Budget(consent.maxPrice());
    }

    Consent consent() {
        return consent;
    }

    /** A writer that makes the same checks, with a budget of its own, and sends nothing. */
    Writer rehearsal() {
        return new Writer(sender, consent.asDryRun(), journal, job);
    }

    Result run(Task task) {
        try {
            if (!consent.sends()) {
                return decide(task);
            }
            FolderLock lock = lock(task);
            try (lock) {
                awaitCreation(task);
                return decide(task);
            }
        } catch (Failure | IOException e) {
            return Halt.resultOf(task.operation().name(), Failure.from(e));
        }
    }

    private FolderLock lock(Task task) {
        String other = "another run on " + task.subject();
        return sender.waiter()
                .poll(other, () -> sender.book().tryLock(task.key()))
                .orElseThrow(() -> new Halt(
                        Status.NOT_READY,
                        "OperationInProgress",
                        "The wait ended with " + other + " still at work. Nothing was sent.",
                        "Run the same command when that one has finished.",
                        Json.object().put(task.makesInstance() ? "name" : "instance_id", task.subject())));
    }

    private void awaitCreation(Task task) {
        if (task.makesInstance()) {
            return;
        }
        Supplier<Sighting> look = () -> {
            boolean creating = sender.client()
                    .find(task.subject())
                    .filter(found -> found.in(Instance.CREATING))
                    .isPresent();
            return new Sighting(
                    creating ? Sighting.Stage.UNDER_WAY : Sighting.Stage.DONE,
                    Action.DESCRIBE_INSTANCES,
                    Instance.CREATING,
                    null);
        };
        Sighting last = sender.waiter()
                .waitFor("instance " + task.subject(), Waiter.once(look.get()), look)
                .seen();
        if (last == null || last.stage() != Sighting.Stage.DONE) {
            throw Guards.notRunning(task.subject(), Instance.CREATING);
        }
    }

    private Result decide(Task task) {
        List<Earlier> history = earlierOrders(task);
        Earlier earlier =
                history.stream().min(Comparator.comparing(Earlier::verdict)).orElse(null);
        if (earlier != null && earlier.verdict() == Order.Verdict.BLOCK) {
            return earlier.blocked(task);
        }
        if (earlier != null && earlier.verdict() == Order.Verdict.ADOPT) {
            return consent.sends()
                    ? order(
                            task,
                            earlier.details().put("change", earlier.order().request()),
                            () -> sender.adopt(task, earlier.order(), earlier.reads()))
                    : Report.of(task, Status.UNCHANGED, earlier.details(), earlier.reads());
        }
        Change change = task.plan().get();
        if (task.operation() == FlinkOperations.delete) {
            sender.book()
                    .unseenPurchaseOf(task.subject())
                    .ifPresent(order -> settleBeforeDeleting(task, order, change));
        }
        if (change instanceof Change.None none) {
            return unchanged(task, none.details(), Waiter.once(none.now()), none.look());
        }
        consent.scope().require(task.operation());
        if (change instanceof Change.Purchase purchase) {
            // Pre-checks cannot tell a second renewal from a first, and may have read a copy that lags.
            return earlier != null && earlier.verdict() == Order.Verdict.REPEAT
                    ? unchanged(
                            task,
                            earlier.repeated(),
                            earlier.reads(),
                            () -> earlier.order().goal().look(sender.client()))
                    : purchase(task, purchase, history);
        }
        Change.Edit edit = (Change.Edit) change;
        edit.details().put("change", edit.effect());
        return consent.sends()
                ? journaled(task, edit.details(), () -> sender.edit(task, edit))
                : consent.withhold(task.operation().name(), edit.effect(), edit.details());
    }

    /** An instance that was just bought and does not show yet is not gone, and will be billed. */
    private void settleBeforeDeleting(Task task, Order purchase, Change deletion) {
        boolean absent = deletion instanceof Change.None none && none.now().seen() == null;
        if (absent && Instant.parse(purchase.time()).plus(Order.RERUN).isAfter(Instant.now())) {
            throw new Halt(
                    Status.NOT_READY,
                    "NotReady",
                    "Instance " + task.subject() + " was ordered at " + purchase.time()
                            + " and does not show yet. Nothing was sent.",
                    "Run the same command when `bactrian flink describe` lists it.",
                    Json.object().put("instance_id", task.subject()));
        }
        if (!absent && consent.sends()) {
            // Once the instance is gone no read can show the order, which would then block its name.
            sender.book().update(Task.BY_NAME + purchase.goal().name(), purchase.in(Order.State.SEEN));
        }
    }

    private List<Earlier> earlierOrders(Task task) {
        String asked = task.order();
        return asked == null
                ? List.of()
                : sender.book().of(task.key()).stream()
                        .filter(order -> order.matters(asked, Instant.now()))
                        .map(order -> Earlier.judge(
                                order,
                                asked,
                                consent.reorder(),
                                sender.waiter().glance(() -> order.goal().look(sender.client()))))
                        .toList();
    }

    /** A new order may undo what an earlier one did. No read could show that one then, and it would block for ever. */
    private void settle(Task task, List<Earlier> history) {
        for (Earlier earlier : history) {
            if (earlier.order().state() != Order.State.SENT) {
                continue;
            }
            if (earlier.reads().confirmed()) {
                sender.book().open(task.key(), earlier.order().in(Order.State.SEEN));
            } else {
                sender.book().strike(task.key(), earlier.order());
            }
        }
    }

    private Result purchase(Task task, Change.Purchase purchase, List<Earlier> history) {
        Quote quote = purchase.price().ask(sender.client());
        ObjectNode details = purchase.details().put("change", purchase.effect());
        details.set("quote", Json.tree(quote));
        try {
            budget.spend(quote);
        } catch (Failure e) {
            return Result.failed(task.operation().name(), e).withData(details);
        }
        return consent.sends()
                ? order(task, details, () -> {
                    settle(task, history);
                    return sender.purchase(task, purchase);
                })
                : consent.withhold(task.operation().name(), purchase.effect() + " (" + quote + ")", details);
    }

    private Result unchanged(Task task, ObjectNode details, Outcome<Sighting> first, Supplier<Sighting> look) {
        Outcome<Sighting> reads = consent.sends() ? sender.waiter().waitFor(Report.what(details), first, look) : first;
        return Report.of(task, Status.UNCHANGED, details, reads)
                .withRequestId(sender.client().lastRequestId());
    }

    /** The note is closed only after the journal has its line, so a run killed between the two is adopted again. */
    private Result order(Task task, ObjectNode details, Supplier<Result> write) {
        Result result = journaled(task, details, write);
        job.add(
                ORDERS,
                Map.of(
                        "operation",
                        result.operation(),
                        "status",
                        result.status().label()),
                1);
        if (result.success()) {
            sender.book().close(task.key(), requireNonNull(task.order()));
        }
        return result;
    }

    private Result journaled(Task task, ObjectNode details, Supplier<Result> write) {
        String target = FlinkComponent.SCHEME + ":" + sender.client().region() + "/" + task.subject()
                + (details.has("namespace") ? "/" + details.path("namespace").asText() : "");
        return journal.attempt(
                task.operation().name(),
                target,
                consent.confirmation(),
                details.deepCopy().retain("change", "quote"),
                write);
    }
}
