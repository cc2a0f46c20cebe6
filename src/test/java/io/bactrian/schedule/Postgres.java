package io.bactrian.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.testing.Cli;
import io.bactrian.testing.Ports;
import io.bactrian.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A PostgreSQL server of the test's own, on a free loopback port, with its files in a temporary folder. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "bactrian";
    public static final String PASSWORD = "planted{{db}}+pass#1";

    private static final Path DEBIAN = Path.of("/usr/lib/postgresql");
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs;
    private final Path folder;
    private final int port;

    public Postgres(Path folder) throws Exception {
        this.programs = findPrograms();
        this.folder = folder;
        this.port = Ports.reserve();
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            UserPrincipal owner =
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
            Files.setOwner(folder, owner);
            Files.setOwner(folder.resolve("password"), owner);
        }
        run("initdb", "-D", "db", "-U", USER, "--pwfile=password", "-A", "password", "--no-sync");
        start();
    }

    private static Path findPrograms() throws IOException {
        if (Files.isDirectory(DEBIAN)) {
            try (Stream<Path> versions = Files.list(DEBIAN)) {
                Optional<Path> found = versions.map(version -> version.resolve("bin"))
                        .filter(bin -> Files.exists(bin.resolve("initdb")))
                        .findFirst();
                if (found.isPresent()) {
                    return found.get();
                }
            }
        }
        return Programs.require("initdb").getParent();
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    void start() throws Exception {
        run("pg_ctl", "-D", "db", "-l", "log", "-w", "-o", "-h 127.0.0.1 -p " + port + " -k '' -F", "start");
    }

    void stop() throws Exception {
        run("pg_ctl", "-D", "db", "-m", "fast", "-w", "stop");
    }

    private void run(String program, String... arguments) throws Exception {
        // PostgreSQL refuses to run as root.
        List<String> command = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        Cli.Outcome outcome = Programs.run(new ProcessBuilder(command).directory(folder.toFile()));
        assertThat(outcome.exitCode()).as(outcome.out()).isZero();
    }

    @Override
    public void close() throws Exception {
        if (Files.exists(folder.resolve("db/postmaster.pid"))) {
            stop();
        }
    }
}
