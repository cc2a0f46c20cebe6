package io.bactrian.index.work;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.UserDocument;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import io.bactrian.index.client.IndexClient;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.plan.DesiredIndex;
import io.bactrian.index.plan.IndexPlan;
import io.bactrian.index.plan.LiveIndex;
import io.bactrian.index.state.IndexBackups;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * One operation on one logstore's index.
 *
 * @param client is asked only when a call is made, so that backups are listed without a region
 */
public record LogstoreOperation(
        IndexConfiguration options,
        Supplier<IndexClient> client,
        Exchange exchange,
        IndexRequest request,
        Logstore logstore) {

    /** Does what is asked. Input is checked before the first call; operations that take none never ask for it. */
    public Result run(Supplier<UserDocument> input) {
        return switch (request.operation()) {
            case get -> get();
            case plan -> plan(DesiredIndex.of(input.get(), request.mode()));
            case create, update, apply -> write(DesiredIndex.of(input.get(), request.mode()));
            case restore -> restore(input);
            case delete -> delete();
        };
    }

    private Result get() {
        LiveIndex live = client.get().read(logstore);
        Result result = live.exists()
                ? Result.completed(name(), logstore.toJson().set("index", live.reply()))
                : Result.failed(name(), noIndex());
        return result.withRequestId(live.requestId());
    }

    private Result plan(DesiredIndex desired) {
        return unsent(IndexPlan.of(client.get().read(logstore), desired));
    }

    /** The result of a plan that needs no write, or that is only shown. */
    Result unsent(IndexPlan plan) {
        return Result.of(name(), plan.action() == IndexPlan.Action.NONE ? Status.UNCHANGED : Status.PLANNED)
                .withData(describe(plan))
                .withRequestId(plan.live().requestId());
    }

    private Result restore(Supplier<UserDocument> input) {
        IndexBackups backups = new IndexBackups(DataDir.of(exchange.getContext()), logstore);
        String id = request.backup();
        boolean fromFile = options.getFile() != null;
        if (id != null && fromFile) {
            throw Failure.invalid("Both a backup and a file are named.", "Give one of them.");
        }
        if (id != null) {
            return write(backups.desired(id, client.get().access().address()));
        }
        if (!fromFile && options.isConfirm()) {
            // Whoever confirms means to write, and would take a successful listing for a restore.
            throw Failure.missing(
                    "A restore is confirmed, but no backup is named. Nothing was sent.",
                    "Give --backup with an id or latest, or --file. To list the backups, leave out --confirm.");
        }
        return fromFile
                ? write(DesiredIndex.of(input.get(), request.mode()))
                : Result.completed(name(), logstore.toJson().set("backups", backups.list()));
    }

    private Result delete() {
        DeleteGuard.requireNoWrite(exchange, logstore);
        return write(null);
    }

    private Result write(@Nullable DesiredIndex desired) {
        IndexWrite write = new IndexWrite(this);
        LiveIndex live = desired == null || options.isDryRun() ? client.get().read(logstore) : write.readPastDeletion();
        if (request.operation() == IndexOperations.update && !live.exists()) {
            throw noIndex();
        }
        IndexPlan plan = IndexPlan.of(live, desired);
        if (request.operation() == IndexOperations.create && plan.action() == IndexPlan.Action.UPDATE) {
            Failure exists = new Failure(
                    ErrorCode.IndexAlreadyExist,
                    logstore + " already has a different index. Nothing was sent.",
                    "Change it with update-index or apply-index.");
            return Result.failed(name(), exists).withData(describe(plan));
        }
        return options.isDryRun() ? unsent(plan) : write.carryOut(plan);
    }

    ObjectNode describe(IndexPlan plan) {
        return logstore.toJson().setAll(plan.toJson());
    }

    private Failure noIndex() {
        return new Failure(
                ErrorCode.IndexConfigNotExist,
                logstore + " has no index.",
                "Make one with create-index or apply-index.");
    }

    String name() {
        return request.operation().name();
    }
}
