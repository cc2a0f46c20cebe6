package io.bactrian.sls;

import com.aliyun.openservices.loghub.client.DelegatingClientAdapter;
import io.bactrian.logs.LogPull;
import java.time.Instant;

/** One pull, which holds memory until it is released. */
final class Pull extends DelegatingClientAdapter.Fetched {
    private static final long serialVersionUID = 1L;

    private final transient LogPull logs;
    private final String nextCursor;
    private final Instant reaches;
    private final transient Runnable release;

    Pull(LogPull logs, String nextCursor, Instant reaches, Runnable release) {
        this.logs = logs;
        this.nextCursor = nextCursor;
        this.reaches = reaches;
        this.release = release;
    }

    LogPull logs() {
        return logs;
    }

    @Override
    public String nextCursor() {
        return nextCursor;
    }

    /** Logs received before this time are in this pull or an earlier one. */
    Instant reaches() {
        return reaches;
    }

    void release() {
        release.run();
    }
}
