package io.bactrian.console;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** Serves Hawtio's front end: its one page at every address that it routes itself, and what it asks on starting. */
final class Pages extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final String POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data:; font-src 'self' data:; worker-src 'self' blob:; frame-ancestors 'none'";
    private static final String JOBS_PLUGIN = """
            [{"url": "/hawtio/bactrian", "remoteEntryFileName": "jobs.js", "scope": "bactrian", "module": "jobs"}]""";
    private static final Map<String, String> ANSWERS = Map.of(
            "/user", '"' + Password.USER + '"',
            "/proxy/enabled", "false",
            "/keycloak/enabled", "false",
            "/auth/config", "{}",
            "/auth/config/session-timeout", "{\"timeout\":-1}",
            "/plugin", JOBS_PLUGIN);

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
        } else if (path.startsWith("/static/")) {
            // Such a file's name has a hash of its content.
            response.setHeader("Cache-Control", "private, max-age=86400");
            chain.doFilter(request, response);
        } else if (Login.guards(request) || path.contains(".")) {
            chain.doFilter(request, response);
        } else if (path.equals("/login") || Login.hasSession(request)) {
            response.setHeader("Cache-Control", "no-store");
            request.getRequestDispatcher("/index.html").forward(request, response);
        } else {
            response.sendRedirect(Hawtio.LOGIN_PAGE);
        }
    }
}
