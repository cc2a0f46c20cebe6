package io.bactrian.oss.client;

import com.aliyun.oss.ClientException;
import com.aliyun.oss.OSSException;
import com.aliyun.oss.common.auth.CredentialsProvider;
import com.aliyun.oss.common.auth.DefaultCredentials;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.Credentials;
import io.bactrian.core.Backoff;
import io.bactrian.core.Failure;
import io.bactrian.core.Time;
import io.bactrian.job.Retry;
import io.bactrian.oss.plan.OssSettings;
import java.util.Set;
import java.util.function.Supplier;

/** The one layer that retries. Each attempt is signed anew, and whatever the SDK throws becomes a {@link Failure}. */
final class OssCalls implements CredentialsProvider {
    private static final Retry WITH_NEW_KEY =
            Retry.upTo(2, Backoff.NONE, failure -> failure.code().equals(OssErrors.TOKEN_EXPIRED));

    private final CloudAccess access;
    private final Retry retry;

    OssCalls(CloudAccess access, OssSettings settings, Time time, Runnable onRetry) {
        this.access = access;
        retry = Retry.upTo(settings.retries() + 1, settings.backoff(), OssErrors::isWorthRetrying)
                .onRetry(failure -> onRetry.run())
                .in(time);
    }

    /** The {@code action} is the RAM action that the request needs, without its {@code oss:}. */
    <T> T call(String action, Supplier<T> request) {
        return retry.call(() -> WITH_NEW_KEY.call(() -> attempt(action, request)));
    }

    private <T> T attempt(String action, Supplier<T> request) {
        try {
            return request.get();
        } catch (OssTransport.Refusal e) {
            CloudFailure failure = OssErrors.of(action, e, e.status());
            if (Set.of(OssErrors.TOKEN_EXPIRED, "InvalidAccessKeyId").contains(failure.code())) {
                access.credentials().refresh();
            }
            throw failure;
        } catch (OSSException e) {
            // A reply of success that the SDK could not parse.
            throw OssErrors.of(action, e, 200);
        } catch (ClientException e) {
            throw e.getCause() instanceof Failure ours ? ours : CloudFailure.noReply(access.address(), e);
        }
    }

    @Override
    public com.aliyun.oss.common.auth.Credentials getCredentials() {
        Credentials.Key key = access.credentials().current();
        return new DefaultCredentials(key.id(), key.secret(), key.token());
    }

    @Override
    public void setCredentials(com.aliyun.oss.common.auth.Credentials ignored) {
        throw new UnsupportedOperationException("Credentials come from the endpoint");
    }
}
