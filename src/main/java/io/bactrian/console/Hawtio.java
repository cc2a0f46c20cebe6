package io.bactrian.console;

import io.hawt.jmx.About;
import io.hawt.jmx.JmxTreeWatcher;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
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

    static ServletContextHandler webApp(Password password, int port) {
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
        app.addServlet(DefaultServlet.class, "/").setInitParameter("dirAllowed", "false");
        app.addBean(new Services(), true);
        return app;
    }

    /** Serves the front end: its one page at every address that it routes itself, and what it asks on starting. */
    private static final class Pages extends HttpFilter {
        private static final long serialVersionUID = 1L;
        private static final String POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline';"
                + " img-src 'self' data:; font-src 'self' data:; worker-src 'self' blob:; frame-ancestors 'none'";
        private static final Map<String, String> ANSWERS = Map.of(
                "/user", '"' + Password.USER + '"',
                "/proxy/enabled", "false",
                "/keycloak/enabled", "false",
                "/auth/config", "{}",
                "/auth/config/session-timeout", "{\"timeout\":-1}",
                "/plugin", "[]");

        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            response.setHeader("Content-Security-Policy", POLICY);
            response.setHeader("X-Frame-Options", "DENY");
            response.setHeader("X-Content-Type-Options", "nosniff");
            response.setHeader("Referrer-Policy", "same-origin");
            String path = request.getServletPath();
            String answer = ANSWERS.get(path);
            if (answer != null) {
                Replies.send(response, 200, "application/json", answer);
            } else if (path.startsWith("/proxy")) {
                Replies.refuse(response, 404, "The proxy is off.");
            } else if (path.equals("/jolokia") || path.contains(".")) {
                chain.doFilter(request, response);
            } else if (path.equals("/login") || Login.hasSession(request)) {
                response.setHeader("Cache-Control", "no-store");
                request.getRequestDispatcher("/index.html").forward(request, response);
            } else {
                response.sendRedirect(LOGIN_PAGE);
            }
        }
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
