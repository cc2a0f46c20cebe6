package io.bactrian.cli.flink;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import picocli.CommandLine.Command;

/** The group of Flink commands. */
@Command(
        name = "flink",
        description = "Manage Flink instances, namespaces and tags.",
        subcommands = {
            QueryCommands.Regions.class,
            QueryCommands.Zones.class,
            QueryCommands.Describe.class,
            QueryCommands.Namespaces.class,
            QueryCommands.Tags.class,
            QueryCommands.Inventory.class,
            ProvisionCommand.class,
            InstanceCommands.Create.class,
            InstanceCommands.Resize.class,
            InstanceCommands.Convert.class,
            InstanceCommands.Renew.class,
            InstanceCommands.Delete.class,
            NamespaceCommands.Create.class,
            NamespaceCommands.Resize.class,
            NamespaceCommands.Delete.class,
            TagCommands.Tag.class,
            TagCommands.Untag.class
        },
        footer = {
            "",
            "Names and flags may be written with _ or -.",
            "",
            "Example:",
            "  bactrian flink describe --region-id cn-hangzhou"
        })
public final class FlinkCommand extends BaseCommand {
    @Override
    protected Result execute() {
        throw noSubcommand();
    }
}
