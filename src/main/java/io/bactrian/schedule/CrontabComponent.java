package io.bactrian.schedule;

import io.bactrian.monitor.JobHealthCheck;
import java.util.Map;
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

    Booking book(String routeId, boolean clustered) throws SchedulerException {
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
}
