package io.bactrian.console;

import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.Contexts;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.LambdaRouteBuilder;
import org.apache.camel.builder.RouteBuilder;

/** A context with a console on a free port, set up as `forward` does it. */
final class Watched implements AutoCloseable {
    static final String PASSWORD = "密码 with:colon/\"and quote:";

    final CamelContext context;
    final Caller anonymous;
    final Caller admin;
    private final Console console;

    Watched(Path folder, LambdaRouteBuilder routes) throws Exception {
        DataDir data = new DataDir(folder.resolve("data"));
        context = Contexts.bare(data);
        console = Console.start(context, data, new Listener("127.0.0.1", 0, null, null), Password.given(PASSWORD));
        RouteBuilder.addRoutes(context, routes);
        context.start();
        anonymous = Caller.of(console.url());
        admin = anonymous.as("admin", PASSWORD);
    }

    JobMonitor job(String routeId) {
        return JobBoard.of(context).job(routeId);
    }

    /** The name of one of Camel's MBeans. */
    String camel(String type, String name) {
        return "org.apache.camel:context=" + context.getManagementName() + ",type=" + type + ",name=\"" + name + '"';
    }

    @Override
    public void close() {
        context.stop();
        console.close();
    }
}
