package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;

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
abstract class DrivingCommand extends OperationCommand {}
