package io.bactrian.console;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.monitor.Figure;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.monitor.JobMonitor.Sample;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.ReflectionException;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** A job in JMX. Its attributes follow its figures: {@code events_in} is {@code EventsIn}. */
final class JobBean implements DynamicMBean {
    private static final String RUN_NOW = "runNow";

    private record Reading(Object value, String description) {}

    private final CamelContext context;
    private final JobMonitor job;

    JobBean(CamelContext context, JobMonitor job) {
        this.context = context;
        this.job = job;
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        MBeanAttributeInfo[] attributes = read().entrySet().stream()
                .map(entry -> new MBeanAttributeInfo(
                        entry.getKey(),
                        entry.getValue().value().getClass().getName(),
                        entry.getValue().description(),
                        true,
                        false,
                        false))
                .toArray(MBeanAttributeInfo[]::new);
        MBeanOperationInfo[] operations = {
            new MBeanOperationInfo(
                    RUN_NOW, "Runs a scheduled job once, without waiting.", null, "void", MBeanOperationInfo.ACTION)
        };
        return new MBeanInfo(JobBean.class.getName(), "A Bactrian job", attributes, null, operations, null);
    }

    @Override
    public Object getAttribute(String name) throws AttributeNotFoundException {
        Reading reading = read().get(name);
        if (reading == null) {
            throw new AttributeNotFoundException(name);
        }
        return reading.value();
    }

    @Override
    public AttributeList getAttributes(String[] names) {
        Map<String, Reading> readings = read();
        AttributeList values = new AttributeList();
        for (String name : names) {
            Reading reading = readings.get(name);
            if (reading != null) {
                values.add(new Attribute(name, reading.value()));
            }
        }
        return values;
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
        throw new AttributeNotFoundException(attribute.getName() + " is read-only");
    }

    @Override
    public AttributeList setAttributes(AttributeList attributes) {
        return new AttributeList();
    }

    @Override
    public @Nullable Object invoke(String operation, Object[] arguments, String[] signature)
            throws ReflectionException {
        if (!operation.equals(RUN_NOW)) {
            throw new ReflectionException(new NoSuchMethodException(operation));
        }
        try {
            job.schedule()
                    .orElseThrow(
                            () -> new IllegalStateException("Route " + job.routeId() + " has no running schedule."))
                    .runNow();
        } catch (Failure e) {
            // A remote JMX client does not have our classes.
            throw new IllegalStateException(e.explain());
        }
        return null;
    }

    private Map<String, Reading> read() {
        JobReport report = JobReport.of(context, job);
        JobReport.LastRun last = requireNonNullElse(report.lastRun(), new JobReport.LastRun("", "", true, ""));
        Map<String, Reading> readings = new TreeMap<>();
        readings.put("Route", new Reading(report.route(), "The route's id."));
        readings.put("Kind", new Reading(report.kind(), "The scheme of the endpoint that does the work."));
        readings.put("State", new Reading(report.state(), "The route's state, or holding."));
        readings.put("Holding", new Reading(!report.holdReasons().isEmpty(), "Whether the job makes no progress."));
        readings.put("HoldReason", new Reading(String.join(" ", report.holdReasons()), "Why it is holding."));
        readings.put("LastRun", new Reading(last.time(), "When the last run ended."));
        readings.put("LastOutcome", new Reading(last.outcome(), "The status of the last run."));
        readings.put("LastError", new Reading(last.message(), "Why the last run failed."));
        readings.put("NextRun", new Reading(requireNonNullElse(report.nextRun(), ""), "When the next run is due."));
        job.samples().stream()
                .collect(Collectors.groupingBy(Sample::figure))
                .forEach((figure, samples) -> addFigure(readings, figure, samples));
        return readings;
    }

    /** A figure with labels gives its total, or its largest value, and a map such as {@code LagSecondsByShard}. */
    private static void addFigure(Map<String, Reading> readings, Figure figure, List<Sample> samples) {
        String name = camelCase(figure.name());
        DoubleSummaryStatistics all =
                samples.stream().mapToDouble(Sample::value).summaryStatistics();
        Map<String, String> labels = samples.get(0).labels();
        if (figure.type() == Figure.Type.COUNTER) {
            readings.put(name, new Reading(Math.round(all.getSum()), figure.help()));
        } else {
            readings.put(labels.isEmpty() ? name : "Max" + name, new Reading(all.getMax(), figure.help()));
        }
        if (!labels.isEmpty()) {
            Map<String, Double> series = new TreeMap<>();
            samples.forEach(sample ->
                    series.put(String.join(",", new TreeMap<>(sample.labels()).values()), sample.value()));
            String by = camelCase(String.join("_and_", new TreeSet<>(labels.keySet())));
            readings.put(name + "By" + by, new Reading(series, figure.help()));
        }
    }

    private static String camelCase(String snakeCase) {
        return Pattern.compile("(?:^|_)(.)")
                .matcher(snakeCase)
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
    }
}
