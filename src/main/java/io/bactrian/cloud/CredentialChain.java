package io.bactrian.cloud;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the source of an endpoint's keys, in the order of Alibaba Cloud's default chain, and then stays with it. The
 * library's own chain leaks a thread, hides why a source failed, and calls STS past our proxy and CA file.
 */
final class CredentialChain implements KeySource {
    private static final String WHERE_KEYS_ARE_MADE = " Keys are made at ram.console.aliyun.com/manage/ak.";

    private final CloudConfiguration configuration;
    private final Surroundings surroundings;
    private final boolean forLogService;
    private final VendorProviders providers;
    private final Profiles profiles;
    private @Nullable KeySource chosen;

    CredentialChain(CloudConfiguration configuration, Surroundings surroundings, boolean forLogService) {
        if (configuration.getRoleArn() == null
                && (configuration.getExternalId() != null || configuration.getRoleSessionName() != null)) {
            throw Failure.missing(
                    "externalId or roleSessionName is set, but no role.", "Give --role-arn or the roleArn option too.");
        }
        this.configuration = configuration;
        this.surroundings = surroundings;
        this.forLogService = forLogService;
        providers = new VendorProviders(configuration, surroundings);
        profiles = new Profiles(surroundings, providers);
        Secrets.remember(configuration.getAccessKey());
        Secrets.remember(configuration.getSecretKey());
        Secrets.remember(configuration.getSessionToken());
    }

    static Failure notFound(String message) {
        return new Failure(
                ErrorCode.CredentialsNotFound,
                message,
                "Set ALIBABA_CLOUD_ACCESS_KEY_ID and ALIBABA_CLOUD_ACCESS_KEY_SECRET, or run `aliyun configure`."
                        + WHERE_KEYS_ARE_MADE);
    }

    @Override
    public Lease fetch() {
        Lease caller = callersKey();
        String role = configuration.getRoleArn();
        return role == null
                ? caller
                : providers.assume(
                        VendorProviders.Role.of(
                                role, configuration.getRoleSessionName(), configuration.getExternalId()),
                        caller);
    }

    /** The key before any {@code roleArn} is assumed with it. */
    Lease callersKey() {
        if (configuration.getAccessKey() != null || configuration.getSecretKey() != null) {
            return configured();
        }
        String profile = configuration.getProfile();
        if (profile != null) {
            return profiles.named(profile);
        }
        return chosen != null ? chosen.fetch() : search();
    }

    private Lease configured() {
        String id = configuration.getAccessKey();
        String secret = configuration.getSecretKey();
        if (id == null || secret == null) {
            throw Failure.missing("Only one of accessKey and secretKey is set.", "Set both, or neither.");
        }
        return Lease.of(id, secret, configuration.getSessionToken(), "the configuration");
    }

    /** The first source that gives a key. If none does, the first that was set up tells why. */
    private Lease search() {
        List<Supplier<Optional<KeySource>>> places = List.of(
                VendorProviders::systemProperties,
                () -> variables(
                        "ALIBABA_CLOUD_ACCESS_KEY_ID",
                        "ALIBABA_CLOUD_ACCESS_KEY_SECRET",
                        surroundings.variable("ALIBABA_CLOUD_SECURITY_TOKEN").orElse(null),
                        "env"),
                this::oidc,
                profiles::current,
                profiles::fromIniFile,
                () -> forLogService ? variables("SLS_AK_ID", "SLS_AK_KEY", null, "SLS_AK_ID") : Optional.empty(),
                VendorProviders::instanceRoleIfAny,
                () -> surroundings
                        .variable("ALIBABA_CLOUD_CREDENTIALS_URI")
                        .map(uri -> () -> VendorProviders.fromUri(uri)));
        Failure first = null;
        for (Supplier<Optional<KeySource>> place : places) {
            try {
                Optional<KeySource> source = place.get();
                if (source.isPresent()) {
                    Lease lease = source.get().fetch();
                    chosen = source.get();
                    return lease;
                }
            } catch (Failure e) {
                first = first == null ? e : first;
            }
        }
        throw first != null
                ? first
                : notFound("No Alibaba Cloud credentials were found in the environment, a CLI profile, OIDC or an"
                        + " instance role.");
    }

    private Optional<KeySource> variables(String idName, String secretName, @Nullable String token, String source) {
        Optional<String> id = surroundings.variable(idName);
        Optional<String> secret = surroundings.variable(secretName);
        if (id.isPresent() != secret.isPresent()) {
            throw new Failure(
                    ErrorCode.CredentialsNotFound,
                    "Only one of " + idName + " and " + secretName + " is set.",
                    "Set both." + WHERE_KEYS_ARE_MADE);
        }
        return id.map(found -> () -> Lease.of(found, secret.orElseThrow(), token, source));
    }

    private Optional<KeySource> oidc() {
        Optional<String> role = surroundings.variable("ALIBABA_CLOUD_ROLE_ARN");
        Optional<String> provider = surroundings.variable("ALIBABA_CLOUD_OIDC_PROVIDER_ARN");
        Optional<String> tokenFile = surroundings.variable("ALIBABA_CLOUD_OIDC_TOKEN_FILE");
        if (role.isEmpty() || provider.isEmpty() || tokenFile.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(() -> providers.assumeWithOidc(
                VendorProviders.Role.of(role.get(), null, null), provider.get(), tokenFile.get(), "oidc_role_arn"));
    }
}
