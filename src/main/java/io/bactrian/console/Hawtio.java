package io.bactrian.console;

import io.hawt.jmx.About;
import io.hawt.jmx.JmxTreeWatcher;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpFilter;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.DefaultServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.eclipse.jetty.util.resource.ResourceFactory;

/** Hawtio's web application, put together from its parts so that the proxy is absent and the login cannot be. */
final class Hawtio {
    static final String LOGIN_PAGE = "/hawtio/login";

    private static final Duration IDLE_SESSION = Duration.ofMinutes(30);

    private Hawtio() {}

    static ServletContextHandler webApp(Password password, int port, Overview overview) {
        ServletContextHandler app = new ServletContextHandler("/hawtio", ServletContextHandler.SESSIONS);
        app.setBaseResource(ResourceFactory.of(app).newClassLoaderResource("hawtio/web/", false));

        SessionHandler sessions = app.getSessionHandler();
        // Browsers share cookies between ports, and a machine may run several consoles.
        sessions.setSessionCookie("bactrian-" + port);
        sessions.setSessionIdPathParameterName(null);
        sessions.setHttpOnly(true);
        sessions.setSameSite(HttpCookie.SameSite.STRICT);
        sessions.setMaxInactiveInterval((int) IDLE_SESSION.toSeconds());
        // Every filter sees every request, so no spelling of a path can reach a servlet and miss a filter.
        for (HttpFilter filter : List.of(new SameOrigin(), new Login(password), new Pages())) {
            app.addFilter(filter, "/*", EnumSet.of(DispatcherType.REQUEST));
        }
        app.addServlet(Jolokia.servlet(), "/jolokia/*");
        app.addServlet(overview, Overview.PATH);
        app.addServlet(DefaultServlet.class, "/").setInitParameter("dirAllowed", "false");
        app.addBean(new Services(), true);
        return app;
    }

    /** The MBeans that the front end reads. */
    private static final class Services extends AbstractLifeCycle {
        private final About about = new About();
        private final JmxTreeWatcher treeWatcher = new JmxTreeWatcher();
        private final Permissions permissions = new Permissions();

        @Override
        protected void doStart() throws Exception {
            about.init();
            treeWatcher.init();
            permissions.init();
        }

        @Override
        protected void doStop() throws Exception {
            permissions.destroy();
            treeWatcher.destroy();
            about.destroy();
        }
    }
}
