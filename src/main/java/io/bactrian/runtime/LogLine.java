package io.bactrian.runtime;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** One event on one line, with no secret and no control character that could forge another line. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");
    private static final Pattern MESSAGE_HISTORY = Pattern.compile("(?s)\\s*Message History.*");

    private final BooleanSupplier stackTraces;

    LogLine(BooleanSupplier stackTraces) {
        this.stackTraces = stackTraces;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String text = MESSAGE_HISTORY
                .matcher(String.valueOf(event.getFormattedMessage()))
                .replaceFirst("");
        String trace = "";
        if (event.getThrowableProxy() instanceof ThrowableProxy thrown) {
            Throwable error = thrown.getThrowable();
            String reason = error instanceof Failure failure ? failure.explain() : Failure.reason(error);
            text += text.contains(reason) ? "" : ": " + reason;
            trace = stackTraces.getAsBoolean() ? ThrowableProxyUtil.asString(thrown) : "";
        }
        String logger = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
        return Secrets.redact(String.format(
                Locale.ROOT,
                "%s %-5s %s: %s%n%s",
                event.getInstant().truncatedTo(ChronoUnit.SECONDS),
                event.getLevel(),
                logger,
                CONTROL.matcher(text).replaceAll(" "),
                trace));
    }
}
