package io.bactrian.monitor;

import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.core.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The live state of one route's job: its figures, why it is holding, and how its last run ended. */
public final class JobMonitor {

    private static final int LONGEST_REASON = 1000;
    private static final Logger LOG = LoggerFactory.getLogger(JobMonitor.class);

    public record Sample(Figure figure, Map<String, String> labels, double value) {}

    public record Run(Instant time, String status, boolean success, String message) {}

    /** The schedule that triggers a job. */
    public interface Schedule {
        Optional<Instant> nextRun();

        void runNow();
    }

    /** A reason for making no progress, which counts from a moment of the monitor's time. */
    private record Hold(String reason, long since) {}

    private record Series(Figure figure, Map<String, String> labels) {}

    private final String routeId;
    private final Time time;
    private final Map<Series, Double> values = new ConcurrentHashMap<>();
    private final Map<String, Hold> holds = new ConcurrentSkipListMap<>();
    private final List<BiConsumer<Run, String>> runListeners = new CopyOnWriteArrayList<>();
    private volatile String kind = "route";
    private volatile @Nullable Run lastRun;
    private volatile @Nullable Schedule schedule;

    JobMonitor(String routeId, Time time) {
        this.time = time;
        this.routeId = routeId;
    }

    public String routeId() {
        return routeId;
    }

    /** The scheme of the endpoint that does the work, or {@code route} for a user's own. */
    public String kind() {
        return kind;
    }

    public void setKind(String kind) {
        this.kind = kind;
    }

    public void add(Figure counter, double amount) {
        add(counter, Map.of(), amount);
    }

    public void add(Figure counter, Map<String, String> labels, double amount) {
        values.merge(new Series(counter, labels), amount, Double::sum);
    }

    public void set(Figure gauge, Map<String, String> labels, double value) {
        values.put(new Series(gauge, labels), value);
    }

    public void remove(Figure gauge, Map<String, String> labels) {
        values.remove(new Series(gauge, labels));
    }

    /** Forgets every series of a gauge, before it is set anew. */
    public void clear(Figure gauge) {
        values.keySet().removeIf(series -> series.figure().equals(gauge));
    }

    public List<Sample> samples() {
        return values.entrySet().stream()
                .map(entry -> new Sample(entry.getKey().figure(), entry.getKey().labels(), entry.getValue()))
                .sorted(Comparator.comparing((Sample sample) -> sample.figure().name())
                        .thenComparing(sample -> new TreeMap<>(sample.labels()).toString()))
                .toList();
    }

    /** The values of all series of the figure with this name. */
    public DoubleSummaryStatistics values(String figureName) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().figure().name().equals(figureName))
                .mapToDouble(Map.Entry::getValue)
                .summaryStatistics();
    }

    /**
     * Says that the job makes no progress, which fails readiness until the same source is released.
     *
     * @return whether the reason is news, and so worth a log line
     */
    public synchronized boolean hold(String source, String reason) {
        Hold before = inForce(source).orElse(null);
        Hold now = new Hold(forPages(reason), before == null ? time.now() : before.since());
        holds.put(source, now);
        return !now.equals(before);
    }

    /** Holds from a later moment on, unless the source is released first. It is for work that may never return. */
    public synchronized void holdAfter(Duration delay, String source, String reason) {
        holds.putIfAbsent(source, new Hold(forPages(reason), time.now() + delay.toMillis()));
    }

    /** Ends a hold, and says whether there was one. */
    public synchronized boolean release(String source) {
        boolean held = isHolding(source);
        holds.remove(source);
        return held;
    }

    /** Holds, and warns in the log unless the job already holds for that reason. Says whether it warned. */
    public synchronized boolean reportHold(String source, String reason) {
        boolean news = !holdReasons().contains(forPages(reason));
        hold(source, reason);
        if (news) {
            LOG.warn("Route {} holds; nothing is lost and it keeps trying. {}", routeId, Secrets.redact(reason));
        }
        return news;
    }

    public boolean reportHold(String source, Failure failure) {
        return reportHold(source, failure.explain());
    }

    /** Ends a hold, and says so in the log if it was the last. */
    public void reportRelease(String source) {
        if (release(source) && holdReasons().isEmpty()) {
            LOG.info("Route {} is moving again.", routeId);
        }
    }

    public boolean isHolding(String source) {
        return inForce(source).isPresent();
    }

    public List<String> holdReasons() {
        return holds.values().stream()
                .filter(this::hasBegun)
                .map(Hold::reason)
                .distinct()
                .toList();
    }

    private Optional<Hold> inForce(String source) {
        return Optional.ofNullable(holds.get(source)).filter(this::hasBegun);
    }

    private boolean hasBegun(Hold hold) {
        return hold.since() <= time.now();
    }

    /** Reasons are shown without a login, so whatever a caller passes is kept to one short line with no secret. */
    private static String forPages(String reason) {
        String line = Secrets.redact(reason).replaceAll("\\p{Cc}+ *", " ");
        return line.length() <= LONGEST_REASON ? line : line.substring(0, LONGEST_REASON) + "...";
    }

    /** How long the oldest of the holds has lasted. */
    public Duration heldFor() {
        long now = time.now();
        return Duration.ofMillis(holds.values().stream()
                .mapToLong(hold -> Math.max(0, now - hold.since()))
                .max()
                .orElse(0));
    }

    public void record(Run run) {
        record(run, "");
    }

    /** The {@code code} is that of the run's error, or empty. */
    public void record(Run run, String code) {
        Run shown = new Run(run.time(), run.status(), run.success(), forPages(run.message()));
        lastRun = shown;
        runListeners.forEach(listener -> listener.accept(shown, code));
    }

    /** Calls the listener with each run and its error code, on the job's thread, so it must not block. */
    public void onRun(BiConsumer<Run, String> listener) {
        runListeners.add(listener);
    }

    public Optional<Run> lastRun() {
        return Optional.ofNullable(lastRun);
    }

    public void setSchedule(@Nullable Schedule schedule) {
        this.schedule = schedule;
    }

    public Optional<Schedule> schedule() {
        return Optional.ofNullable(schedule);
    }
}
