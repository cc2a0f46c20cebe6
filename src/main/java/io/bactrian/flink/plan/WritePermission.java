package io.bactrian.flink.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Confirmation;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.flink.FlinkConfiguration;
import io.bactrian.flink.FlinkOperations;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What the endpoint or the command line allows an operation. No part of it comes from a message.
 *
 * @param option the endpoint option that stands for the confirmation's flag
 * @param reorder the id of the one earlier order that is to be disregarded
 */
public record WritePermission(
        ScopeLock scope,
        Confirmation confirmation,
        String option,
        boolean dryRun,
        @Nullable BigDecimal maxPrice,
        @Nullable String reorder) {

    public static WritePermission of(FlinkOperations operation, FlinkConfiguration options, ScopeLock scope) {
        return switch (operation) {
            case modify_spec, convert ->
                of(options, scope, "--confirm_price", "confirmPrice", options.isConfirmPrice());
            case delete ->
                of(options, scope, "--force_confirmation", "forceConfirmation", options.isForceConfirmation());
            default -> of(options, scope, "--confirm", "confirm", options.isConfirm());
        };
    }

    private static WritePermission of(
            FlinkConfiguration options, ScopeLock scope, String flag, String option, boolean given) {
        return new WritePermission(
                scope,
                Confirmation.of(flag, given),
                option,
                options.isDryRun(),
                ceiling(options.getMaxPrice()),
                options.getReorder());
    }

    public static @Nullable BigDecimal ceiling(@Nullable String text) {
        if (text == null) {
            return null;
        }
        // A blank one is refused too: a variable that came out empty must not lift the ceiling.
        if (!text.strip().matches("\\d{1,15}(\\.\\d{1,6})?")) {
            throw Failure.invalid(
                    "The ceiling \"" + text + "\" is not an amount.",
                    "Write --max-price (maxPrice) like 1500 or 3.80, in the currency of the account.");
        }
        return new BigDecimal(text.strip());
    }

    public boolean sends() {
        return confirmation.provided() && !dryRun;
    }

    public WritePermission asDryRun() {
        return new WritePermission(scope, confirmation, option, true, maxPrice, reorder);
    }

    /** How a run ends that found work to do and may not do it: as a plan if it is a dry run, and else as a refusal. */
    public Result withhold(String operation, String effect, JsonNode data) {
        return (dryRun ? Result.of(operation, Status.PLANNED) : confirmation.refusal(operation, effect, option))
                .withData(data);
    }
}
