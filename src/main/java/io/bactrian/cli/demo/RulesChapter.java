package io.bactrian.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.rules.file.RuleFiles;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.CloudLogs;
import io.bactrian.sandbox.sls.Logstore;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.builder.TemplatedRouteBuilder;

/** The cloud's own logs go to two collectors, as they are and through rules, and what each one got is compared. */
final class RulesChapter implements Chapter {
    private static final String JOB = "forward";
    private static final int LOGS = 4000;
    private static final int TRICKLE = 200;
    private static final String RULES = """
            rules:
              - {name: reads-by-roles, when: {event.eventRW: Read, event.userIdentity.type: assumed-role}, drop: true}
              - {name: empty-flows, when: {log-status: NODATA}, drop: true}
              - {name: good-requests, when: {__topic__: slb_layer7_access_log, status: {below: 400}}, sample: {oneIn: 10}}
              - {name: repeats-and-cookies, remove: [event.requestParameterJson, http_cookie, "ua_*", "__tag__:*"]}
              - {name: empty-values, removeValues: ["", "-"]}
              - {name: mail-addresses, redact: {fields: [event.requestParameters, querystring, sql], preset: email}}
            """;

    /** What a collector took. */
    private record Intake(AtomicLong bytes, AtomicLong addresses) {
        void add(String envelope) {
            bytes.addAndGet(envelope.getBytes(UTF_8).length);
            addresses.addAndGet(envelope.contains(CloudLogs.PLANTED_ADDRESS) ? 1 : 0);
        }
    }

    private final Logstore logstore;
    private final CloudLogs logs = new CloudLogs(1);

    /** It follows the chapter that points the forwarder's components at this service. */
    RulesChapter(SlsSandbox sls) {
        logstore = sls.createLogstore("shop", "cloud", 2);
    }

    @Override
    public String heading() {
        return "Later that morning. Splunk bills by the byte, and a customer's address is in the cloud's logs.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        Path rules = Files.writeString(stage.folder().resolve("rules.yaml"), RULES);
        logs.write(logstore, LOGS);

        stage.narrator().step("Forwarding ActionTrail, firewall, flow and database logs as they are.");
        Intake raw = forward(stage, "raw-to-splunk", RuleFiles.NONE);
        stage.context().getRouteController().stopRoute("raw-to-splunk");

        stage.narrator().step("Forwarding them again, through rules that drop noise and mask addresses.");
        Intake ruled = forward(stage, "cloud-to-splunk", "builtin:alibaba-cloud," + rules);

        double saved = 1 - ruled.bytes().doubleValue() / raw.bytes().doubleValue();
        return List.of(
                new Outcome(
                        JOB,
                        "Rules cut the bill",
                        String.format(Locale.ROOT, "%.0f%% fewer bytes indexed", 100 * saved),
                        saved > 0 && saved < 1),
                new Outcome(
                        JOB,
                        "A masked address never arrives",
                        "in " + ruled.addresses() + " events, against " + raw.addresses() + " without rules",
                        ruled.addresses().get() == 0 && raw.addresses().get() > 0));
    }

    private Intake forward(Stage stage, String route, String rules) throws Exception {
        Intake intake = new Intake(new AtomicLong(), new AtomicLong());
        HecSandbox hec = stage.serve(new HecSandbox());
        hec.countOnly();
        hec.onIndexed(intake::add);
        TemplatedRouteBuilder.builder(stage.context(), "sls-to-splunk")
                .routeId(route)
                .parameter("project", logstore.project())
                .parameter("logstore", logstore.name())
                .parameter("consumerGroup", route)
                .parameter("rules", rules)
                .parameter("url", hec.url())
                .add();
        ForwardChapter.await(
                () -> logstore.hasGroup(route) && logstore.group(route).isCaughtUp());
        return intake;
    }

    /** Gives the console something to show. */
    void trickle() {
        logs.write(logstore, TRICKLE);
    }
}
