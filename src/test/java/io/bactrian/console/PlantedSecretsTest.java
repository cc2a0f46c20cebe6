package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.testing.Patience;
import io.bactrian.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every job well and badly, with services that quote the secrets back, and then looks everywhere for them. */
class PlantedSecretsTest {
    private static final String OWN_VARIABLE = "planted-in-a-variable";
    private static final String OWN_PROPERTY = "planted-in-a-property";
    private static final List<String> PLANTED = List.of(
            SandboxService.ACCESS_KEY,
            SandboxService.SECRET_KEY,
            HecSandbox.TOKEN,
            OWN_VARIABLE,
            OWN_PROPERTY,
            // The start of the console's password, since JSON escapes the rest.
            "planted/console",
            "planted\\/console");
    private static final String OWN_ROUTE = """
            - route:
                id: own
                from:
                  uri: timer:own?repeatCount=1&delay=0
                  steps:
                    - setHeader: {name: Authorization, constant: "Bearer {{partner.token}}"}
                    - log: "calling with ${header.Authorization}"
                    - to:
                        uri: "{{env:HEC_URL}}/partner"
                        parameters: {authUsername: me, authPassword: "{{env:PARTNER_PASSWORD}}"}
            """;

    private final Map<String, String> seen = new TreeMap<>();

    @TempDir
    Path folder;

    @Test
    void noSecretShowsAnywhere() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("routes")).resolve("own.yaml"), OWN_ROUTE);
        Files.writeString(folder.resolve("application.properties"), "partner.token=" + OWN_PROPERTY);
        int jmxPort = Ports.reserve();
        try (AllJobs jobs =
                new AllJobs(folder, Map.of("PARTNER_PASSWORD", OWN_VARIABLE, "JAVA_OPTS", remoteJmx(jmxPort)))) {
            Caller admin = jobs.admin();
            runScheduledJobs(admin, "completed|unchanged|planned");
            breakEveryService(jobs, admin);
            Patience.eventually().until(() -> jobs.process.err().contains("calling with"));

            readConsole(admin);
            readRemoteJmx(jmxPort);
            seen.put("status", jobs.cli.run("status").out());
            jobs.process.kill();
            seen.put("output", jobs.process.out() + jobs.process.err());
            readStoredFiles(jobs.cli.data());
        }

        // Each place has been reached, and the secrets came as far as the masking.
        assertSeen("output", "calling with Bearer xxxxxx", "quoting xxxxxx");
        assertSeen("/health/ready", "quoting xxxxxx");
        assertSeen("/metrics", "bactrian_events_out_total", "routeId=\"own\"");
        assertSeen("jolokia", "EventsOut", "<route ", "jobDataMap");
        assertSeen("jmx", "EventsOut", "<route ", "java.home");
        assertThat(seen.keySet())
                .anyMatch(place -> place.contains("journal"))
                .anyMatch(place -> place.endsWith(".log"));
        assertThat(leaks()).isEmpty();
    }

    private void assertSeen(String place, String... parts) {
        assertThat(parts).as("in %s", place).allMatch(seen.get(place)::contains);
    }

    private List<String> leaks() {
        List<String> leaks = new ArrayList<>();
        seen.forEach((place, text) -> text.lines()
                .filter(line -> PLANTED.stream().anyMatch(line::contains))
                .forEach(line -> leaks.add(place + ": " + line.substring(0, Math.min(line.length(), 400)))));
        return leaks;
    }

    private static void runScheduledJobs(Caller admin, String outcomes) {
        AllJobs.SCHEDULED.forEach(route -> admin.exec(AllJobs.mbean(route), "runNow"));
        for (String route : AllJobs.SCHEDULED) {
            Patience.eventually().pollInterval(Duration.ofMillis(200)).untilAsserted(() -> {
                JsonNode job = admin.read(AllJobs.mbean(route));
                assertThat(job.path("LastOutcome").asText()).as("%s", job).matches(outcomes);
                assertThat(job.path("NextRun").asText()).isNotEmpty();
            });
        }
    }

    private static void breakEveryService(AllJobs jobs, Caller admin) {
        for (SandboxService service : jobs.services) {
            String secrets = service == jobs.hec
                    ? HecSandbox.TOKEN
                    : SandboxService.SECRET_KEY + " " + SandboxService.ACCESS_KEY;
            service.fault("*").refuse(403, "AccessDenied", "Refused, quoting " + secrets);
            if (service == jobs.hec) {
                jobs.writeLogs(100);
            }
        }
        runScheduledJobs(admin, "failed|incomplete");
        Patience.eventually().until(() -> admin.get("/health/ready").body().contains("quoting"));
    }

    private void readConsole(Caller admin) {
        for (String path : List.of("/health/live", "/health/ready", "/health/jobs", "/metrics")) {
            seen.put(path, admin.get(path).body());
        }
        List<JsonNode> replies = new ArrayList<>(List.of(admin.read("*:*"), admin.jolokia(Map.of("type", "list"))));
        for (String context : admin.search("org.apache.camel:type=context,*")) {
            replies.add(admin.exec(context, "dumpRoutesAsXml()"));
            replies.add(admin.exec(context, "dumpRoutesAsXml(boolean)", true));
            replies.add(admin.exec(context, "dumpRoutesAsYaml()"));
        }
        seen.put("jolokia", replies.stream().map(JsonNode::toPrettyString).collect(Collectors.joining("\n")));
    }

    /** Nothing masks what remote JMX shows, so the secrets must not be in the MBeans at all. */
    private void readRemoteJmx(int port) throws IOException, JMException {
        JMXServiceURL url = new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/jmxrmi");
        StringJoiner text = new StringJoiner("\n");
        try (JMXConnector connector = JMXConnectorFactory.connect(
                url, Map.of(JMXConnector.CREDENTIALS, new String[] {"operator", "a-long-password"}))) {
            MBeanServerConnection server = connector.getMBeanServerConnection();
            for (ObjectName name : server.queryNames(null, null)) {
                String[] attributes = Stream.of(server.getMBeanInfo(name).getAttributes())
                        .map(MBeanAttributeInfo::getName)
                        .toArray(String[]::new);
                server.getAttributes(name, attributes).asList().forEach(value -> text.add(name + " " + value));
                if ("context".equals(name.getKeyProperty("type"))) {
                    text.add(String.valueOf(server.invoke(name, "dumpRoutesAsXml", null, null)));
                }
            }
        }
        seen.put("jmx", text.toString());
    }

    private void readStoredFiles(DataDir data) throws IOException {
        try (Stream<Path> files = Files.walk(data.root())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                seen.put(data.root().relativize(file).toString(), new String(Files.readAllBytes(file), UTF_8));
            }
        }
    }

    /** The options that docs/console.md gives. */
    private String remoteJmx(int port) throws IOException {
        PrivateFiles.write(folder.resolve("jmx.password"), "operator a-long-password\n".getBytes(UTF_8));
        PrivateFiles.write(folder.resolve("jmx.access"), "operator readwrite\n".getBytes(UTF_8));
        return Stream.of(
                        "port=" + port,
                        "rmi.port=" + port,
                        "host=127.0.0.1",
                        "ssl=false",
                        "password.file=jmx.password",
                        "access.file=jmx.access")
                .map(option -> " -Dcom.sun.management.jmxremote." + option)
                .collect(Collectors.joining("", "-Djava.rmi.server.hostname=127.0.0.1", ""));
    }
}
