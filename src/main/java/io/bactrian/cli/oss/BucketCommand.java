package io.bactrian.cli.oss;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.EndpointCall;
import io.bactrian.cli.Tables;
import io.bactrian.cli.Termination;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.OptionsOf;
import io.bactrian.core.Json;
import io.bactrian.oss.OssComponent;
import io.bactrian.oss.OssConfiguration;
import io.bactrian.oss.OssOperations;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the OSS commands share: how to reach the service, and how a result looks on a terminal. */
@OptionsOf(value = OssConfiguration.class, except = "keyName")
@Flag(
        option = "requestTimeout",
        names = {"--request-timeout", "--read-timeout"})
@Flag(
        option = "folder",
        names = {"--folder", "--source", "--local-source-path"},
        help = "The local folder.")
abstract class BucketCommand extends BaseCommand {
    private static final int ROWS_SHOWN = 40;

    @Mixin
    private CloudFlags cloud = new CloudFlags();

    @Option(
            names = {"--prefix", "--target-oss-prefix"},
            paramLabel = "PREFIX",
            description = "The folder in the bucket. Default: its root.")
    private String prefix = "";

    final Result send(OssOperations operation, String bucket, OssConfiguration options, Map<String, Object> headers)
            throws Exception {
        cloud.applyTo(options, invocation(), "OSS_ENDPOINT");
        options.setOperation(operation);
        options.setRegion(cloud.region());
        OssComponent component = new OssComponent();
        component.setConfiguration(options);
        // After Ctrl-C or SIGTERM a run still confirms its uploads, and writes its ledger and its journal line.
        Thread stopper = new Thread(
                () -> {
                    Termination.awaitRequest();
                    component.stop();
                },
                "oss-stop");
        stopper.start();
        try {
            return send(new EndpointCall(component, OssComponent.uri(bucket, prefix), null, headers));
        } finally {
            stopper.interrupt();
        }
    }

    /** The first rows of each list of paths, and then the counts. */
    static String report(JsonNode data, List<String> lists, List<String> counts) {
        StringJoiner text = new StringJoiner("\n\n");
        for (String name : lists) {
            JsonNode notes = data.path(name);
            if (!notes.isEmpty()) {
                ArrayNode shown = Json.array();
                notes.valueStream().limit(ROWS_SHOWN).forEach(shown::add);
                String rest = notes.size() <= ROWS_SHOWN
                        ? ""
                        : "\n... and more: see " + data.path(name + "_file").asText("--output json");
                text.add(name + "\n" + Tables.of(shown) + rest);
            }
        }
        text.add(Tables.columns(counts.stream()
                .filter(data::has)
                .map(name -> List.of(name.replace('_', ' '), data.path(name).asText()))
                .toList()));
        return text.toString();
    }
}
