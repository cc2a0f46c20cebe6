package io.bactrian.cli.oss;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import picocli.CommandLine.Command;

/** The group of OSS commands. */
@Command(
        name = "oss",
        description = "Upload a folder to OSS, and verify or list what is there.",
        subcommands = {SyncCommand.class, VerifyCommand.class, ListCommand.class},
        footer = {"", "Example:", "  bactrian oss sync --folder /var/log/app --bucket my-backups --region cn-hangzhou"})
public final class OssCommand extends BaseCommand {
    @Override
    protected Result execute() {
        throw noSubcommand();
    }
}
