package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
    static final class Describe extends OperationCommand {
        @Option(names = "--instance-id", paramLabel = "ID[,ID]", description = "Only these, which must exist.")
        private @Nullable String ids;

        @Option(names = "--name", paramLabel = "NAME", description = "Only those of exactly this name.")
        private @Nullable String name;

        @Override
        void configure(FlinkConfiguration options) {
            options.setInstanceId(ids);
            options.setName(name);
        }
    }

    @Command(
            name = "describe-namespaces",
            description = "List an instance's namespaces and its free capacity.",
            footer = OperationCommand.EXAMPLE + "describe-namespaces --region-id cn-hangzhou" + OperationCommand.MORE
                    + "--instance-id f-cn-example")
    static final class Namespaces extends OperationCommand {
        @Option(names = "--instance-id", paramLabel = "ID", description = "The instance. Required.")
        private @Nullable String id;

        @Override
        void configure(FlinkConfiguration options) {
            options.setInstanceId(id);
        }
    }

    @Command(
            name = "list-tags",
            description = "List the tags of some instances, or of all.",
            footer = OperationCommand.EXAMPLE + "list-tags --region-id cn-hangzhou --resource-ids f-cn-example")
    static final class Tags extends OperationCommand {
        @Mixin
        private final Flags.Resources resources = new Flags.Resources();

        @Override
        void configure(FlinkConfiguration options) {
            resources.applyTo(options);
        }
    }

    @Command(
            name = "inventory",
            description = "List instances with free capacity and days to expiry.",
            footer = OperationCommand.EXAMPLE + "inventory --region-id cn-hangzhou")
    static final class Inventory extends OperationCommand {}
}
