package io.bactrian.console;

import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.JobMonitor;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.support.LifecycleStrategySupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one MBean for each job on the board, also while its route cannot start. Users' own routes count as jobs. */
final class JobBeans extends LifecycleStrategySupport implements AutoCloseable {
    static final String DOMAIN = "io.bactrian";

    private static final Logger LOG = LoggerFactory.getLogger(JobBeans.class);

    private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    private final Set<String> registered = new HashSet<>();
    private final CamelContext context;
    private boolean closed;

    private JobBeans(CamelContext context) {
        this.context = context;
    }

    static JobBeans register(CamelContext context) {
        JobBeans beans = new JobBeans(context);
        context.addLifecycleStrategy(beans);
        JobBoard.of(context).onJob(beans::add);
        JobBoard.of(context).onRemoval(beans::remove);
        return beans;
    }

    @Override
    public void onRoutesAdd(Collection<Route> routes) {
        routes.forEach(route -> JobBoard.of(context).job(route.getRouteId()));
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(registered).forEach(this::remove);
    }

    private synchronized void add(JobMonitor job) {
        if (closed) {
            return;
        }
        try {
            server.registerMBean(new JobBean(context, job), name(job.routeId()));
            registered.add(job.routeId());
        } catch (JMException e) {
            LOG.warn("Route {} has no job MBean", job.routeId(), e);
        }
    }

    private synchronized void remove(String routeId) {
        try {
            if (registered.remove(routeId)) {
                server.unregisterMBean(name(routeId));
            }
        } catch (JMException e) {
            LOG.debug("The MBean of route {} was gone already", routeId, e);
        }
    }

    private static ObjectName name(String routeId) throws JMException {
        return new ObjectName(DOMAIN + ":type=jobs,name=" + ObjectName.quote(routeId));
    }
}
