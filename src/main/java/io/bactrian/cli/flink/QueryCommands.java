package io.bactrian.cli.flink;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

/** The operations that only read. */
final class QueryCommands {
    private QueryCommands() {}

    @Command(
            name = "describe-regions",
            description = "List the regions that offer Flink.",
            footer = OperationCommand.EXAMPLE + "describe-regions")
    static final class Regions extends OperationCommand {}

    @Command(
            name = "describe-zones",
            description = "List a region's zones.",
            footer = OperationCommand.EXAMPLE + "describe-zones --region-id cn-hangzhou")
    static final class Zones extends OperationCommand {}

    @Command(
            name = "describe",
            description = "List a region's instances.",
            footer = OperationCommand.EXAMPLE + "describe --region-id cn-hangzhou")
    @Takes({"instanceId", "name"})
    @Flag(option = "instanceId", help = "Only these, which must exist.")
    @Flag(option = "name", help = "Only those of exactly this name.")
    static final class Describe extends OperationCommand {}

    @Command(
            name = "describe-namespaces",
            description = "List an instance's namespaces and its free capacity.",
            footer = OperationCommand.EXAMPLE + "describe-namespaces --region-id cn-hangzhou" + OperationCommand.MORE
                    + "--instance-id f-cn-example")
    @Takes(required = "instanceId")
    @Flag(option = "instanceId", help = "The instance.")
    static final class Namespaces extends OperationCommand {}

    @Command(
            name = "list-tags",
            description = "List the tags of some instances, or of all.",
            footer = OperationCommand.EXAMPLE + "list-tags --region-id cn-hangzhou --resource-ids f-cn-example")
    @Takes({"resourceIds", "resourceType"})
    static final class Tags extends OperationCommand {}

    @Command(
            name = "inventory",
            description = "List instances with free capacity and days to expiry.",
            footer = OperationCommand.EXAMPLE + "inventory --region-id cn-hangzhou")
    static final class Inventory extends OperationCommand {}
}
