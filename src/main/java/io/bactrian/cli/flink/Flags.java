package io.bactrian.cli.flink;

import io.bactrian.flink.FlinkConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Flags that several operations share. What is missing is reported by the endpoint, as it is in a route. */
final class Flags {
    private Flags() {}

    static final class Confirm {
        @Option(names = "--confirm", description = "Send it. Without this, the refusal shows what would change.")
        private boolean given;

        void applyTo(FlinkConfiguration options) {
            options.setConfirm(given);
        }
    }

    static final class Price {
        @Option(
                names = "--max-price",
                paramLabel = "AMOUNT",
                description = "Refuse to spend more than this in all, or to order without a quote.")
        private @Nullable String maxPrice;

        @Option(
                names = "--reorder",
                paramLabel = "ID",
                description = "Disregard the earlier order that a result named, and place it again.")
        private @Nullable String reorder;

        void applyTo(FlinkConfiguration options) {
            options.setMaxPrice(maxPrice);
            options.setReorder(reorder);
        }
    }

    static final class Instances {
        @Option(
                names = "--instance-id",
                paramLabel = "ID[,ID]",
                description = "The instance; several make a batch. Required.")
        private @Nullable String ids;

        @Mixin
        private final AllOrNothing allOrNothing = new AllOrNothing();

        void applyTo(FlinkConfiguration options) {
            options.setInstanceId(ids);
            allOrNothing.applyTo(options);
        }
    }

    static final class AllOrNothing {
        @Option(names = "--all-or-nothing", description = "Check every item first, and stop at the first failure.")
        private boolean given;

        void applyTo(FlinkConfiguration options) {
            options.setAllOrNothing(given);
        }
    }

    static final class Resources {
        @Option(
                names = "--resource-type",
                paramLabel = "TYPE",
                description = "vvpinstance, the default and the only one.")
        private @Nullable String type;

        @Option(
                names = {"--resource-ids", "--instance-id"},
                paramLabel = "ID[,ID]",
                description = "The instances.")
        private @Nullable String ids;

        void applyTo(FlinkConfiguration options) {
            options.setResourceType(type);
            options.setResourceIds(ids);
        }
    }

    static final class Size {
        @Option(names = "--cu-count", paramLabel = "N", description = "Compute units, each 1 CPU and 4 GB.")
        private @Nullable Integer cuCount;

        @Option(names = "--cpu", paramLabel = "N", description = "CPUs; with --memory-gb, instead of --cu-count.")
        private @Nullable Integer cpu;

        @Option(names = "--memory-gb", paramLabel = "N", description = "Memory in GB.")
        private @Nullable Integer memoryGb;

        void applyTo(FlinkConfiguration options) {
            options.setCuCount(cuCount);
            options.setCpu(cpu);
            options.setMemoryGb(memoryGb);
        }
    }

    static final class Subscription {
        @Option(
                names = "--period",
                paramLabel = "MONTHS",
                description = "1, 2, 3, 6 or 12. Required for a subscription.")
        private @Nullable Integer period;

        @Option(names = "--auto-renew", description = "Let the subscription renew by itself.")
        private boolean autoRenew;

        void applyTo(FlinkConfiguration options) {
            options.setPeriod(period);
            options.setAutoRenew(autoRenew);
        }
    }
}
