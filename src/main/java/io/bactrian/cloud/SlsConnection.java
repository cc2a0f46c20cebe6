package io.bactrian.cloud;

import com.aliyun.openservices.log.Client;
import com.aliyun.openservices.log.common.auth.DefaultCredentials;
import com.aliyun.openservices.log.exception.LogException;
import io.bactrian.core.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;

/** A Log Service client that checks certificates, never retries by itself, and fails with a remedy. */
public final class SlsConnection implements AutoCloseable {
    private static final Pattern PROJECT = Pattern.compile("[a-z0-9][a-z0-9-]{1,61}[a-z0-9]");
    private static final Pattern LOGSTORE = Pattern.compile("[a-z0-9][a-z0-9_-]{0,78}[a-z0-9]");
    // The console shows a project's own address, and the SDK would put the project in front of it once more.
    private static final Pattern PROJECT_IN_FRONT =
            Pattern.compile("(?i)^[^.]+\\.(?=localhost$|([^.]+\\.(log|sls)|log-global)\\.aliyuncs\\.com$)");

    /** One use of the SDK. */
    public interface Call<T> {
        T on(Client client) throws LogException;
    }

    /** Reads the body of a successful reply in place of the SDK, which copies it several times. */
    public interface BodyReader {
        void read(Map<String, String> headers, InputStream body) throws IOException;
    }

    private final CloudAccess access;
    private final SlsTransport.Pool pool;
    private final Duration timeout;

    public SlsConnection(CloudConfiguration configuration, Duration timeout) {
        access = CloudAccess.of(configuration, addressOf(configuration), true);
        pool = SlsTransport.Pool.of(access, timeout);
        this.timeout = timeout;
    }

    private static ServiceAddress addressOf(CloudConfiguration configuration) {
        ServiceAddress given = CloudAccess.addressOf(
                configuration,
                region -> (region.equals("cn-shenzhen-finance-1") ? "cn-shenzhen-finance" : region)
                        + ".log.aliyuncs.com");
        return new ServiceAddress(
                given.secure(), PROJECT_IN_FRONT.matcher(given.host()).replaceFirst(""), given.port());
    }

    private static DefaultCredentials sdkKey(Credentials.Key key) {
        return new DefaultCredentials(key.id(), key.secret(), key.token());
    }

    public static String requireProject(String project) {
        if (!PROJECT.matcher(project).matches()) {
            throw Failure.invalid(
                    "\"" + project + "\" is not a project name.",
                    "Use 3 to 63 lower-case letters, digits and hyphens.");
        }
        return project;
    }

    public static String requireLogstore(String logstore) {
        if (!LOGSTORE.matcher(logstore).matches()) {
            throw Failure.invalid(
                    "\"" + logstore + "\" is not a logstore name.",
                    "Use 2 to 80 lower-case letters, digits, hyphens and underscores.");
        }
        return logstore;
    }

    /** Whether the same call may well succeed later. */
    public static boolean mayPass(CloudFailure failure) {
        return failure.isOutcomeUnknown()
                || failure.httpStatus() == 429
                || failure.code().endsWith("QuotaExceed");
    }

    public CloudAccess access() {
        return access;
    }

    /**
     * Makes one call.
     *
     * @param action its RAM action without the {@code log:} prefix, for messages
     * @throws CloudFailure with the service's own error code
     */
    public <T> T call(String action, Call<T> call) {
        return call(action, timeout, call);
    }

    /** Makes one call with a timeout of its own. */
    public <T> T call(String action, Duration limit, Call<T> call) {
        return callThrough(new SlsTransport(pool, limit, null), action, call);
    }

    /** Makes one call whose reply goes to {@code reader}; the SDK sees an empty body. */
    public <T> T call(String action, BodyReader reader, Call<T> call) {
        return callThrough(new SlsTransport(pool, timeout, reader), action, call);
    }

    private <T> T callThrough(SlsTransport transport, String action, Call<T> call) {
        // Asked for here, since the SDK would report missing credentials as a signing error.
        DefaultCredentials key = sdkKey(access.credentials().current());
        ServiceAddress address = access.address();
        // The SDK refuses ports and IP addresses; the transport puts them back.
        String name = address.scheme() + "://" + (address.isLiteral() ? "localhost" : address.host());
        Client client = new Client(name, () -> key, transport, "127.0.0.1");
        client.setUserAgent("bactrian");
        try {
            return call.on(client);
        } catch (LogException e) {
            throw failure(action, e);
        }
    }

    private CloudFailure failure(String action, LogException e) {
        if (e.getHttpCode() <= 0) {
            return CloudFailure.noReply(access.address(), e);
        }
        String code = String.valueOf(e.getErrorCode());
        if (e.getHttpCode() == 401 || code.startsWith("SecurityToken")) {
            access.credentials().refresh();
        }

        return new CloudFailure(
                code,
                "Log Service refused " + action + " (HTTP " + e.getHttpCode() + ", " + code + "): "
                        + Failure.quote(e.getMessage()),
                e.getHttpCode() == 407 ? HttpProxy.LOGIN_REMEDY : remedy(action, code),
                e.getHttpCode(),
                e.getRequestId());
    }

    private static String remedy(String action, String code) {
        return switch (code) {
            case "ProjectNotExist" -> "Check the project's name, and that it is in this region.";
            case "LogStoreNotExist" -> "Check the logstore's name.";
            case "Unauthorized" ->
                "Check that the credentials are current, and grant them the RAM action log:" + action + ".";
            case "SignatureNotMatch", "InvalidAccessKeyId" -> "Check the access key and its secret.";
            case "RequestTimeTooSkewed" -> "Set this machine's clock, by NTP.";
            case "ConsumerGroupQuotaExceed" ->
                "Delete a consumer group that is no longer used, or use an existing one.";
            default ->
                code.endsWith("QuotaExceed")
                        ? "The service is throttling; if it lasts, split the shard or raise the quota."
                        : "If it lasts, look the code up in the Log Service reference.";
        };
    }

    @Override
    public void close() {
        pool.connections().close();
    }
}
