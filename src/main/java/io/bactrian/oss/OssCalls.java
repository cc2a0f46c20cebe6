package io.bactrian.oss;

import com.aliyun.oss.ClientException;
import com.aliyun.oss.OSSException;
import com.aliyun.oss.common.auth.CredentialsProvider;
import com.aliyun.oss.common.auth.DefaultCredentials;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.Credentials;
import io.bactrian.core.Failure;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one layer that retries. Each attempt is signed anew, and whatever the SDK throws becomes a {@link Failure}. */
final class OssCalls implements CredentialsProvider {
    private static final Logger LOG = LoggerFactory.getLogger(OssCalls.class);
    // Some sources of credentials read a file each time that they are asked.
    private static final long KEY_LIFE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final CloudAccess access;
    private final Settings settings;
    private final Halt halt;
    private final Runnable onRetry;
    private @Nullable DefaultCredentials key;
    private long keyReadAt;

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
                    forgetKey();
                } else if (OssErrors.isWorthRetrying(e) && ++failures <= settings.retries()) {
                    LOG.debug("Trying again: {}", e.getMessage());
                    onRetry.run();
                    halt.pause(settings.backoff().after(failures));
                } else {
                    if (e.code().equals("InvalidAccessKeyId")) {
                        // The next run must see a key that was replaced meanwhile.
                        forgetKey();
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

    private synchronized void forgetKey() {
        access.credentials().refresh();
        key = null;
    }

    @Override
    public synchronized com.aliyun.oss.common.auth.Credentials getCredentials() {
        if (key == null || System.nanoTime() - keyReadAt > KEY_LIFE_NANOS) {
            Credentials.Key current = access.credentials().current();
            key = new DefaultCredentials(current.id(), current.secret(), current.token());
            keyReadAt = System.nanoTime();
        }
        return key;
    }

    @Override
    public void setCredentials(com.aliyun.oss.common.auth.Credentials ignored) {
        throw new UnsupportedOperationException("Credentials come from the endpoint");
    }
}
