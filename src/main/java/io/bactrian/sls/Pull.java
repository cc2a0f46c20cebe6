package io.bactrian.sls;

import com.aliyun.openservices.loghub.client.DelegatingClientAdapter;
import io.bactrian.logs.LogPull;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One pull, which holds memory until it is released. */
final class Pull extends DelegatingClientAdapter.Fetched {
    private static final long serialVersionUID = 1L;

    private final String nextCursor;
    private final Instant reaches;
    private final boolean empty;
    private transient volatile @Nullable Content content;

    private record Content(LogPull logs, Runnable release) {}

    Pull(LogPull logs, String nextCursor, Instant reaches, Runnable release) {

        this.nextCursor = nextCursor;
        this.reaches = reaches;
        this.empty = logs.groups().isEmpty();
        this.content = new Content(logs, release);
    }

    LogPull logs() {
        Content held = content;
        if (held == null) {
            throw new Persistence.GivenUp();
        }
        return held.logs();
    }

    boolean isEmpty() {
        return empty;
    }

    @Override
    public String nextCursor() {
        return nextCursor;
    }

    /** Logs received before this time are in this pull or an earlier one. */
    Instant reaches() {
        return reaches;
    }

    /** Drops the logs too, since the library keeps each shard's last pull until its next. */
    void release() {
        Content held = content;
        content = null;
        if (held != null) {
            held.release().run();
        }
    }
}
