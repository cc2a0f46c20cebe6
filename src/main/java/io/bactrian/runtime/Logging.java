package io.bactrian.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.runtime.run.LogLayout;
import io.bactrian.runtime.run.LogPruner;
import io.bactrian.runtime.run.LogRotation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs go to stderr and, for a command that runs for long, to a rotating file of its own. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final long FILE_BYTES = 100_000_000;

    @Override
    public ExecutionStatus configure(LoggerContext logging) {
        ConsoleAppender<ILoggingEvent> stderr = new ConsoleAppender<>();
        stderr.setTarget("System.err");
        attach(logging, stderr);
        logging.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        // The SDKs report what our own messages say again with a remedy, and some quote requests.
        logging.getLogger("com.aliyun").setLevel(Level.OFF);
        logging.getLogger("org.apache.http").setLevel(Level.ERROR);
        logging.getLogger("org.apache.hc").setLevel(Level.ERROR);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Adds our debug lines and stack traces. */
    public static void verbose() {
        context().getLogger("io.bactrian").setLevel(Level.DEBUG);
    }

    /** Shows information lines, users' own log steps among them, and also writes {@code logs/<command>-<pid>.log}. */
    public static void toFile(DataDir data, String command) {
        LoggerContext logging = context();
        logging.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
        Stream.of("org", "com", "io.hawt", "io.methvin", "io.micrometer")
                .forEach(library -> logging.getLogger(library).setLevel(Level.WARN));
        Path file = data.logs().resolve(command + "-" + ProcessHandle.current().pid() + ".log");
        try {
            PrivateFiles.open(file).close();
            LogPruner.prune(data.logs());
        } catch (IOException e) {
            LoggerFactory.getLogger(Logging.class).warn("Logging to stderr only: {}", Failure.reason(e));
            return;
        }
        attachFile(logging, file, FILE_BYTES);
    }

    static void attachFile(LoggerContext logging, Path file, long largestBytes) {
        RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
        appender.setFile(file.toString());
        LogRotation rotation = new LogRotation(file, largestBytes);
        rotation.start();
        appender.setRollingPolicy(rotation);
        attach(logging, appender);
    }

    private static void attach(LoggerContext logging, OutputStreamAppender<ILoggingEvent> appender) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setCharset(UTF_8);
        encoder.setLayout(new LogLayout(() -> logging.getLogger("io.bactrian").isDebugEnabled()));
        appender.setContext(logging);
        appender.setEncoder(encoder);
        appender.start();
        logging.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
}
