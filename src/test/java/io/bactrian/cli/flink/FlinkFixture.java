package io.bactrian.cli.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.JournalLines;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A sandbox and a command line that points at it. */
abstract class FlinkFixture {
    static final String CREATE =
            "create --name lab --instance_type PayAsYouGo --vpc_id vpc-1 --vswitch_id vsw-1 --cu_count 4";

    @TempDir
    Path folder;

    final FlinkSandbox cloud = new FlinkSandbox();
    Cli cli;

    @BeforeEach
    void startSandbox() throws IOException {
        cloud.start(0);
        cli = new Cli(folder).with(cloud.variables());
    }

    @AfterEach
    void stopSandbox() {
        cloud.close();
    }

    /** Runs the words of {@code line}, then {@code more} as they are, in the sandbox's region and with short pauses. */
    Cli.Outcome flink(String line, String... more) {
        List<String> words = new ArrayList<>(List.of(("flink " + line + " --region_id cn-hangzhou").split(" ")));
        if (!line.matches("(describe|list|inventory).*")) {
            words.addAll(List.of("--poll-interval", "5ms"));
        }
        words.addAll(List.of(more));
        return cli.run(words.toArray(String[]::new));
    }

    String subscription(String name) {
        String id = cloud.addInstance(name, 4);
        cloud.subscribe(id, Instant.parse("2131-01-31T16:00:00Z"));
        return id;
    }

    /** Changes the service's replies to an action, to stand for what only the live one sends. */
    Fault rewrite(String action, Consumer<JsonNode> change) {
        return cloud.fault(action).with((request, service) -> {
            JsonNode reply = Json.parse(new String(service.get().body(), UTF_8));
            change.accept(reply);
            return Reply.json(200, reply);
        });
    }

    List<JsonNode> journal() throws IOException {
        return JournalLines.of(cli.data());
    }

    static Cli.Outcome ends(Cli.Outcome outcome, String status) {
        return ends(outcome, status, "");
    }

    static Cli.Outcome ends(Cli.Outcome outcome, String status, String code) {
        assertThat(List.of(outcome.at("/status"), outcome.at("/error/code"), outcome.exitCode()))
                .as(outcome.out())
                .isEqualTo(List.of(status, code, code.isEmpty() ? 0 : 1));
        return outcome;
    }

    static List<String> column(Cli.Outcome outcome, String list, String pointer) {
        return outcome.json()
                .at(list)
                .valueStream()
                .map(item -> item.at(pointer).asText())
                .toList();
    }
}
