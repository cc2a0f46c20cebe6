package io.bactrian.cli.dataworks;

import static io.bactrian.cli.dataworks.OperationCommand.EXAMPLE;
import static io.bactrian.cli.dataworks.OperationCommand.MORE;
import static io.bactrian.cli.dataworks.OperationCommand.RUN;
import static io.bactrian.cli.dataworks.OperationCommand.WHERE;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

/** The operations that start, advance or cancel runs. */
final class WriteCommands {
    private WriteCommands() {}

    /** An operation that advances stages. */
    @Takes({
        "ignoreWindow",
        "window",
        "windowTimeZone",
        "approvalWords",
        "approvalAfter",
        "initTimeout",
        "maxPollInterval",
        "dryRun"
    })
    @Flag(option = "confirm", help = "Also drive an offline run that was not begun from this data folder.")
    abstract static class Driving extends OperationCommand {}

    /** An operation that starts a run for each of its objects. */
    @Takes(
            required = "objectIds",
            value = {"description", "stopOnFailure", "lookupTime"})
    @Flag(
            option = "objectIds",
            help = "A node, workflow, resource or function. Repeat it for more: each gets a run, in this order.")
    abstract static class Releasing extends Driving {}

    @Command(
            name = "deploy",
            description = "Deploy objects to production, a run each, and read the outcome back.",
            footer = EXAMPLE + "deploy" + WHERE + MORE + "--object-id 7000000000000000001")
    static final class Deploy extends Releasing {}

    @Command(
            name = "offline",
            description = "Take objects out of production.",
            footer = EXAMPLE + "offline" + WHERE + MORE + "--object-id 7000000000000000001 --confirm")
    @Takes("confirm")
    @Flag(option = "confirm", help = "Go ahead. Without it nothing is sent.")
    static final class Offline extends Releasing {}

    @Command(
            name = "resume",
            description = "Drive a run to its end, as after an approval or a timeout.",
            footer = EXAMPLE + "resume" + WHERE + RUN)
    @Takes(required = "runId", value = "confirm")
    static final class Resume extends Driving {}

    @Command(
            name = "advance",
            description = "Advance a run's next stage, and wait for that stage alone.",
            footer = EXAMPLE + "advance" + WHERE + RUN)
    @Takes(
            required = "runId",
            value = {"stage", "confirm"})
    static final class Advance extends Driving {}

    @Command(name = "abolish", description = "Cancel a run.", footer = EXAMPLE + "abolish" + WHERE + RUN + " --confirm")
    @Takes(
            required = "runId",
            value = {"confirm", "dryRun"})
    @Flag(option = "confirm", help = "Go ahead. Without it nothing is sent.")
    static final class Abolish extends OperationCommand {}
}
