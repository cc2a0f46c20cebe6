package io.bactrian.schedule;

import io.bactrian.core.Failure;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;
import org.quartz.SchedulerException;

/** Start a route on a schedule in crontab or Quartz form. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "crontab",
        title = "Crontab",
        syntax = "crontab:label",
        consumerOnly = true,
        remote = false,
        category = Category.SCHEDULING,
        headersClass = CrontabConstants.class)
public class CrontabEndpoint extends DefaultEndpoint implements Diagnosable, MultipleConsumersSupport {
    @UriPath(description = "Any label. The Quartz trigger is named after the route's id.")
    @Metadata(required = true)
    private String label;

    @UriParam(
            description =
                    "When to run: five crontab fields, a crontab macro, or a Quartz expression of six or seven fields.")
    @Metadata(required = true)
    private @Nullable String schedule;

    @UriParam(description = "The zone that the schedule is read in, such as Asia/Shanghai. By default the machine's.")
    private @Nullable String timeZone;

    @UriParam(
            defaultValue = "true",
            description = "Whether to run once at start when a time passed while the route was down.")
    private boolean catchUp = true;

    @UriParam(
            defaultValue = "false",
            description =
                    "Whether each time fires on only one of the nodes that share the component's jdbcUrl. Without that URL it changes nothing.")
    private boolean clustered;

    private final CrontabComponent crontab;

    CrontabEndpoint(String uri, CrontabComponent component, String label) {
        super(uri, component);
        this.crontab = component;
        this.label = label;
    }

    /** The parsed schedule. A bad one is a {@link Failure}. */
    Timetable timetable() {
        if (schedule == null || schedule.isBlank()) {
            throw Failure.missing("crontab:" + label + " has no schedule.", "Set schedule, such as \"0 3 * * *\".");
        }
        return Timetable.of(schedule, timeZone);
    }

    Booking book(String routeId) throws SchedulerException {
        return crontab.book(routeId, database());
    }

    private Optional<ClusterDatabase> database() {
        // A start is each node's own.
        return clustered && !timetable().isAtStart() ? crontab.database() : Optional.empty();
    }

    @Override
    public List<Finding> diagnose(boolean write) {
        return database().map(database -> Finding.of("cluster database", database::describe)).stream()
                .toList();
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        // A bad cluster setting is refused when the route is loaded, as a bad schedule is.
        var unused = database();
        CrontabConsumer consumer = new CrontabConsumer(this, processor, timetable());
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public Producer createProducer() {
        throw Failure.invalid("Nothing can be sent to crontab:" + label + ".", "Use it in a route's from.");
    }

    /** Triggers and stored state go by the route's id, so routes with the same schedule do not meet. */
    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    public String getLabel() {
        return label;
    }

    public void setLabel(String label) {
        this.label = label;
    }

    public @Nullable String getSchedule() {
        return schedule;
    }

    public void setSchedule(@Nullable String schedule) {
        this.schedule = schedule;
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

    public boolean isClustered() {
        return clustered;
    }

    public void setClustered(boolean clustered) {
        this.clustered = clustered;
    }
}
