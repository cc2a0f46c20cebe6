package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets through a session from Hawtio's login form, or a script with Basic authentication. No setting turns it off. */
final class Login extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final Set<String> GUARDED =
            Set.of("/jolokia", Overview.PATH, "/user", "/auth/login", "/auth/logout");
    private static final Logger LOG = LoggerFactory.getLogger(Login.class);
    private static final String BASIC = "Basic ";
    private static final int LARGEST_FORM = 8192;

    private final transient Password password;
    private final transient Throttle throttle = new Throttle();

    Login(Password password) {
        this.password = password;
    }

    /** The rest is the front end's code, which the login form is a part of. */
    static boolean guards(HttpServletRequest request) {
        return GUARDED.contains(request.getServletPath());
    }

    /** Only a login makes a session. */
    static boolean hasSession(HttpServletRequest request) {
        return request.getSession(false) != null;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String path = request.getServletPath();
        if (path.equals("/auth/logout")) {
            endSession(request);
            response.sendRedirect(Hawtio.LOGIN_PAGE);
        } else if (path.equals("/auth/login")) {
            logIn(request, response);
        } else if (!guards(request) || hasSession(request) || admitsScript(request, response)) {
            chain.doFilter(request, response);
        }
    }

    private void logIn(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!request.getMethod().equals("POST")) {
            response.sendRedirect(Hawtio.LOGIN_PAGE);
            return;
        }
        JsonNode form = Json.tryParse(new String(request.getInputStream().readNBytes(LARGEST_FORM), UTF_8))
                .orElseGet(Json::object);
        if (admits(form.path("username").asText(), form.path("password").asText(), request, response)) {
            endSession(request);
            request.getSession(true);
            Replies.json(response, 200, Json.object());
        }
    }

    private boolean admitsScript(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String header = requireNonNullElse(request.getHeader("Authorization"), "");
        if (header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            String[] parts = decode(header.substring(BASIC.length())).split(":", 2);
            return admits(parts[0], parts.length == 2 ? parts[1] : "", request, response);
        }
        // A challenge would make a browser put its own dialog over the login form.
        boolean challenge = !SameOrigin.isFromBrowser(request);
        if (challenge) {
            response.setHeader("WWW-Authenticate", "Basic realm=\"Bactrian\", charset=\"UTF-8\"");
        }
        Replies.refuse(response, challenge ? 401 : 403, "Log in as " + Password.USER + ".");
        return false;
    }

    /** Answers the request itself when it says no. */
    private boolean admits(String user, String attempt, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        String address = request.getRemoteAddr();
        Throttle.Verdict verdict = throttle.attempt(address, Instant.now(), () -> password.admits(user, attempt));
        if (!verdict.remainingWait().isZero()) {
            long seconds = verdict.remainingWait().toSeconds() + 1;
            response.setHeader("Retry-After", Long.toString(seconds));
            Replies.refuse(response, 429, "Too many failed logins. Try again in " + seconds + " s.");
        } else if (!verdict.admitted()) {
            LOG.warn("A console login from {} failed", address);
            Replies.refuse(response, 403, "The user or the password is wrong.");
        }
        return verdict.admitted();
    }

    private static String decode(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64.strip()), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static void endSession(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null) {
            session.invalidate();
        }
    }
}
