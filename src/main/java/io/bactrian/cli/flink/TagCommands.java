package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The writes to tags. */
final class TagCommands {
    private static final String TARGET =
            " --region-id cn-hangzhou" + OperationCommand.MORE + "--resource-ids f-cn-one,f-cn-two ";

    private TagCommands() {}

    abstract static class OnResources extends WriteCommand {
        @Mixin
        private final Flags.Resources resources = new Flags.Resources();

        @Mixin
        private final Flags.AllOrNothing allOrNothing = new Flags.AllOrNothing();

        @Mixin
        private final Flags.Confirm confirm = new Flags.Confirm();

        @Override
        void configureWrite(FlinkConfiguration options) {
            resources.applyTo(options);
            allOrNothing.applyTo(options);
            confirm.applyTo(options);
        }
    }

    @Command(
            name = "tag-resources",
            description = "Set tags on instances.",
            footer = OperationCommand.EXAMPLE + "tag-resources" + TARGET + "--tags team:data,env:prod --confirm")
    static final class Tag extends OnResources {
        @Option(names = "--tags", paramLabel = "K:V[,K:V]", description = "The tags; at most 20. Required.")
        private @Nullable String tags;

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setTags(tags);
        }
    }

    @Command(
            name = "untag-resources",
            description = "Remove tags from instances.",
            footer = OperationCommand.EXAMPLE + "untag-resources" + TARGET + "--tag-keys env --confirm")
    static final class Untag extends OnResources {
        @Option(names = "--tag-keys", paramLabel = "K[,K]", description = "The keys of the tags. Required.")
        private @Nullable String keys;

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setTagKeys(keys);
        }
    }
}
