package io.bactrian.cli.flink;

import io.bactrian.cli.options.Takes;
import picocli.CommandLine.Command;

/** The writes to tags. */
final class TagCommands {
    private static final String TARGET =
            " --region-id cn-hangzhou" + OperationCommand.MORE + "--resource-ids f-cn-one,f-cn-two ";

    private TagCommands() {}

    @Takes({"resourceIds", "resourceType", "allOrNothing", "confirm"})
    abstract static class OnResources extends WriteCommand {}

    @Command(
            name = "tag-resources",
            description = "Set tags on instances.",
            footer = OperationCommand.EXAMPLE + "tag-resources" + TARGET + "--tags team:data,env:prod --confirm")
    @Takes(required = "tags")
    static final class Tag extends OnResources {}

    @Command(
            name = "untag-resources",
            description = "Remove tags from instances.",
            footer = OperationCommand.EXAMPLE + "untag-resources" + TARGET + "--tag-keys env --confirm")
    @Takes(required = "tagKeys")
    static final class Untag extends OnResources {}
}
