package io.bactrian.cli.forward;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.cli.options.Takes;
import io.bactrian.core.Json;
import io.bactrian.runtime.Contexts;
import io.bactrian.splunk.DeadLetters;
import io.bactrian.splunk.HecConfiguration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "dead-letters",
        header = "List and resend the events that Splunk refused.",
        subcommands = {DeadLettersCommand.ListCommand.class, DeadLettersCommand.ReplayCommand.class},
        footer = {"", "Example:", "  bactrian dead-letters list"})
public final class DeadLettersCommand extends BaseCommand {

    @Override
    protected Result execute() {
        throw noSubcommand();
    }

    @Command(
            name = "list",
            header = "Show the dead letters.",
            footer = {"", "Example:", "  bactrian dead-letters list --limit 20"})
    static final class ListCommand extends BaseCommand {
        private static final int EVENT_WIDTH = 60;

        @Option(names = "--route", paramLabel = "ID", description = "Only this route's.")
        private @Nullable String route;

        @Option(
                names = "--limit",
                paramLabel = "N",
                description = "Show this many at most; all are counted. Default: ${DEFAULT-VALUE}.")
        private int limit = 1000;

        @Override
        protected Result execute() throws IOException {
            return new DeadLetters(dataDir(), route).list(limit);
        }

        @Override
        protected String render(Result result) {
            if (result.data() == null) {
                return "";
            }
            JsonNode data = Json.parse(Json.write(result.data()));
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("TIME", "ROUTE", "SHARD", "SPLUNK SAID", "EVENT")));
            for (JsonNode letter : data.path("dead_letters")) {
                String event = letter.at("/envelope/event").toString();
                rows.add(List.of(
                        letter.path("time").asText(),
                        letter.path("route").asText(),
                        letter.path("shard").asText("-"),
                        letter.at("/reply/http_status").asText() + " "
                                + letter.at("/reply/text").asText(),
                        event.length() > EVENT_WIDTH ? event.substring(0, EVENT_WIDTH) + "..." : event));
            }
            long unreadable = data.path("unreadable_lines").asLong();
            return (rows.size() > 1 ? Tables.columns(rows) + "\n" : "") + data.path("count") + " dead letter(s)"
                    + (unreadable == 0 ? "" : ", and " + unreadable + " line(s) that cannot be read");
        }
    }

    @Command(
            name = "replay",
            header = "Send the dead letters again, and remove those that Splunk accepts.",
            description = "Reads SPLUNK_HEC_URL and SPLUNK_HEC_TOKEN. It is safe beside a running forwarder.",
            footer = {"", "Example:", "  bactrian dead-letters replay --route audit-to-splunk"})
    @OptionsOf(value = HecConfiguration.class, exceptLabel = "producer", prefix = "hec-")
    @Takes({"timeout", "gzip", "ack", "ackTimeout", "ackPollInterval"})
    static final class ReplayCommand extends SplunkCommand {
        @Option(names = "--route", paramLabel = "ID", description = "Only this route's.")
        private @Nullable String route;

        @Override
        protected Result execute() throws Exception {
            Settings settings = new Settings(invocation());
            String url = hecUrl(settings);
            HecConfiguration options = hecOptions(settings);
            settings.requireComplete();
            try (CamelContext context = Contexts.bare(dataDir())) {
                context.start();
                return new DeadLetters(dataDir(), route).replay(context, url, options);
            }
        }
    }
}
