package io.bactrian.console;

import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.camel.CamelContext;
import org.apache.camel.management.JmxManagementStrategyFactory;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The web server, the metrics and the job MBeans of one Camel context. */
public final class Console implements AutoCloseable {
    /** The code of the failure to bind the port. */
    public static final String CANNOT_LISTEN = "CannotListen";

    private static final Logger LOG = LoggerFactory.getLogger(Console.class);
    private static final int MOST_THREADS = 16;
    private static final int FEWEST_THREADS = 4;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final String url;

    private Console(String url) {
        this.url = url;
    }

    /** Starts serving. The context must not have started, since only routes made from now on are measured. */
    public static Console start(CamelContext context, DataDir data, Listener listener, Password password) {
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, FEWEST_THREADS);
        threads.setName("console");
        threads.setDaemon(true);
        Server server = new Server(threads);
        // The port comes first: when it is busy, the context is still untouched.
        ServerConnector connector = listener.open(server);
        server.addConnector(connector);
        Console console = new Console(listener.url(connector.getLocalPort()));
        console.parts.push(connector);
        try {
            enableJmx(context);
            context.addLifecycleStrategy(new StepLabels());
            Metrics metrics = new Metrics(context);
            console.parts.push(metrics);
            console.parts.push(JobBeans.register(context));
            ServletContextHandler probes = new ServletContextHandler("/");
            probes.addServlet(new ServletHolder(new Probes(context, metrics)), "/");
            JobHistory history = new JobHistory(context);
            console.parts.push(history);
            ServletContextHandler hawtio =
                    Hawtio.webApp(password, connector.getLocalPort(), new Overview(context, data, history));
            server.setHandler(new ContextHandlerCollection(hawtio, probes));
            console.parts.push(server::stop);
            server.start();
            console.parts.push(Announcement.publish(data, console.url, listener.certificate()));
        } catch (Exception e) {
            console.close();
            throw Failure.from(e);
        }
        return console;
    }

    /** Such as {@code http://127.0.0.1:8080}. */
    public String url() {
        return url;
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the console did not stop", e);
            }
        }
    }

    /** Commands leave JMX off, since it slows their start; Hawtio shows nothing without it. */
    private static void enableJmx(CamelContext context) throws Exception {
        context.build();
        if (context.getManagementStrategy().getManagementAgent() == null) {
            JmxManagementStrategyFactory jmx = new JmxManagementStrategyFactory();
            jmx.setupManagement(context, jmx.create(context, null), jmx.createLifecycle(context));
        }
    }
}
