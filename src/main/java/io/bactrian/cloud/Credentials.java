package io.bactrian.cloud;

import static java.util.Objects.requireNonNull;

import io.bactrian.core.Backoff;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The keys that sign requests. A temporary one is renewed halfway through its life, by the request that needs it. */
public final class Credentials {
    private static final Logger LOG = LoggerFactory.getLogger(Credentials.class);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Backoff AFTER_FAILURE = new Backoff(Duration.ofSeconds(1), MINUTE);

    /** A key as it is now. A temporary one changes, so ask again for each request. */
    public record Key(String id, String secret, @Nullable String token, String source) {
        @Override
        public String toString() {
            return (token == null ? "access key" : "temporary key") + " from " + source;
        }
    }

    private final KeySource source;
    private final InstantSource clock;
    private final ReentrantLock fetching = new ReentrantLock();
    private volatile KeySource.@Nullable Lease lease;
    private volatile Instant nextFetch = Instant.MIN;
    private Instant nextRefresh = Instant.MIN;
    private @Nullable Failure lastFailure;
    private int failures;

    Credentials(KeySource source, InstantSource clock) {
        this.source = source;
        this.clock = clock;
    }

    /** Whether the configuration or the default chain has a source of keys, even one that fails just now. */
    public static boolean areAvailable(CloudConfiguration configuration) {
        try {
            var unused = new CredentialChain(configuration, Surroundings.ofProcess(), false).callersKey();
            return true;
        } catch (Failure e) {
            return !e.is(ErrorCode.CredentialsNotFound);
        }
    }

    public Key current() {
        Key key = unexpired();
        if (key == null) {
            fetching.lock();
        } else if (clock.instant().isBefore(nextFetch) || !fetching.tryLock()) {
            // While one request waits for a slow STS, the others go on with the key that still works.
            return remembered(key);
        }
        try {
            return remembered(fetchIfDue());
        } finally {
            fetching.unlock();
        }
    }

    /** Says that the service refused the key. A local source is read again at once, and a provider once a minute at most. */
    public void refresh() {
        KeySource.Lease refused = lease;
        if (refused == null) {
            return;
        }
        fetching.lock();
        try {
            Instant now = clock.instant();
            // Only providers say when a key ends.
            if (refused.expires() == null || !now.isBefore(nextRefresh)) {
                nextRefresh = now.plus(MINUTE);
                nextFetch = Instant.MIN;
            }
        } finally {
            fetching.unlock();
        }
    }

    private Key fetchIfDue() {
        if (!clock.instant().isBefore(nextFetch)) {
            fetch();
        }
        KeySource.Lease held = lease;
        if (lastFailure != null && unexpired() == null) {
            throw lastFailure;
        }
        return requireNonNull(held).key();
    }

    private void fetch() {
        try {
            KeySource.Lease fetched = source.fetch();
            Instant now = clock.instant();
            Instant expires = fetched.expires();
            // A key without an end is read again too, so that a rotation in a profile needs no restart.
            nextFetch = expires == null || !expires.isAfter(now)
                    ? now.plus(MINUTE)
                    : now.plus(Duration.between(now, expires).dividedBy(2));
            lease = fetched;
            lastFailure = null;
            failures = 0;
        } catch (Failure e) {
            lastFailure = e;
            nextFetch = clock.instant().plus(AFTER_FAILURE.after(++failures));
            if (failures == 1 && unexpired() != null) {
                LOG.warn("The credentials were not renewed, so the present ones stay in use. {}", e.explain());
            }
        }
    }

    private @Nullable Key unexpired() {
        KeySource.Lease held = lease;
        return held != null && (held.expires() == null || clock.instant().isBefore(held.expires())) ? held.key() : null;
    }

    private static Key remembered(Key key) {
        Secrets.remember(key.id());
        Secrets.remember(key.secret());
        Secrets.remember(key.token());
        return key;
    }
}
