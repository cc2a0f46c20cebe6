package io.bactrian.cloud;

import io.bactrian.monitor.Finding;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Everything that a client needs to reach one service. Making it calls nothing. */
public record CloudAccess(
        ServiceAddress address,
        Credentials credentials,
        @Nullable String caFile,
        Optional<HttpProxy> proxy) {

    /** Uses the configured endpoint, or else the host that {@code hostOfRegion} gives. */
    public static CloudAccess of(CloudConfiguration configuration, UnaryOperator<String> hostOfRegion) {
        return of(configuration, addressOf(configuration, hostOfRegion), false);
    }

    static CloudAccess of(CloudConfiguration configuration, ServiceAddress address, boolean forLogService) {
        return new CloudAccess(
                address,
                new Credentials(
                        new CredentialChain(configuration, Surroundings.ofProcess(), forLogService),
                        InstantSource.system()),
                configuration.getCaFile(),
                HttpProxy.choose(configuration.getProxy(), address));
    }

    static ServiceAddress addressOf(CloudConfiguration configuration, UnaryOperator<String> hostOfRegion) {
        String endpoint = configuration.getEndpoint();
        return ServiceAddress.parse(
                endpoint == null || endpoint.isBlank()
                        ? hostOfRegion.apply(Regions.require(configuration.getRegion()))
                        : endpoint);
    }

    /** Doctor's checks that hold for any service: credentials, the connection with its certificate, and the clock. */
    public List<Finding> diagnose() {
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.of("credentials", () -> credentials.current().toString()));
        findings.addAll(ConnectionCheck.run(this));
        return findings;
    }
}
