package io.bactrian.cli.dataworks;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;

/** An operation that starts a run for each of its objects. */
@Takes(
        required = "objectIds",
        value = {"description", "stopOnFailure", "lookupTime"})
@Flag(
        option = "objectIds",
        help = "A node, workflow, resource or function. Repeat it for more: each gets a run, in this order.")
abstract class ReleasingCommand extends DrivingCommand {}
