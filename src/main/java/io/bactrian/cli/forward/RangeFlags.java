package io.bactrian.cli.forward;

import io.bactrian.core.Failure;
import io.bactrian.sls.SlsConfiguration;
import io.bactrian.sls.backfill.TimeRange;
import io.bactrian.sls.plan.Start;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make {@code forward} a backfill. */
final class RangeFlags {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "Send what Log Service received from this time, or from begin, up to --to; then exit. It uses no consumer group, and resumes if it is run again.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The first time that is left out, or end.")
    private @Nullable String to;

    Optional<TimeRange> range(SlsConfiguration options) {
        if (from == null && to == null) {
            return Optional.empty();
        }
        if (from == null || to == null) {
            throw Failure.missing(
                    "--from and --to go together.", "Give both; to start a new group at a time, use --start.");
        }
        if (options.getConsumerGroup() != null || !options.getStart().equals(new SlsConfiguration().getStart())) {
            throw Failure.invalid(
                    "--from and --to use no consumer group, so --consumer-group and --start do not apply.",
                    "Leave them out. To rewind a group, use `bactrian groups reset`.");
        }
        String zone = options.getTimeZone();
        return Optional.of(new TimeRange(Start.parse("--from", from, zone), Start.parse("--to", to, zone)));
    }
}
