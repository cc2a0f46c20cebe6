package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that the Jobs page shows, in one reply. It needs a login, because the journal names what was written to. */
final class Overview extends HttpServlet {
    static final String PATH = "/overview";

    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(Overview.class);
    private static final int JOURNAL_LINES = 10;
    private static final int JOURNAL_TAIL_BYTES = 64 * 1024;

    /** The time is this process's, in epoch milliseconds: the browser's clock may differ. */
    private record Reply(
            long time, List<JobReport> jobs, Map<String, List<JobHistory.Point>> history, List<JsonNode> journal) {}

    private final transient CamelContext context;
    private final transient DataDir data;
    private final transient JobHistory history;

    Overview(CamelContext context, DataDir data, JobHistory history) {
        this.context = context;
        this.data = data;
        this.history = history;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Replies.json(
                response,
                200,
                new Reply(System.currentTimeMillis(), JobReport.of(context), history.points(), newestWrites()));
    }

    private List<JsonNode> newestWrites() {
        List<JsonNode> lines = new ArrayList<>();
        try {
            List<Path> days = JsonLines.files(data.journal());
            for (int day = days.size() - 1; day >= 0 && lines.size() < JOURNAL_LINES; day--) {
                List<String> tail = tailOf(days.get(day));
                for (int i = tail.size() - 1; i >= 0 && lines.size() < JOURNAL_LINES; i--) {
                    Json.tryParse(tail.get(i)).filter(line -> line.has("id")).ifPresent(lines::add);
                }
            }
        } catch (IOException e) {
            LOG.debug("The Jobs page goes without the journal", e);
        }
        return lines;
    }

    /** The first of these lines may be cut, and then does not parse. */
    private static List<String> tailOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - JOURNAL_TAIL_BYTES));
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
