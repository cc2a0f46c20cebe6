package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.cli.options.Takes;
import io.bactrian.monitor.JobBoard;
import io.bactrian.sls.Logstores;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.sls.admin.ConsumerGroups;
import io.bactrian.sls.admin.ConsumerGroups.Mode;
import io.bactrian.sls.plan.Start;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "groups",
        header = "Show, reset and delete consumer groups.",
        subcommands = {
            GroupsCommand.ListCommand.class,
            GroupsCommand.ShowCommand.class,
            GroupsCommand.ResetCommand.class,
            GroupsCommand.DeleteCommand.class
        },
        footer = {"", "Example:", "  bactrian groups list"})
public final class GroupsCommand extends BaseCommand {
    private static final String VARIABLES = "Reads SLS_ENDPOINT, SLS_AK_ID, SLS_AK_KEY, SLS_PROJECT and SLS_LOGSTORE";

    @Override
    protected Result execute() {
        throw noSubcommand();
    }

    @OptionsOf(SlsConfiguration.class)
    @Takes("excludeLogstores")
    @Flag(option = "consumerGroup", help = "The group. Default: SLS_CG.")
    abstract static class Operation extends BaseCommand {
        @Mixin
        private LogstoreFlags logs = new LogstoreFlags();

        abstract Function<ConsumerGroups, Result> work(SlsConfiguration options, Settings settings);

        abstract String table(JsonNode data);

        @Override
        protected final Result execute() {
            Settings settings = new Settings(invocation());
            SlsConfiguration options = logs.complete(configured(new SlsConfiguration()), settings, invocation());
            String project = logs.project(settings);
            String logstore = logs.logstore(settings);
            Function<ConsumerGroups, Result> work = work(options, settings);
            settings.requireComplete();
            try (Logstores logstores = new Logstores(project, logstore, options)) {
                return work.apply(
                        new ConsumerGroups(logstores.matching(), new Journal(dataDir(), JobBoard.COMMAND_LINE)));
            }
        }

        @Override
        protected final String render(Result result) {
            return result.data() == null ? "" : table(result.data());
        }
    }

    abstract static class Write extends Operation {
        @Option(names = "--confirm", description = "Do it. Without this it only shows what would happen.")
        private boolean confirm;

        @Option(names = "--dry-run", description = "Show what would happen, and succeed.")
        private boolean dryRun;

        final Mode mode() {
            return dryRun ? Mode.DRY_RUN : confirm ? Mode.CONFIRMED : Mode.UNCONFIRMED;
        }

        @Override
        final String table(JsonNode data) {
            return GroupTables.changes(data);
        }
    }

    @Command(
            name = "list",
            header = "List the groups, with how far each is behind.",
            description = VARIABLES + ".",
            footer = {"", "Example:", "  bactrian groups list"})
    static final class ListCommand extends Operation {
        @Override
        Function<ConsumerGroups, Result> work(SlsConfiguration options, Settings settings) {
            return ConsumerGroups::list;
        }

        @Override
        String table(JsonNode data) {
            return GroupTables.groups(data);
        }
    }

    @Command(
            name = "show",
            header = "Show each shard's holder and lag, and when its unread logs expire.",
            description = VARIABLES + ".",
            footer = {"", "Example:", "  bactrian groups show --consumer-group splunk"})
    @Takes("consumerGroup")
    static final class ShowCommand extends Operation {
        @Override
        Function<ConsumerGroups, Result> work(SlsConfiguration options, Settings settings) {
            String group = LogstoreFlags.group(options, settings);
            return groups -> groups.show(group);
        }

        @Override
        String table(JsonNode data) {
            return GroupTables.shards(data);
        }
    }

    @Command(
            name = "reset",
            header = "Move a group's checkpoints, to skip logs or to send them again.",
            description = VARIABLES + ". Stop the group's members first. The journal keeps the old cursors.",
            footer = {"", "Example:", "  bactrian groups reset --to 2026-01-31T00:00:00+08:00 --confirm"})
    @Takes({"consumerGroup", "timeZone"})
    static final class ResetCommand extends Write {
        @Option(
                names = "--to",
                paramLabel = "WHERE",
                description = "begin, end, or the time at which Log Service received the logs. Required.")
        private @Nullable String to;

        @Override
        Function<ConsumerGroups, Result> work(SlsConfiguration options, Settings settings) {
            String group = LogstoreFlags.group(options, settings);
            String place = to != null ? to : settings.lack("--to");
            return groups -> groups.reset(group, Start.parse("--to", place, options.getTimeZone()), mode());
        }
    }

    @Command(
            name = "delete",
            header = "Delete a group with its checkpoints.",
            description = VARIABLES + ". Stop the group's members first. The journal keeps the old cursors.",
            footer = {"", "Example:", "  bactrian groups delete --consumer-group old-add-on --confirm"})
    @Takes("consumerGroup")
    static final class DeleteCommand extends Write {
        @Override
        Function<ConsumerGroups, Result> work(SlsConfiguration options, Settings settings) {
            String group = LogstoreFlags.group(options, settings);
            return groups -> groups.delete(group, mode());
        }
    }
}
