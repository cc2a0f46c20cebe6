package io.bactrian.runtime.run;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.logs.StepFailures;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** One event on one line, with no secret and no control character that could forge another line. */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");
    private static final Pattern MESSAGE_HISTORY = Pattern.compile("(?s)\\s*Message History.*");
    /** Where Camel's lines begin to quote an exception. */
    private static final Pattern QUOTED_EXCEPTION = Pattern.compile(
            "(?si)[\\s.,]*(caught: |caused by: |previous exception: |due to:? |the (previous|new) exception|(\\w+\\.)+\\w*(Exception|Error): ).*");

    private static final Pattern ANY_ATTEMPT = Pattern.compile("(?s)(delivery attempt: \\d+ caught: [\\w.$]+).*");

    private final BooleanSupplier stackTraces;

    public LogLayout(BooleanSupplier stackTraces) {
        this.stackTraces = stackTraces;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String text = MESSAGE_HISTORY
                .matcher(String.valueOf(event.getFormattedMessage()))
                .replaceFirst("");
        String trace = "";
        if (!(event.getThrowableProxy() instanceof ThrowableProxy thrown)) {
            // An error handler may log an exception as text alone, and then nothing tells what it quotes.
            text = ANY_ATTEMPT.matcher(text).replaceFirst("$1");
        } else if (StepFailures.mayQuoteLogs(thrown.getThrowable())) {
            text = withoutQuotes(text, thrown) + ": "
                    + StepFailures.of(thrown.getThrowable()).explain();
            trace = stackTraces.getAsBoolean() ? framesOf(thrown) : "";
        } else {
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

    private static String withoutQuotes(String text, IThrowableProxy thrown) {
        String rest = QUOTED_EXCEPTION.matcher(text).replaceFirst("");
        for (IThrowableProxy cause = thrown; cause != null; cause = cause.getCause()) {
            rest = cause.getMessage() == null ? rest : rest.replace(cause.getMessage(), "");
        }
        return rest;
    }

    /** A stack trace with no messages. */
    private static String framesOf(IThrowableProxy thrown) {
        StringJoiner lines = new StringJoiner(System.lineSeparator(), "", System.lineSeparator());
        for (IThrowableProxy cause = thrown; cause != null; cause = cause.getCause()) {
            lines.add(cause.getClassName());
            Arrays.stream(cause.getStackTraceElementProxyArray()).forEach(frame -> lines.add("\t" + frame));
        }
        return lines.toString();
    }
}
