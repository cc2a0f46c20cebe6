package io.bactrian.oss;

import com.aliyun.oss.ClientException;
import com.aliyun.oss.OSSException;
import com.aliyun.oss.common.auth.CredentialsProvider;
import com.aliyun.oss.common.auth.DefaultCredentials;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.Credentials;
import io.bactrian.core.Failure;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one layer that retries. Each attempt is signed anew, and whatever the SDK throws becomes a {@link Failure}. */
final class OssCalls implements CredentialsProvider {
    private static final Logger LOG = LoggerFactory.getLogger(OssCalls.class);

    private final CloudAccess access;
    private final Settings settings;
    private final Halt halt;
    private final Runnable onRetry;

    OssCalls(CloudAccess access, Settings settings, Halt halt, Runnable onRetry) {
        this.access = access;
        this.settings = settings;
        this.halt = halt;
        this.onRetry = onRetry;
    }

    /** The {@code action} is the RAM action that the request needs, without its {@code oss:}. */
    <T> T call(String action, Supplier<T> request) {
        boolean refreshed = false;
        int failures = 0;
        while (true) {
            try {
                return attempt(action, request);
            } catch (CloudFailure e) {
                if (!refreshed && e.code().equals(OssErrors.TOKEN_EXPIRED)) {
                    refreshed = true;
                    access.credentials().refresh();
                } else if (OssErrors.isWorthRetrying(e) && ++failures <= settings.retries()) {
                    LOG.debug("Trying again: {}", e.getMessage());
                    onRetry.run();
                    halt.pause(settings.backoff().after(failures));
                } else {
                    if (e.code().equals("InvalidAccessKeyId")) {
                        access.credentials().refresh();
                    }
                    throw e;
                }
            }
        }
    }

    private <T> T attempt(String action, Supplier<T> request) {
        try {
            return request.get();
        } catch (OSSException e) {
            throw OssErrors.of(action, e, OssTransport.lastStatus());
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
