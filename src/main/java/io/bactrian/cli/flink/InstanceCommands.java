package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkConfiguration;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The writes to an instance. */
final class InstanceCommands {
    private static final String TARGET = " --region-id cn-hangzhou --instance-id f-cn-example" + OperationCommand.MORE;

    private InstanceCommands() {}

    @Command(
            name = "create",
            description = "Buy an instance, unless it exists, and wait until it runs.",
            footer = OperationCommand.EXAMPLE + "create --region-id cn-hangzhou --name analytics"
                    + OperationCommand.MORE + "--instance-type PayAsYouGo --vpc-id vpc-example --vswitch-id vsw-example"
                    + OperationCommand.MORE + "--cu-count 8 --confirm")
    static final class Create extends WriteCommand {
        @Option(names = "--name", paramLabel = "NAME", description = "The instance's name. Required.")
        private @Nullable String name;

        @Option(names = "--instance-type", paramLabel = "TYPE", description = "PayAsYouGo or Subscription. Required.")
        private @Nullable String type;

        @Option(names = "--vpc-id", paramLabel = "ID", description = "An existing VPC. Required.")
        private @Nullable String vpcId;

        @Option(names = "--vswitch-id", paramLabel = "ID[,ID]", description = "An existing vSwitch. Required.")
        private @Nullable String vswitchId;

        @Option(
                names = "--zone-id",
                paramLabel = "ZONE",
                description = "Accepted and not sent: the vSwitch decides the zone.")
        @Nullable
        String zoneId;

        @Option(
                names = "--oss-bucket",
                paramLabel = "BUCKET",
                description = "Keep its files here. Default: fully managed storage.")
        private @Nullable String ossBucket;

        @Option(names = "--tags", paramLabel = "K:V[,K:V]", description = "Tags to buy it with.")
        private @Nullable String tags;

        @Mixin
        private final Flags.Size size = new Flags.Size();

        @Mixin
        private final Flags.Subscription subscription = new Flags.Subscription();

        @Mixin
        private final Flags.Price price = new Flags.Price();

        @Mixin
        private final Flags.Confirm confirm = new Flags.Confirm();

        @Override
        void configureWrite(FlinkConfiguration options) {
            options.setName(name);
            options.setInstanceType(type);
            options.setVpcId(vpcId);
            options.setVswitchId(vswitchId);
            options.setOssBucket(ossBucket);
            options.setTags(tags);
            size.applyTo(options);
            subscription.applyTo(options);
            price.applyTo(options);
            confirm.applyTo(options);
        }
    }

    /** An order that changes what an instance costs from now on. */
    abstract static class Repricing extends WriteCommand {
        @Option(names = "--confirm-price", description = "Accept the price. Without this, the refusal shows the quote.")
        private boolean confirmPrice;

        @Mixin
        private final Flags.Instances instances = new Flags.Instances();

        @Mixin
        private final Flags.Price price = new Flags.Price();

        @Override
        void configureWrite(FlinkConfiguration options) {
            options.setConfirmPrice(confirmPrice);
            instances.applyTo(options);
            price.applyTo(options);
        }
    }

    @Command(
            name = "modify-spec",
            description = "Resize an instance.",
            footer = OperationCommand.EXAMPLE + "modify-spec" + TARGET + "--new-cu-count 16 --confirm-price")
    static final class Resize extends Repricing {
        @Option(names = "--new-cu-count", paramLabel = "N", description = "The new size in compute units. Required.")
        private @Nullable Integer newCuCount;

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setNewCuCount(newCuCount);
        }
    }

    @Command(
            name = "convert",
            description = "Change how an instance is billed.",
            footer = OperationCommand.EXAMPLE + "convert" + TARGET
                    + "--target-type Subscription --period 12 --confirm-price")
    static final class Convert extends Repricing {
        @Option(names = "--target-type", paramLabel = "TYPE", description = "PayAsYouGo or Subscription. Required.")
        private @Nullable String targetType;

        @Option(
                names = "--namespace-cus",
                paramLabel = "NAME:N[,NAME:N]",
                description = "The CUs to subscribe to. Default: each namespace's pay-as-you-go ceiling.")
        private @Nullable String namespaceCus;

        @Mixin
        private final Flags.Subscription subscription = new Flags.Subscription();

        @Override
        void configureWrite(FlinkConfiguration options) {
            super.configureWrite(options);
            options.setTargetType(targetType);
            options.setNamespaceCus(namespaceCus);
            subscription.applyTo(options);
        }
    }

    @Command(
            name = "renew",
            description = "Extend a subscription.",
            footer = OperationCommand.EXAMPLE + "renew" + TARGET
                    + "--period 1 --if-expires-within 14d --max-price 800 --confirm")
    static final class Renew extends WriteCommand {
        @Option(names = "--period", paramLabel = "MONTHS", description = "1, 2, 3, 6 or 12. Required.")
        private @Nullable Integer period;

        @Option(
                names = "--if-expires-within",
                paramLabel = "TIME",
                description = "Leave alone a subscription that lasts longer than this.")
        private Duration within = Duration.ZERO;

        @Mixin
        private final Flags.Instances instances = new Flags.Instances();

        @Mixin
        private final Flags.Price price = new Flags.Price();

        @Mixin
        private final Flags.Confirm confirm = new Flags.Confirm();

        @Override
        void configureWrite(FlinkConfiguration options) {
            options.setPeriod(period);
            options.setIfExpiresWithin(within.toMillis());
            instances.applyTo(options);
            price.applyTo(options);
            confirm.applyTo(options);
        }
    }

    @Command(
            name = "delete",
            description = "Delete a pay-as-you-go instance for good.",
            footer = OperationCommand.EXAMPLE + "delete" + TARGET + "--force-confirmation")
    static final class Delete extends WriteCommand {
        @Option(
                names = "--force-confirmation",
                description = "Delete it. Without this, the refusal shows what would be lost.")
        private boolean forceConfirmation;

        @Mixin
        private final Flags.Instances instances = new Flags.Instances();

        @Override
        void configureWrite(FlinkConfiguration options) {
            options.setForceConfirmation(forceConfirmation);
            instances.applyTo(options);
        }
    }
}
