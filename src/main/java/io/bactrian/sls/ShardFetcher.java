package io.bactrian.sls;

import static java.util.Objects.requireNonNullElse;

import com.aliyun.openservices.log.response.PullLogsResponse;
import io.bactrian.cloud.CloudFailure;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.core.Failure;
import io.bactrian.logs.ForwardFigures;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.Origin;
import io.bactrian.logs.PullBytes;
import io.bactrian.monitor.JobMonitor;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Pulls one shard: paced when it has caught up, sized to the memory bound, and never past a gap in silence. */
final class ShardFetcher {
    private static final Logger LOG = LoggerFactory.getLogger(ShardFetcher.class);
    private static final int MAX_GROUPS = 1000;
    private static final Duration CURSOR_TIME_INTERVAL = Duration.ofSeconds(5);

    private final int shard;
    private final LogstoreClient client;
    private final Subscription subscription;
    private final PullMemory memory;
    private final JobMonitor job;
    // The service counts groups, whose size we learn only by pulling some.
    private int groups = 8;
    private long nextPull = System.nanoTime();
    private Instant reaches = Instant.now();
    private long nextCursorTime = System.nanoTime();
    private String reportedGap = "";

    ShardFetcher(int shard, LogstoreClient client, PullMemory memory, JobMonitor job) {
        this.shard = shard;
        this.client = client;
        this.subscription = client.subscription();
        this.memory = memory;
        this.job = job;
    }

    Pull pull(String cursor) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nextPull - System.nanoTime());
        memory.awaitRoom();
        try {
            return pullFrom(cursor);
        } catch (CloudFailure e) {
            if (!e.code().equals("InvalidCursor")) {
                throw e;
            }
            String oldest = client.cursor(shard, Start.Edge.BEGIN);
            reportGap(cursor, oldest);
            return pullFrom(oldest);
        }
    }

    private Pull pullFrom(String cursor) {
        Instant asked = Instant.now();
        Body body = new Body();
        boolean handedOver = false;
        try {
            PullLogsResponse reply = client.pull(shard, cursor, groups, body);
            String next = reply.getNextCursor().isEmpty() && reply.getCount() == 0 ? cursor : reply.getNextCursor();
            if (next.isEmpty()) {
                throw new Failure(
                        "DamagedPull", "Log Service sent logs without a cursor.", "Check any proxy on the way.");
            }
            noticeSilentGap(cursor, next, reply);
            LogPull logs = body.decode(origin(cursor, next, reply), reply);
            boolean atEnd = next.equals(cursor) || reply.isEndOfCursor();
            nextPull = System.nanoTime() + (atEnd ? subscription.fetchInterval().toNanos() : 0);
            reaches = atEnd ? asked : receiveTime(cursor, reply);
            resize(reply);
            handedOver = true;
            return new Pull(logs, next, reaches, body::release);
        } finally {
            if (!handedOver) {
                body.release();
            }
        }
    }

    private Origin origin(String cursor, String next, PullLogsResponse reply) {
        // A query drops groups, so that their places cannot be counted.
        OptionalLong end = subscription.query() == null ? Cursors.position(next) : OptionalLong.empty();
        OptionalLong first = end.isPresent() ? OptionalLong.of(end.getAsLong() - reply.getCount()) : end;
        return new Origin(subscription.project(), subscription.logstore(), shard, cursor, first);
    }

    private void resize(PullLogsResponse reply) {
        if (reply.getCount() > 0) {
            long fitting = memory.pullSize() / Math.max(1, reply.getRawSize() / reply.getCount());
            groups = (int) Math.max(1, Math.min(fitting, Math.min(MAX_GROUPS, 8L * groups)));
        }
        if (subscription.query() != null && reply.getRawSize() < memory.pullSize() / 4) {
            groups = Math.min(MAX_GROUPS, 2 * groups);
        }
    }

    private Instant receiveTime(String cursor, PullLogsResponse reply) {
        if (reply.getCursorTime() > 0) {
            return Instant.ofEpochSecond(reply.getCursorTime());
        }
        if (System.nanoTime() - nextCursorTime < 0) {
            return reaches;
        }
        nextCursorTime = System.nanoTime() + CURSOR_TIME_INTERVAL.toNanos();
        return timeOf(cursor);
    }

    /** When the logs at a cursor were received. Lag is only a measure, so a failure here stops nothing. */
    Instant timeOf(String cursor) {
        try {
            return client.cursorTime(shard, cursor);
        } catch (Failure e) {
            return reaches;
        }
    }

    /** The service may move an expired cursor forward without an error. */
    private void noticeSilentGap(String cursor, String next, PullLogsResponse reply) {
        long scannedAtMost = subscription.query() == null ? reply.getCount() : 0;
        if (Cursors.distance(cursor, next) > scannedAtMost) {
            String oldest = client.cursor(shard, Start.Edge.BEGIN);
            if (Cursors.distance(cursor, oldest) > 0) {
                reportGap(cursor, oldest);
            }
        }
    }

    private void reportGap(String cursor, String oldest) {
        if (!cursor.equals(reportedGap)) {
            reportedGap = cursor;
            job.add(ForwardFigures.GAPS, 1);
            LOG.error(
                    "Route {}: logs of {}/{} shard {} expired before they were read, from cursor {} to {}. It goes on at the oldest log kept. Keep logs for longer than an outage can last.",
                    job.routeId(),
                    subscription.project(),
                    subscription.logstore(),
                    shard,
                    cursor,
                    oldest);
        }
    }

    /** A reply's body, read only once there is room for it. */
    private final class Body implements SlsConnection.BodyReader {
        private byte[] compressed = new byte[0];
        private Runnable reservation = () -> {};
        private PullBytes.@Nullable Lease lease;

        @Override
        public void read(Map<String, String> headers, InputStream content) throws IOException {
            int length = Integer.parseInt(requireNonNullElse(headers.get("Content-Length"), "-1"));
            long size = Long.parseLong(requireNonNullElse(headers.get("x-log-bodyrawsize"), "0"));
            try {
                reservation = memory.reserve(size + Math.max(0, length));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("The shard was closed");
            }
            if (length < 0) {
                compressed = content.readAllBytes();
            } else {
                compressed = new byte[length];
                new DataInputStream(content).readFully(compressed);
            }
        }

        LogPull decode(Origin origin, PullLogsResponse reply) {
            PullBytes bytes = new PullBytes(compressed, reply.getRawSize(), memory.buffers());
            lease = bytes.open();
            return new LogPull(origin, bytes, reply.getCount(), subscription.charset(), subscription.topics());
        }

        void release() {
            if (lease != null) {
                lease.close();
            }
            reservation.run();
        }
    }
}
