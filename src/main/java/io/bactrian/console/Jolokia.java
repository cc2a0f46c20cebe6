package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.jolokia.server.core.http.AgentServlet;

/** JMX over HTTP, held to the allow-list. Known secrets are masked in its replies, whichever MBean holds them. */
final class Jolokia extends AgentServlet {
    private static final long serialVersionUID = 1L;

    private Jolokia() {
        super(new AllowList());
    }

    static ServletHolder servlet() {
        ServletHolder holder = new ServletHolder(new Jolokia());
        holder.setInitParameters(Map.of(
                // Without an id it looks up the machine's name.
                "agentId", "bactrian",
                "allowDnsReverseLookup", "false",
                "includeStackTrace", "false",
                "serializeException", "false",
                "logHandlerClass", "org.jolokia.server.core.service.impl.QuietLogHandler"));
        return holder;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        if (!List.of("GET", "POST").contains(request.getMethod())) {
            Replies.refuse(response, 405, "Jolokia takes GET and POST.");
            return;
        }
        Held held = new Held(response);
        super.service(request, held);
        Optional<JsonNode> reply = Json.tryParse(held.body.toString(UTF_8));
        if (reply.isPresent()) {
            Replies.json(response, response.getStatus(), reply.get());
        } else {
            Replies.refuse(response, 400, "This is not a Jolokia request.");
        }
    }

    /** Keeps a reply's body back. */
    private static final class Held extends HttpServletResponseWrapper {
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();

        Held(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void setContentLength(int length) {
            // Masking changes it.
        }

        @Override
        public ServletOutputStream getOutputStream() {
            return new ServletOutputStream() {
                @Override
                public void write(int octet) {
                    body.write(octet);
                }

                @Override
                public void write(byte[] octets, int offset, int length) {
                    body.write(octets, offset, length);
                }

                @Override
                public boolean isReady() {
                    return true;
                }

                @Override
                public void setWriteListener(WriteListener listener) {
                    throw new UnsupportedOperationException("Jolokia writes synchronously");
                }
            };
        }
    }
}
