package io.bactrian.index;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.UserDocument;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The operations on one logstore's index, for one exchange. */
record IndexJob(IndexEndpoint endpoint, Exchange exchange, IndexRequest request, Logstore logstore) {

    /** Does what is asked. Input is checked before the first call; operations that take none never ask for it. */
    Result run(Supplier<UserDocument> input) {
        return switch (request.operation()) {
            case get -> get();
            case plan -> plan(Wish.of(input.get(), request.mode()));
            case create, update, apply -> write(Wish.of(input.get(), request.mode()));
            case restore -> restore(input);
            case delete -> delete();
        };
    }

    private Result get() {
        LiveIndex live = endpoint.client().read(logstore);
        Result result = live.exists()
                ? Result.completed(operation(), logstore.toJson().set("index", live.reply()))
                : Result.failed(operation(), noIndex());
        return result.withRequestId(live.requestId());
    }

    private Result plan(Wish wish) {
        IndexPlan plan = IndexPlan.of(endpoint.client().read(logstore), wish);
        return Result.of(operation(), plan.action() == IndexPlan.Action.NONE ? Status.UNCHANGED : Status.PLANNED)
                .withData(plan.toJson(logstore))
                .withRequestId(plan.live().requestId());
    }

    private Result restore(Supplier<UserDocument> input) {
        Backups backups = new Backups(DataDir.of(exchange.getContext()), logstore);
        String id = request.backup();
        boolean fromFile = endpoint.getConfiguration().getFile() != null;
        if (id != null && fromFile) {
            throw Failure.invalid("Both a backup and a file are named.", "Give one of them.");
        }
        if (id != null) {
            return write(backups.wish(id, endpoint.client().access().address()));
        }
        if (!fromFile && endpoint.getConfiguration().isConfirm()) {
            // Whoever confirms means to write, and would take a successful listing for a restore.
            throw Failure.missing(
                    "A restore is confirmed, but no backup is named. Nothing was sent.",
                    "Give --backup with an id or latest, or --file. To list the backups, leave out --confirm.");
        }
        return fromFile
                ? write(Wish.of(input.get(), request.mode()))
                : Result.completed(operation(), logstore.toJson().set("backups", backups.list()));
    }

    private Result delete() {
        DeleteGuard.requireNoWrite(exchange, logstore);
        return write(null);
    }

    private Result write(@Nullable Wish wish) {
        IndexClient client = endpoint.client();
        LiveIndex live = client.read(logstore);
        if (request.operation() == IndexOperations.update && !live.exists()) {
            throw noIndex();
        }
        IndexPlan plan = IndexPlan.of(live, wish);
        if (request.operation() == IndexOperations.create && plan.action() == IndexPlan.Action.UPDATE) {
            Failure exists = new Failure(
                    IndexClient.INDEX_EXISTS,
                    logstore + " already has a different index. Nothing was sent.",
                    "Change it with update-index or apply-index.");
            return Result.failed(operation(), exists).withData(plan.toJson(logstore));
        }
        return new IndexWrite(
                        operation(),
                        logstore,
                        client,
                        endpoint.getConfiguration().readBack(),
                        exchange)
                .carryOut(plan, request.confirmed());
    }

    private Failure noIndex() {
        return new Failure(
                IndexClient.NO_INDEX, logstore + " has no index.", "Make one with create-index or apply-index.");
    }

    private String operation() {
        return request.operation().name();
    }
}
