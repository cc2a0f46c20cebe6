package io.bactrian.cloud;

import io.bactrian.core.Durations;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.monitor.Finding;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.Request;
import okhttp3.Response;

/** One unsigned request, which shows that a service answers, that its certificate holds, and what time it has. */
final class ConnectionCheck {
    private static final Duration REFUSED_SKEW = Duration.ofMinutes(15);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private ConnectionCheck() {}

    static List<Finding> run(CloudAccess access) {
        AtomicLong serviceTime = new AtomicLong();
        Finding connection = Finding.of("connection", () -> {
            serviceTime.set(askForTime(access));
            return access.address() + (access.address().secure() ? ", certificate checked" : ", without TLS");
        });
        if (serviceTime.get() == 0) {
            return List.of(connection);
        }
        Duration skew = Duration.ofSeconds(Math.abs(System.currentTimeMillis() - serviceTime.get()) / 1000);
        return List.of(connection, Finding.of("clock", () -> describe(skew)));
    }

    private static String describe(Duration skew) {
        String detail = "This machine's clock is " + Durations.format(skew) + " from the service's.";
        if (skew.compareTo(REFUSED_SKEW) >= 0) {
            throw new Failure(
                    ErrorCode.RequestTimeTooSkewed, detail, "Set the clock, by NTP: requests fail from 15 minutes.");
        }
        return detail;
    }

    private static long askForTime(CloudAccess access) {
        Request request = new Request.Builder().url(access.address() + "/").build();
        try (Response reply =
                StrictHttp.client(access, TIMEOUT).newCall(request).execute()) {
            if (reply.code() == HttpURLConnection.HTTP_PROXY_AUTH) {
                throw new Failure(
                        ErrorCode.ProxyLoginRequired,
                        "The proxy refused the request (HTTP 407).",
                        HttpProxy.LOGIN_REMEDY);
            }
            Instant date = reply.headers().getInstant("Date");
            return date == null ? 0 : date.toEpochMilli();
        } catch (IOException e) {
            throw CloudFailure.noReply(access.address(), e);
        }
    }
}
