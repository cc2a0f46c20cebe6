package io.bactrian.cli.watch;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.cli.Invocation;
import io.bactrian.console.Console;
import io.bactrian.console.Listener;
import io.bactrian.console.Password;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that can serve the console. Start it before the context, and close it afterwards. */
public final class ConsoleFlags {
    static final String DEFAULT_HOST = "127.0.0.1";
    static final int DEFAULT_PORT = 8080;

    /** A console that was started, or the lack of one. */
    public static final class Handle implements AutoCloseable {
        private final @Nullable Console console;

        private Handle(@Nullable Console console) {
            this.console = console;
        }

        /** Such as {@code http://127.0.0.1:8080}. */
        public Optional<String> url() {
            return console == null ? Optional.empty() : Optional.of(console.url());
        }

        @Override
        public void close() {
            if (console != null) {
                console.close();
            }
        }
    }

    @Option(
            names = "--console-port",
            paramLabel = "PORT",
            description = "The port of Hawtio, health and metrics; 0 takes a free one. Default: " + DEFAULT_PORT
                    + ", but `forward`" + " serves them only when given a console flag.")
    private @Nullable Integer port;

    @Option(
            names = "--console-host",
            paramLabel = "ADDRESS",
            description = "The address that the console listens on. Default: " + DEFAULT_HOST + ".")
    private @Nullable String host;

    @Option(
            names = "--console-cert",
            paramLabel = "FILE",
            description = "Serve the console over HTTPS with this PEM certificate chain.")
    private @Nullable Path certificate;

    @Option(names = "--console-key", paramLabel = "FILE", description = "The PEM key of --console-cert.")
    private @Nullable Path key;

    @Option(names = "--no-console", description = "Serve no console.")
    private boolean off;

    /** Serves the console unless it is switched off. */
    public Handle start(CamelContext context, DataDir data, Invocation invocation) {
        return start(context, data, invocation, requireNonNullElse(port, DEFAULT_PORT));
    }

    /** As {@link #start}, but a default port that is busy gives way to a free one. */
    public Handle startOnFreePortIfBusy(CamelContext context, DataDir data, Invocation invocation) {
        try {
            return start(context, data, invocation);
        } catch (Failure e) {
            if (port != null || !e.is(ErrorCode.CannotListen)) {
                throw e;
            }
            return start(context, data, invocation, 0);
        }
    }

    /** Serves the console only when one of its flags was given, and otherwise loads none of its libraries. */
    public Handle startIfAsked(CamelContext context, DataDir data, Invocation invocation) {
        boolean asked = port != null || host != null || certificate != null || key != null;
        return asked ? start(context, data, invocation) : new Handle(null);
    }

    private Handle start(CamelContext context, DataDir data, Invocation invocation, int wantedPort) {
        if (off) {
            return new Handle(null);
        }
        Listener listener = new Listener(requireNonNullElse(host, DEFAULT_HOST), wantedPort, certificate, key);
        Password password =
                invocation.variable(Password.VARIABLE).map(Password::given).orElseGet(() -> Password.stored(data));
        Console console = Console.start(context, data, listener, password);
        invocation.err().println("Console: " + console.url() + "/hawtio");
        invocation.err().println("Log in as " + Password.USER + "; the password is in " + password.place());
        if (listener.isExposed()) {
            invocation
                    .err()
                    .println("Warning: the console listens beyond loopback without HTTPS, so its password crosses the"
                            + " network in clear. Set --console-cert and --console-key.");
        }
        return new Handle(console);
    }
}
