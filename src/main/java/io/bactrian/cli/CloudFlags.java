package io.bactrian.cli;

import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.core.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reaches its service. No flag takes a secret. */
public final class CloudFlags {
    @Option(
            names = {"--region", "--region-id"},
            paramLabel = "REGION",
            description = "Region id, such as cn-hangzhou.")
    private @Nullable String region;

    @Option(
            names = "--endpoint",
            paramLabel = "ADDRESS",
            description = "A host, meaning HTTPS, or http(s)://host:port. Default: the region's.")
    private @Nullable String endpoint;

    @Option(names = "--profile", paramLabel = "NAME", description = "The Alibaba Cloud CLI profile to use.")
    private @Nullable String profile;

    @Option(names = "--ca-file", paramLabel = "FILE", description = "PEM file of the authorities to trust.")
    private @Nullable String caFile;

    @Option(names = "--proxy", paramLabel = "URL", description = "HTTP proxy, or none. Default: HTTPS_PROXY.")
    private @Nullable String proxy;

    public @Nullable String region() {
        return region;
    }

    /** Sets everything but the region. Without {@code --endpoint}, the named variable gives it. */
    public void applyTo(CloudConfiguration configuration, Invocation invocation, String endpointVariable) {
        configuration.setEndpoint(
                endpoint != null
                        ? endpoint
                        : invocation.variable(endpointVariable).orElse(null));
        configuration.setProfile(profile);
        configuration.setCaFile(caFile);
        configuration.setProxy(withoutPassword(proxy));
    }

    /** Refuses a proxy flag that holds a login, which any user of the machine could read. */
    public static @Nullable String withoutPassword(@Nullable String proxy) {
        if (proxy != null && proxy.contains("@")) {
            throw Failure.invalid("A flag cannot carry a proxy's password.", "Put that proxy in HTTPS_PROXY instead.");
        }
        return proxy;
    }
}
