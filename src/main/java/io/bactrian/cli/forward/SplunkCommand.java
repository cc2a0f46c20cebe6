package io.bactrian.cli.forward;

import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.ListFlag;
import io.bactrian.splunk.HecConfiguration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that sends to Splunk. The token comes from the environment or a file, never from a flag. */
@Flag(
        option = "timeout",
        names = {"--request-timeout", "--timeout"})
@Flag(option = "clientCertFile", names = "--hec-client-cert")
@Flag(option = "clientKeyFile", names = "--hec-client-key")
abstract class SplunkCommand extends BaseCommand {
    @Option(
            names = "--hec-url",
            paramLabel = "LIST",
            description = "The collector; several with commas, for failover. Default: SPLUNK_HEC_URL.")
    private @Nullable List<String> urls;

    final String hecUrl(Settings settings) {
        return settings.required(
                urls == null ? null : String.join(",", ListFlag.items("--hec-url", urls)),
                "--hec-url",
                "SPLUNK_HEC_URL");
    }

    final HecConfiguration hecOptions(Settings settings) {
        HecConfiguration options = configured(new HecConfiguration());
        if (options.getTokenFile() == null) {
            options.setToken(settings.secret("SPLUNK_HEC_TOKEN"));
        }
        return options;
    }
}
