package io.bactrian.cli.oss;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.core.Failure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The group of OSS commands. */
@Command(
        name = "oss",
        description = "Upload a folder to OSS, and verify or list what is there.",
        subcommands = {SyncCommand.class, VerifyCommand.class, ListCommand.class},
        footer = {"", "Example:", "  bactrian oss sync --source /var/log/app --bucket my-backups --region cn-hangzhou"})
public final class OssCommand extends BaseCommand {
    @Spec
    private CommandSpec group;

    @Override
    protected Result execute() {
        throw Failure.missing(
                "`bactrian oss` needs a command.",
                "Use one of: " + String.join(", ", group.subcommands().keySet()) + ".");
    }
}
