package io.bactrian.released;

import static io.bactrian.testing.Patience.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.monitor.JobMonitor;
import io.bactrian.runtime.RouteRunner;
import io.bactrian.schedule.Postgres;
import io.bactrian.testing.Cloud;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quartz.Scheduler;

class ReleasedClusterTest {
    @Test
    void aStoredTriggerIsKeptAndTheRunThatItMissedIsMadeUp(@TempDir Path database, @TempDir Path folder)
            throws Exception {
        try (Cloud cloud = new Cloud();
                Postgres postgres = new Postgres(database);
                Connection connection = DriverManager.getConnection(postgres.url(), Postgres.USER, Postgres.PASSWORD);
                Statement sql = connection.createStatement();
                InputStream tables =
                        Scheduler.class.getResourceAsStream("/org/quartz/impl/jdbcjobstore/tables_postgres.sql")) {
            sql.execute(new String(tables.readAllBytes(), UTF_8));
            sql.execute(Files.readString(Listing.FOLDER.resolve("cluster.sql")));
            // The cluster has been down since before New Year 2020.
            sql.execute("UPDATE qrtz_triggers SET start_time = 1575158400000, next_fire_time = 1577858400000");
            sql.execute("UPDATE qrtz_scheduler_state SET last_checkin_time = 1575158400000");
            cloud.variables.put("DB_PASSWORD", Postgres.PASSWORD);
            String properties = """
                    camel.component.crontab.jdbcUrl=%s
                    camel.component.crontab.jdbcUser=%s
                    camel.component.crontab.jdbcPassword={{env:DB_PASSWORD}}
                    camel.component.crontab.checkInInterval=1s
                    """.formatted(postgres.url(), Postgres.USER);

            try (RouteRunner runner = cloud.run(folder, properties, StoredFolder.route("yearly-stock"))) {
                JobMonitor job = Cloud.job(runner, "yearly-stock");
                eventually()
                        .untilAsserted(() -> assertThat(job.lastRun())
                                .hasValueSatisfying(
                                        run -> assertThat(run.success()).isTrue()));
            }
            try (ResultSet triggers =
                    sql.executeQuery("SELECT count(*) FROM qrtz_triggers WHERE trigger_type = 'CRONTAB'")) {
                assertThat(triggers.next()).isTrue();
                assertThat(triggers.getInt(1)).as("triggers").isEqualTo(1);
            }
        }
    }
}
