package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.oss.OssSandbox;
import io.bactrian.sandbox.sls.AuditLogs;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** `bactrian run` in a process of its own, with a route of every job, against the sandbox. */
final class AllJobs implements AutoCloseable {
    static final String PASSWORD = "planted/console\"password";
    static final String FORWARDER = "audit-to-splunk";
    static final List<String> SCHEDULED = List.of("nightly-upload", "index-drift", "yearly-deploy", "flink-inventory");

    private static final Pattern ADDRESS = Pattern.compile("Console: (\\S+)/hawtio");

    final SlsSandbox sls = new SlsSandbox().seed();
    final HecSandbox hec = new HecSandbox();
    final List<SandboxService> services =
            List.of(sls, hec, new OssSandbox().seed(), new DataWorksSandbox().seed(), new FlinkSandbox().seed());
    final Cli cli;
    final Launched process;

    private final AuditLogs logs = new AuditLogs(2);

    AllJobs(Path folder, Map<String, String> variables) throws IOException {
        Files.copy(
                Path.of("src/test/resources/console/all-jobs.yaml"),
                Files.createDirectories(folder.resolve("routes")).resolve("all-jobs.yaml"));
        cli = new Cli(folder);
        for (SandboxService service : services) {
            service.start(0);
            cli.with(service.variables());
        }
        process = cli.with(Map.of(
                        "BACTRIAN_CONSOLE_PASSWORD", PASSWORD,
                        "HEC_URL", hec.url(),
                        "INDEX_FOLDER",
                                Path.of("examples/index/indexes")
                                        .toAbsolutePath()
                                        .toString()))
                .with(variables)
                .launch("run", "--console-port", "0", "--verbose");
    }

    static String mbean(String routeId) {
        return "io.bactrian:type=jobs,name=\"" + routeId + '"';
    }

    /** Waits until the forwarder has delivered, and returns a script that has logged in. */
    Caller admin() throws IOException {
        Patience.eventually()
                .until(() -> hec.indexedCount() > 0 || !process.process().isAlive());
        Matcher address = ADDRESS.matcher(process.err());
        assertThat(address.find()).as(process.out() + process.err()).isTrue();
        Caller admin = Caller.of(address.group(1)).as("admin", PASSWORD);
        Patience.eventually()
                .untilAsserted(
                        () -> assertThat(admin.get("/health/ready").body()).contains("UP"));
        return admin;
    }

    void writeLogs(int count) {
        logs.write(sls.logstore(SlsSandbox.PROJECT, SlsSandbox.LOGSTORE), count);
    }

    @Override
    public void close() throws IOException {
        process.close();
        services.forEach(SandboxService::close);
    }
}
