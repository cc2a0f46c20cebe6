package io.bactrian.cli.flink;

import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

/** The writes to a namespace. */
final class NamespaceCommands {
    private static final String TARGET =
            " --region-id cn-hangzhou" + OperationCommand.MORE + "--instance-id f-cn-example --name etl ";

    private NamespaceCommands() {}

    @Takes(
            required = {"instanceId", "name"},
            value = {"allOrNothing", "confirm"})
    @Flag(
            option = "name",
            names = {"--name", "--namespace"},
            help = "The namespace.")
    abstract static class Named extends WriteCommand {}

    @Takes({"cuCount", "cpu", "memoryGb", "ha"})
    abstract static class Sized extends Named {}

    @Command(
            name = "create-namespace",
            description = "Create a namespace, if the instance has room.",
            footer = OperationCommand.EXAMPLE + "create-namespace" + TARGET + "--cpu 2 --memory-gb 8 --confirm")
    static final class Create extends Sized {}

    @Command(
            name = "modify-namespace-spec",
            description = "Set a namespace's elastic and guaranteed size.",
            footer = OperationCommand.EXAMPLE + "modify-namespace-spec" + TARGET + "--cpu 4 --memory-gb 16 --confirm")
    @Takes({"guaranteedCpu", "guaranteedMemoryGb"})
    static final class Resize extends Sized {}

    @Command(
            name = "delete-namespace",
            description = "Delete a namespace in which no job runs.",
            footer = OperationCommand.EXAMPLE + "delete-namespace" + TARGET + "--confirm")
    @Takes("confirmNoRunningJobs")
    static final class Delete extends Named {}
}
