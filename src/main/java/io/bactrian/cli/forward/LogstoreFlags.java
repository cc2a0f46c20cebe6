package io.bactrian.cli.forward;

import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.Invocation;
import io.bactrian.cloud.Credentials;
import io.bactrian.sls.SlsConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which logs are read. */
final class LogstoreFlags {
    @Option(
            names = "--project",
            paramLabel = "NAMES",
            description = "One, or several with commas; * matches any text. Default: SLS_PROJECT.")
    private @Nullable String project;

    @Option(
            names = "--logstore",
            paramLabel = "NAMES",
            description = "One, or several with commas; * matches any text. Default: SLS_LOGSTORE.")
    private @Nullable String logstore;

    @Mixin
    private CloudFlags cloud = new CloudFlags();

    String project(Settings settings) {
        return settings.required(project, "--project", "SLS_PROJECT");
    }

    String logstore(Settings settings) {
        return settings.required(logstore, "--logstore", "SLS_LOGSTORE");
    }

    /** Adds the address and the key that the environment gives to the options that flags have set. */
    SlsConfiguration complete(SlsConfiguration options, Settings settings, Invocation invocation) {
        cloud.applyTo(options, invocation, "SLS_ENDPOINT");
        options.setRegion(cloud.region());
        if (options.getEndpoint() == null && cloud.region() == null) {
            settings.lack("SLS_ENDPOINT (or --endpoint, or --region)");
        }
        applyCredentials(options, settings);
        return options;
    }

    static String group(SlsConfiguration options, Settings settings) {
        return settings.required(options.getConsumerGroup(), "--consumer-group", "SLS_CG");
    }

    private static void applyCredentials(SlsConfiguration options, Settings settings) {
        if (options.getProfile() != null) {
            return;
        }
        if (settings.variable("SLS_AK_ID").isPresent()
                || settings.variable("SLS_AK_KEY").isPresent()) {
            options.setAccessKey(settings.secret("SLS_AK_ID"));
            options.setSecretKey(settings.secret("SLS_AK_KEY"));
        } else if (!Credentials.areAvailable(options)) {
            settings.lack("SLS_AK_ID and SLS_AK_KEY (or credentials in Alibaba Cloud's default chain)");
        }
    }
}
