package io.bactrian.schedule;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobHealthCheck;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.component.quartz.QuartzComponent;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.quartz.SchedulerException;

/** Schedules that mean what they mean to cron, run by Quartz. */
@Component("crontab")
public class CrontabComponent extends DefaultComponent {
    @Metadata(
            description =
                    "The zone of every schedule that names none, such as Asia/Shanghai. By default the machine's.")
    private @Nullable String timeZone;

    @Metadata(
            defaultValue = "true",
            description = "Whether to run once at start when a time passed while the route was down.")
    private boolean catchUp = true;

    @Metadata(
            label = "cluster",
            secret = true,
            description =
                    "A PostgreSQL database, such as jdbc:postgresql://host/bactrian. With it, clustered schedules fire once across all nodes. Missing tables are created.")
    private @Nullable String jdbcUrl;

    @Metadata(label = "cluster", description = "The database user.")
    private @Nullable String jdbcUser;

    @Metadata(label = "cluster", secret = true, description = "The database user's password.")
    private @Nullable String jdbcPassword;

    @Metadata(
            label = "cluster",
            defaultValue = "bactrian",
            description =
                    "Nodes share schedules only with nodes of the same cluster name, so that several clusters can use one database.")
    private String clusterName = "bactrian";

    @Metadata(
            label = "cluster",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description =
                    "Milliseconds between a node's heartbeats, at least 1000. Others take over when one is 7.5 seconds late.")
    private long checkInInterval = 5000;

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        CrontabEndpoint endpoint = new CrontabEndpoint(uri, this, remaining);
        endpoint.setTimeZone(timeZone);
        endpoint.setCatchUp(catchUp);
        setProperties(endpoint, parameters);
        return endpoint;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        JobHealthCheck.register(getCamelContext(), "crontab");
    }

    /** The cluster's database, if one is set. Nothing is called. */
    Optional<ClusterDatabase> database() {
        if (checkInInterval < 1000) {
            throw Failure.invalid("checkInInterval cannot be " + checkInInterval + " ms.", "Give 1s or more.");
        }
        return Optional.ofNullable(jdbcUrl).map(url -> new ClusterDatabase(url, jdbcUser, jdbcPassword));
    }

    Booking book(String routeId, Optional<ClusterDatabase> database) throws SchedulerException {
        if (database.isPresent()) {
            return ClusterBooking.join(
                    database.get(),
                    clusterName,
                    Duration.ofMillis(checkInInterval),
                    JobBoard.of(getCamelContext()).job(routeId),
                    getCamelContext().getExecutorServiceManager());
        }
        QuartzComponent quartz = getCamelContext().getComponent("quartz", QuartzComponent.class);
        ServiceHelper.startService(quartz);
        return new LocalBooking(quartz.getScheduler());
    }

    public @Nullable String getTimeZone() {
        return timeZone;
    }

    public void setTimeZone(@Nullable String timeZone) {
        this.timeZone = timeZone;
    }

    public boolean isCatchUp() {
        return catchUp;
    }

    public void setCatchUp(boolean catchUp) {
        this.catchUp = catchUp;
    }

    public @Nullable String getJdbcUrl() {
        return jdbcUrl;
    }

    public void setJdbcUrl(@Nullable String jdbcUrl) {
        this.jdbcUrl = jdbcUrl;
    }

    public @Nullable String getJdbcUser() {
        return jdbcUser;
    }

    public void setJdbcUser(@Nullable String jdbcUser) {
        this.jdbcUser = jdbcUser;
    }

    public @Nullable String getJdbcPassword() {
        return jdbcPassword;
    }

    public void setJdbcPassword(@Nullable String jdbcPassword) {
        this.jdbcPassword = jdbcPassword;
    }

    public String getClusterName() {
        return clusterName;
    }

    public void setClusterName(String clusterName) {
        this.clusterName = clusterName;
    }

    public long getCheckInInterval() {
        return checkInInterval;
    }

    public void setCheckInInterval(long checkInInterval) {
        this.checkInInterval = checkInInterval;
    }
}
