package io.bactrian.cli.forward;

import io.bactrian.cli.CloudFlags;
import io.bactrian.cli.Invocation;
import io.bactrian.cloud.Credentials;
import io.bactrian.sls.SlsConfiguration;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which logs are read, and how. */
final class LogstoreFlags {
    @Option(names = "--project", paramLabel = "NAME", description = "Default: SLS_PROJECT.")
    private @Nullable String project;

    @Option(names = "--logstore", paramLabel = "NAME", description = "Default: SLS_LOGSTORE.")
    private @Nullable String logstore;

    @Option(names = "--consumer-group", paramLabel = "NAME", description = "Created if missing. Default: SLS_CG.")
    private @Nullable String group;

    @Option(
            names = "--consumer-name",
            paramLabel = "NAME",
            description = "This process's name in the group. Default: a unique one.")
    private @Nullable String consumerName;

    @Option(
            names = "--start",
            paramLabel = "WHERE",
            description = "Where a new group starts: begin (the default), end, a time with its zone, or epoch seconds.")
    private String start = "begin";

    @Option(names = "--time-zone", paramLabel = "ZONE", description = "The zone of a start time that states none.")
    private @Nullable String timeZone;

    @Option(names = "--ordered", description = "A new group finishes a split shard before its successors.")
    private boolean ordered;

    @Option(names = "--topics", paramLabel = "A,B", description = "Forward only these topics.")
    private @Nullable String topics;

    @Option(names = "--exclude-topics", paramLabel = "A,B", description = "Pass these topics over.")
    private @Nullable String excludeTopics;

    @Option(names = "--query", paramLabel = "SPL", description = "A statement that the service applies to every pull.")
    private @Nullable String query;

    @Option(names = "--charset", paramLabel = "NAME", description = "The logs' charset, such as GBK. Default: UTF-8.")
    private String charset = "UTF-8";

    @Option(names = "--heartbeat", paramLabel = "TIME", description = "Time between heartbeats. Default: 5s.")
    private @Nullable Duration heartbeat;

    @Option(
            names = "--fetch-interval",
            paramLabel = "TIME",
            description = "Time between pulls of an idle shard. Default: 500ms.")
    private @Nullable Duration fetchInterval;

    @Option(
            names = "--drain-timeout",
            paramLabel = "TIME",
            description = "How long a stop waits for pulls in progress. Default: 15s.")
    private @Nullable Duration drainTimeout;

    @Mixin
    private CloudFlags cloud = new CloudFlags();

    String project(Settings settings) {
        return settings.required(project, "--project", "SLS_PROJECT");
    }

    String logstore(Settings settings) {
        return settings.required(logstore, "--logstore", "SLS_LOGSTORE");
    }

    SlsConfiguration configuration(Settings settings, Invocation invocation) {
        SlsConfiguration options = new SlsConfiguration();
        cloud.applyTo(options, invocation, "SLS_ENDPOINT");
        options.setRegion(cloud.region());
        if (options.getEndpoint() == null && cloud.region() == null) {
            settings.lack("SLS_ENDPOINT (or --endpoint, or --region)");
        }
        applyCredentials(options, settings);
        options.setConsumerGroup(settings.required(group, "--consumer-group", "SLS_CG"));
        options.setConsumerName(consumerName);
        options.setStart(start);
        options.setTimeZone(timeZone);
        options.setOrdered(ordered);
        options.setTopics(topics);
        options.setExcludeTopics(excludeTopics);
        options.setQuery(query);
        options.setCharset(charset);
        Optional.ofNullable(heartbeat).map(Duration::toMillis).ifPresent(options::setHeartbeat);
        Optional.ofNullable(fetchInterval).map(Duration::toMillis).ifPresent(options::setFetchInterval);
        Optional.ofNullable(drainTimeout).map(Duration::toMillis).ifPresent(options::setDrainTimeout);
        return options;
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
