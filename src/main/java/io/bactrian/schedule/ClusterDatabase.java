package io.bactrian.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quartz.Scheduler;

/** The PostgreSQL database that nodes share. Every use opens a connection, so a restart leaves no stale one. */
final class ClusterDatabase {
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("(?i)password=([^&]+)|//[^/:@]+:([^/@]+)@");
    private static final String QUARTZ_TABLES = "/org/quartz/impl/jdbcjobstore/tables_postgres.sql";

    private final String url;
    private final Properties login = new Properties();

    ClusterDatabase(String url, @Nullable String user, @Nullable String password) {
        Secrets.remember(password);
        PASSWORD_IN_URL
                .matcher(url)
                .results()
                .forEach(found -> Secrets.remember(requireNonNullElse(found.group(1), found.group(2))));
        if (!url.startsWith("jdbc:postgresql:")) {
            throw Failure.invalid(
                    "jdbcUrl is not the URL of a PostgreSQL database.",
                    "Write it like jdbc:postgresql://db.example.com/bactrian.");
        }
        this.url = url;
        // Seconds. The URL can override them; without them, a database that hangs would hang its nodes.
        login.putAll(Map.of("loginTimeout", "5", "socketTimeout", "30", "ApplicationName", "bactrian"));
        Optional.ofNullable(user).ifPresent(given -> login.put("user", given));
        Optional.ofNullable(password).ifPresent(given -> login.put("password", given));
    }

    /** Quartz interrupts its thread as it stops, which the driver would report as a database that is down. */
    Connection connect() throws SQLException {
        try {
            return DriverManager.getConnection(url, login);
        } catch (SQLException e) {
            if (!Thread.interrupted()) {
                throw e;
            }
            try {
                return DriverManager.getConnection(url, login);
            } finally {
                Thread.currentThread().interrupt();
            }
        }
    }

    static Failure unusable(Exception error) {
        return new Failure(
                ErrorCode.ClusterUnavailable,
                "The cluster's database cannot be used: " + Failure.sentence(Failure.reason(error)),
                "Check that PostgreSQL is up, the crontab component's jdbcUrl, jdbcUser and jdbcPassword, and that the user may create tables.",
                error);
    }

    /** Creates Quartz's tables unless they are there. Nodes that start together take turns. */
    void createTables() {
        try (Connection connection = connect();
                Statement sql = connection.createStatement()) {
            connection.setAutoCommit(false);
            sql.execute("SELECT pg_advisory_xact_lock(hashtext('bactrian tables'))");
            if (!hasTables(sql)) {
                for (String statement : creatingStatements()) {
                    sql.execute(statement);
                }
            }
            connection.commit();
        } catch (SQLException | IOException e) {
            throw unusable(e);
        }
    }

    /** Reads only. */
    String describe() {
        try (Connection connection = connect();
                Statement sql = connection.createStatement()) {
            return "PostgreSQL " + connection.getMetaData().getDatabaseMajorVersion()
                    + (hasTables(sql) ? ", with Quartz's tables" : "; the tables will be created");
        } catch (SQLException e) {
            throw unusable(e);
        }
    }

    private static boolean hasTables(Statement sql) throws SQLException {
        try (ResultSet table = sql.executeQuery("SELECT to_regclass('qrtz_locks') IS NOT NULL")) {
            return table.next() && table.getBoolean(1);
        }
    }

    /** Quartz's own script, but for its beginning, which drops every table. */
    private static List<String> creatingStatements() throws IOException {
        try (InputStream script = requireNonNull(Scheduler.class.getResourceAsStream(QUARTZ_TABLES))) {
            return Stream.of(new String(script.readAllBytes(), UTF_8).split(";"))
                    .map(String::strip)
                    .filter(statement -> statement.startsWith("CREATE"))
                    .toList();
        }
    }
}
