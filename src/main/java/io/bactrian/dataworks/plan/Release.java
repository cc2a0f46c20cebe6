package io.bactrian.dataworks.plan;

import io.bactrian.change.Status;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.dataworks.state.ReleaseRequest;
import io.bactrian.dataworks.state.StoredRelease;
import io.bactrian.monitor.JobBoard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request on its way. It is stored before every write, so that a later process can go on from there. */
public final class Release {
    /** Within this many milliseconds, the same request is taken for a rerun of one that was cut short. */
    public static final long RERUN = Duration.ofHours(1).toMillis();

    /** As it was read or begun. Only its owner, key, route and request are still current. */
    private final StoredRelease origin;

    private final List<ObjectProgress> objects;
    private int calls;
    /** The statuses that its route was last told of. */
    private String announced;

    public Release(StoredRelease stored) {
        this.origin = stored;
        this.objects = stored.targets().stream().map(ObjectProgress::new).toList();
        this.calls = stored.calls();
        this.announced = stored.announced();
    }

    public static Release begin(String owner, String key, String route, ReleaseRequest request) {
        List<StoredRelease.Target> targets = request.ids().stream()
                .map(id -> new ObjectProgress(request, id).toStored())
                .toList();
        return new Release(new StoredRelease(owner, key, route, request, targets, 0, 0, ""));
    }

    public StoredRelease toStored(long now) {
        List<StoredRelease.Target> targets =
                objects.stream().map(ObjectProgress::toStored).toList();
        return new StoredRelease(owner(), key(), route(), request(), targets, now, calls, announced);
    }

    public String owner() {
        return origin.owner();
    }

    public String key() {
        return origin.key();
    }

    public String route() {
        return origin.route();
    }

    public ReleaseRequest request() {
        return origin.order();
    }

    public List<ObjectProgress> objects() {
        return objects;
    }

    public int calls() {
        return calls;
    }

    public void addCalls(int more) {
        calls += more;
    }

    /** A command ends when it has to wait for long; a route goes on. */
    public boolean byCommand() {
        return owner().equals(JobBoard.COMMAND_LINE);
    }

    /** Takes the release up for a request like its own. Once a route has had a result, its next request is a new one. */
    public void takeUpAgain(long now) {
        boolean laterRequest = !announced.isEmpty() || now - origin.savedAt() > RERUN;
        objects.forEach(progress -> progress.wake(laterRequest));
    }

    public boolean hasEnded() {
        return objects.stream().allMatch(ObjectProgress::hasEnded);
    }

    /** Whether all that is left waits on somebody else, or has outlasted its timeout. */
    public boolean hasSettled() {
        Stream<ObjectProgress> open = objects.stream().filter(progress -> !progress.hasEnded());
        return open.limit(request().stopOnFailure() ? 1 : objects.size()).allMatch(ObjectProgress::isSetAside);
    }

    public boolean isDue(ObjectProgress progress, long now) {
        return progress.dueAt <= now && workable().contains(progress);
    }

    public long dueAt() {
        return workable().stream().mapToLong(progress -> progress.dueAt).min().orElse(Long.MAX_VALUE);
    }

    /** Each object waits for those before it to end or to be set aside. */
    private List<ObjectProgress> workable() {
        List<ObjectProgress> workable = new ArrayList<>();
        for (ObjectProgress progress : objects) {
            if (!progress.hasEnded()) {
                if (!(progress.isSetAside() && byCommand())) {
                    workable.add(progress);
                }
                if (!progress.isSetAside() || request().stopOnFailure()) {
                    break;
                }
            }
        }
        return workable;
    }

    /** Ends the objects after one that did not complete, if the request says so. */
    public void stopAfter(ObjectProgress last) {
        if (request().stopOnFailure()
                && !last.status.isSuccess()
                && (last.hasEnded() || (last.isSetAside() && byCommand()))) {
            Failure skipped = new Failure(
                    ErrorCode.NotStarted,
                    "Not started, because " + last.objectId + " did not complete.",
                    "Ask for it again once that has.");
            objects.stream().skip(objects.indexOf(last) + 1L).forEach(later -> later.end(Status.FAILED, skipped));
        }
    }

    /** Notes that its route is being told how it has settled. Says whether that is news. */
    public boolean markAnnounced() {
        String statuses =
                objects.stream().map(progress -> progress.status.label()).collect(Collectors.joining(","));
        boolean news = hasSettled() && !statuses.equals(announced);
        if (news) {
            announced = statuses;
        }
        return news;
    }
}
