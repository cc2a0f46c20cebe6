package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The writes to a namespace. */
final class NamespaceCommands {
    private static final String TARGET =
            " --region-id cn-hangzhou" + OperationCommand.MORE + "--instance-id f-cn-example --name etl ";

    private NamespaceCommands() {}

    abstract static class Named extends WriteCommand {
        @Option(
                names = {"--name", "--namespace"},
                paramLabel = "NAME",
                description = "The namespace. Required.")
        private @Nullable String name;

        @Mixin
        private final Flags.Instances instances = new Flags.Instances();

        @Mixin
        private final Flags.Confirm confirm = new Flags.Confirm();

        @Override
        void configureWrite(FlinkConfiguration options) {
            options.setName(name);
            instances.applyTo(options);
            confirm.applyTo(options);
        }
    }

    abstract static class Sized extends Named {
        @Option(
                names = "--ha",
                arity = "0..1",
                fallbackValue = "true",
                paramLabel = "true|false",
                description = "Whether it spans two zones.")
        private @Nullable Boolean ha;

        @Mixin
        private final Flags.Size size = new Flags.Size();

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setHa(ha);
            size.applyTo(options);
        }
    }

    @Command(
            name = "create-namespace",
            description = "Create a namespace, if the instance has room.",
            footer = OperationCommand.EXAMPLE + "create-namespace" + TARGET + "--cpu 2 --memory-gb 8 --confirm")
    static final class Create extends Sized {}

    @Command(
            name = "modify-namespace-spec",
            description = "Set a namespace's elastic and guaranteed size.",
            footer = OperationCommand.EXAMPLE + "modify-namespace-spec" + TARGET + "--cpu 4 --memory-gb 16 --confirm")
    static final class Resize extends Sized {
        @Option(names = "--guaranteed-cpu", paramLabel = "N", description = "Subscribed CPUs. Default: as they are.")
        private @Nullable Integer guaranteedCpu;

        @Option(names = "--guaranteed-memory-gb", paramLabel = "N", description = "Subscribed memory in GB.")
        private @Nullable Integer guaranteedMemoryGb;

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setGuaranteedCpu(guaranteedCpu);
            options.setGuaranteedMemoryGb(guaranteedMemoryGb);
        }
    }

    @Command(
            name = "delete-namespace",
            description = "Delete a namespace in which no job runs.",
            footer = OperationCommand.EXAMPLE + "delete-namespace" + TARGET + "--confirm")
    static final class Delete extends Named {
        @Option(
                names = "--confirm-no-running-jobs",
                description = "Go on even though the service does not say whether jobs run.")
        private boolean noRunningJobs;

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setConfirmNoRunningJobs(noRunningJobs);
        }
    }
}
