package io.bactrian.cli.flink;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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
    @Takes(
            required = {"name", "instanceType", "vpcId", "vswitchId"},
            value = {
                "cuCount",
                "cpu",
                "memoryGb",
                "ossBucket",
                "tags",
                "period",
                "autoRenew",
                "maxPrice",
                "reorder",
                "confirm"
            })
    @Flag(option = "name", help = "The instance's name.")
    static final class Create extends WriteCommand {
        @Option(
                names = "--zone-id",
                paramLabel = "ZONE",
                description = "Accepted and not sent: the vSwitch decides the zone.")
        @Nullable
        String zoneId;
    }

    /** An order that changes what an instance costs from now on. */
    @Takes(
            required = "instanceId",
            value = {"allOrNothing", "maxPrice", "reorder", "confirmPrice"})
    @Flag(option = "confirmPrice", help = "Accept the price. Without this, the refusal shows the quote.")
    abstract static class Repricing extends WriteCommand {}

    @Command(
            name = "modify-spec",
            description = "Resize an instance.",
            footer = OperationCommand.EXAMPLE + "modify-spec" + TARGET + "--new-cu-count 16 --confirm-price")
    @Takes(required = "newCuCount")
    static final class Resize extends Repricing {}

    @Command(
            name = "convert",
            description = "Change how an instance is billed.",
            footer = OperationCommand.EXAMPLE + "convert" + TARGET
                    + "--target-type Subscription --period 12 --confirm-price")
    @Takes(
            required = "targetType",
            value = {"period", "autoRenew", "namespaceCus"})
    static final class Convert extends Repricing {}

    @Command(
            name = "renew",
            description = "Extend a subscription.",
            footer = OperationCommand.EXAMPLE + "renew" + TARGET
                    + "--period 1 --if-expires-within 14d --max-price 800 --confirm")
    @Takes(
            required = {"instanceId", "period"},
            value = {"ifExpiresWithin", "allOrNothing", "maxPrice", "reorder", "confirm"})
    static final class Renew extends WriteCommand {}

    @Command(
            name = "delete",
            description = "Delete a pay-as-you-go instance. This cannot be undone.",
            footer = OperationCommand.EXAMPLE + "delete" + TARGET + "--force-confirmation")
    @Takes(
            required = "instanceId",
            value = {"allOrNothing", "forceConfirmation"})
    static final class Delete extends WriteCommand {}
}
