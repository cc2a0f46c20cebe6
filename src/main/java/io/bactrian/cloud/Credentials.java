package io.bactrian.cloud;

import com.aliyun.credentials.models.CredentialModel;
import com.aliyun.credentials.provider.AlibabaCloudCredentialsProvider;
import com.aliyun.credentials.provider.CLIProfileCredentialsProvider;
import com.aliyun.credentials.provider.DefaultCredentialsProvider;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.monitor.Finding;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The keys that sign requests: those configured, or else those of Alibaba Cloud's default chain. */
public final class Credentials {

    /** A key as it is now. A temporary one changes, so ask again for each request. */
    public record Key(String id, String secret, @Nullable String token, String source) {
        @Override
        public String toString() {
            return (token == null ? "access key" : "temporary key") + " from " + source;
        }
    }

    private final CloudConfiguration configuration;
    private @Nullable AlibabaCloudCredentialsProvider provider;

    Credentials(CloudConfiguration configuration) {
        this.configuration = configuration;
        Secrets.remember(configuration.getAccessKey());
        Secrets.remember(configuration.getSecretKey());
        Secrets.remember(configuration.getSessionToken());
    }

    /** Whether the configuration or the default chain gives a key. */
    public static boolean areAvailable(CloudConfiguration configuration) {
        return !Finding.of(
                        "credentials",
                        () -> new Credentials(configuration).current().source())
                .failed();
    }

    public synchronized Key current() {
        Key key = configuration.getAccessKey() != null || configuration.getSecretKey() != null
                ? configured()
                : fromChain();
        Secrets.remember(key.id());
        Secrets.remember(key.secret());
        Secrets.remember(key.token());
        return key;
    }

    /** Forgets a key that the service refused, so that the next one is read afresh from its source. */
    public synchronized void refresh() {
        try {
            if (provider != null) {
                provider.close();
            }
        } catch (Exception e) {
            LoggerFactory.getLogger(Credentials.class).debug("The old credentials provider did not close", e);
        }
        provider = null;
    }

    private Key configured() {
        String id = configuration.getAccessKey();
        String secret = configuration.getSecretKey();
        if (id == null || secret == null) {
            throw Failure.missing("Only one of accessKey and secretKey is set.", "Set both, or neither.");
        }
        return new Key(id, secret, emptyToNull(configuration.getSessionToken()), "the configuration");
    }

    private Key fromChain() {
        String profile = configuration.getProfile();
        try {
            if (provider == null) {
                provider = profile == null
                        ? DefaultCredentialsProvider.builder().build()
                        : CLIProfileCredentialsProvider.builder()
                                .profileName(profile)
                                .build();
            }
            CredentialModel found = provider.getCredentials();
            return new Key(
                    found.getAccessKeyId(),
                    found.getAccessKeySecret(),
                    emptyToNull(found.getSecurityToken()),
                    String.valueOf(found.getProviderName()).replaceFirst("^default/", ""));
        } catch (RuntimeException e) {
            // The chain's own message can quote a profile file, keys and all.
            throw new Failure(
                    "CredentialsNotFound",
                    profile == null
                            ? "No Alibaba Cloud credentials were found in the environment, a CLI profile, OIDC or an instance role."
                            : "The CLI profile \"" + profile + "\" is missing or gave no credentials.",
                    "Set ALIBABA_CLOUD_ACCESS_KEY_ID and ALIBABA_CLOUD_ACCESS_KEY_SECRET, or run `aliyun configure`."
                            + " Keys are made at ram.console.aliyun.com/manage/ak.");
        }
    }

    private static @Nullable String emptyToNull(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
