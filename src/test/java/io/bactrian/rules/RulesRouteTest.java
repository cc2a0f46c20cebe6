package io.bactrian.rules;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.logs.LogPull;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import io.bactrian.testing.LogLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The step between a logstore and a collector in the sandbox. */
class RulesRouteTest {
    private static final String RULES = """
            rules:
              - {name: reads, when: {event.eventRW: Read}, drop: true}
              - {name: mail, redact: {fields: event.to, preset: email}}
              - {unfold: [event]}
              - {name: odd, when: {odd: true}, splunk: {index: web}}
            """;

    @TempDir
    Path folder;

    private Forwarding rig;
    private Path file;
    private String step;
    private String hec;

    @BeforeEach
    void start() throws IOException {
        rig = new Forwarding(folder, 1);
        file = Files.writeString(folder.resolve("rules.yaml"), RULES);
        step = "log-rules:" + file;
        hec = "hec:" + rig.hec.url() + "?index=main&indexedFields=*";
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    /** Logs 0 to 7, of which 0 and 4 are reads. */
    private void write() {
        LogGroupBuilder group = new LogGroupBuilder();
        for (int seq = 0; seq < 8; seq++) {
            group.log(100 + seq)
                    .field("seq", "" + seq)
                    .field("odd", "" + (seq % 2 == 1))
                    .field(
                            "event",
                            "{\"eventRW\":\"" + (seq % 4 == 0 ? "Read" : "Write") + "\",\"to\":\"ann@example.com\"}");
        }
        rig.store.append(0, group);
    }

    private CamelContext run(Consumer<RouteDefinition> steps) throws Exception {
        CamelContext context = rig.context((reader, sender) -> reader.setConsumerGroup(SlsSandbox.GROUP));
        RouteBuilder.addRoutes(
                context,
                routes -> steps.accept(routes.from("aliyun-sls:" + SlsSandbox.PROJECT + "/" + SlsSandbox.LOGSTORE)
                        .routeId(Forwarding.ROUTE)));
        context.start();
        return context;
    }

    @Test
    void mixedIndexesShareABatchAndWhatIsMaskedIsInNoDeadLetter() throws Exception {
        write();
        rig.hec.rejectSequences(seq -> seq == 7);

        JobMonitor job = Forwarding.job(run(route -> route.to(step).to(hec)));
        rig.awaitCaughtUp();

        assertThat(rig.hec.indexed())
                .map(envelope -> envelope.at("/event/seq").asText()
                        + envelope.get("index").asText()
                        + envelope.at("/event/event/to").asText())
                .containsExactly("1web***", "2main***", "3web***", "5web***", "6main***");
        assertThat(rig.hec.largestRequest())
                .isGreaterThan(String.join("", rig.hec.indexedText()).length());
        assertThat(rig.deadLetters()).hasSize(1);
        assertThat(rig.deadLetters().toString() + rig.hec.indexedText()).doesNotContain("ann@");
        assertThat(job.values("events_filtered").getSum()).isEqualTo(2);
        assertThat(job.samples())
                .contains(
                        sample("rule_matches", "reads", 2),
                        sample("rule_matches", "rules.yaml:4", 6),
                        sample("rule_bytes_saved", "mail", 6 * ("ann@example.com".length() - 3)));
    }

    private static JobMonitor.Sample sample(String figure, String rule, double value) {
        return new JobMonitor.Sample(
                figure.equals("rule_matches") ? RuleFigures.MATCHES : RuleFigures.BYTES_SAVED,
                Map.of("rule", rule),
                value);
    }

    @Test
    void aPullThatIsRepeatedIsCountedOnceAndResumed() throws Exception {
        write();
        Fault outage = rig.hec.fault("Event").skip(1).reply(HecSandbox.reply(9));

        JobMonitor job = Forwarding.job(run(route -> route.to(step).to(hec + "&batchSize=500")));
        eventually().until(() -> outage.hits() >= 1);
        assertThat(rig.group().checkpoint(0)).isEmpty();
        outage.close();
        rig.awaitCaughtUp();

        assertThat(rig.sequences()).containsExactly(1L, 2L, 3L, 5L, 6L, 7L);
        assertThat(job.samples()).contains(sample("rule_matches", "reads", 2));
    }

    @Test
    void aBodyThatIsKeptPastItsExchangeStillHasItsOwnLogs() throws Exception {
        List<LogPull> kept = new CopyOnWriteArrayList<>();
        run(route -> route.to(step)
                .to(hec)
                .process(exchange -> kept.add(exchange.getMessage().getBody(LogPull.class))));
        // Pulls of one size, so that each takes over the buffer of the one before.
        for (int pull = 0; pull < 3; pull++) {
            rig.store.append(0, new LogGroupBuilder().log().field("event", "{\"to\":\"a@b.cn\",\"n\":" + pull + "}"));
            rig.awaitCaughtUp();
        }

        assertThat(kept)
                .map(pull -> pull.get(0).get("event").toString())
                .containsExactly("{to=***, n=0}", "{to=***, n=1}", "{to=***, n=2}");
    }

    @Test
    void theCheckpointPassesAPullThatIsAllDropped() throws Exception {
        rig.store.append(0, new LogGroupBuilder().log().field("event", "{\"eventRW\":\"Read\"}"));

        run(route -> route.to(step).to(hec));

        rig.awaitCaughtUp();
        assertThat(rig.hec.indexedCount()).isZero();
    }

    @Test
    void laterStepsSeeWhatTheRulesLeftAndOtherBranchesDoNot() throws Exception {
        write();
        List<String> seen = new CopyOnWriteArrayList<>();
        AtomicInteger count = new AtomicInteger();

        run(route -> route.multicast()
                .pipeline()
                .to(step)
                .process(exchange -> count.set(exchange.getMessage().getHeader("CamelAliyunSlsCount", int.class)))
                .split()
                .body()
                .filter()
                .simple("${body[event][to]} == '***' && ${body[seq]} < 3")
                .to(hec)
                .end()
                .end()
                .end()
                .process(exchange -> seen.addAll(
                        exchange.getMessage().getBody(String.class).lines().toList())));
        rig.awaitCaughtUp();

        assertThat(count).hasValue(6);
        assertThat(rig.hec.indexed())
                .map(envelope -> envelope.get("time") + envelope.get("index").asText())
                .containsExactly("101web", "102main");
        assertThat(seen).hasSize(8).allMatch(line -> line.contains("ann@example.com"));
    }

    @Test
    void aDroppedLogDoesNotEndASplit() throws Exception {
        write();

        run(route -> route.split().body().stopOnException().to(step).to(hec));

        rig.awaitCaughtUp();
        assertThat(rig.sequences()).containsExactly(1L, 2L, 3L, 5L, 6L, 7L);
    }

    @Test
    void aWithheldValueIsCountedAndItsPlaceIsLoggedOnce() throws Exception {
        try (LogLines log = new LogLines("io.bactrian")) {
            CamelContext context = run(route -> route.to(step).to(hec));
            for (int pull = 0; pull < 2; pull++) {
                rig.store.append(0, new LogGroupBuilder().log().field("event", "{\"to\":\"ann@exa"));
                rig.awaitCaughtUp();
            }

            assertThat(rig.hec.indexed())
                    .map(envelope -> envelope.at("/event/event").asText())
                    .containsExactly("(withheld)", "(withheld)");
            assertThat(Forwarding.job(context).values("rule_values_withheld").getSum())
                    .isEqualTo(2);
            assertThat(log.lines())
                    .noneMatch(line -> line.contains("ann@"))
                    .filteredOn(line -> line.contains("withheld"))
                    .singleElement()
                    .asString()
                    .contains("rule mail", "shard 0, cursor " + rig.store.beginCursor(0));
        }
    }

    @Test
    void mapsFromAnyRouteAreTakenAndTextIsRefused() throws Exception {
        CamelContext context = rig.context((reader, sender) -> {});
        RouteBuilder.addRoutes(
                context,
                routes -> routes.from("direct:in").routeId("maps").to(step).to(hec));
        context.start();
        ProducerTemplate template = context.createProducerTemplate();
        Map<String, Object> log = Map.of("odd", true, "event", Map.of("to", "ann@example.com"));

        template.sendBody("direct:in", log);
        template.sendBody("direct:in", List.of(Map.of("event", Map.of("eventRW", "Read")), log));

        assertThat(rig.hec.indexed())
                .hasSize(2)
                .allMatch(envelope -> envelope.at("/event/event/to").asText().equals("***")
                        && envelope.at("/event/odd").isBoolean()
                        && envelope.get("index").asText().equals("web")
                        && !envelope.has("time"));
        assertThatThrownBy(() -> template.sendBody("direct:in", "ann@example.com"))
                .rootCause()
                .hasMessage("log-rules takes logs as maps, and got java.lang.String. Nothing was passed on.");
    }
}
