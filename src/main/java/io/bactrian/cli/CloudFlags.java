package io.bactrian.cli;

import io.bactrian.cli.options.OptionFlags;
import io.bactrian.cloud.CloudConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's service is: a region, or an address from a flag or a variable. */
public final class CloudFlags {
    @Option(
            names = {"--region", "--region-id"},
            paramLabel = "REGION",
            order = OptionFlags.SERVICE,
            description = "Region id, such as cn-hangzhou.")
    private @Nullable String region;

    @Option(
            names = "--endpoint",
            paramLabel = "ADDRESS",
            order = OptionFlags.SERVICE,
            description = "A host, meaning HTTPS, or http(s)://host:port. Default: the region's.")
    private @Nullable String endpoint;

    public @Nullable String region() {
        return region;
    }

    /** Sets the address. Without {@code --endpoint}, the named variable gives it. */
    public void applyTo(CloudConfiguration configuration, Invocation invocation, String endpointVariable) {
        configuration.setEndpoint(
                endpoint != null
                        ? endpoint
                        : invocation.variable(endpointVariable).orElse(null));
    }

    /** Refuses a proxy flag that holds a login, which any user of the machine could read. */
    public static @Nullable String withoutPassword(@Nullable String proxy) {
        OptionFlags.requireNoPassword(proxy);
        return proxy;
    }
}
