package io.bactrian.console;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses calls that another site's page makes through a logged-in browser. Scripts send none of these headers. */
final class SameOrigin extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final String FETCH_SITE = "Sec-Fetch-Site";
    private static final List<String> SOURCES = List.of("Origin", "Referer");
    private static final Pattern AUTHORITY = Pattern.compile("https?://([^/]+)(/.*)?");

    static boolean isFromBrowser(HttpServletRequest request) {
        return request.getHeader(FETCH_SITE) != null
                || SOURCES.stream().anyMatch(header -> request.getHeader(header) != null);
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String site = requireNonNullElse(request.getHeader(FETCH_SITE), "none");
        boolean ownPage = (site.equals("none") || site.equals("same-origin"))
                && SOURCES.stream()
                        .map(request::getHeader)
                        .allMatch(source -> source == null || isOn(source, request.getHeader("Host")));
        // A callback asks Jolokia for a script that any site may load.
        boolean script = String.valueOf(request.getQueryString()).contains("callback=");
        if (!Login.guards(request) || (ownPage && !script)) {
            chain.doFilter(request, response);
        } else {
            Replies.refuse(response, 403, "Calls from another origin are refused.");
        }
    }

    private static boolean isOn(String url, @Nullable String host) {
        Matcher authority = AUTHORITY.matcher(url);
        return authority.matches() && authority.group(1).equalsIgnoreCase(host);
    }
}
