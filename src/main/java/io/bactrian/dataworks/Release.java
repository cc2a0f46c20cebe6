package io.bactrian.dataworks;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.bactrian.monitor.JobBoard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An order on its way. It is stored before every write, so that a later process can go on from there. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Release {
    /** Within this many milliseconds, the same request is taken for a rerun of one that was cut short. */
    static final long RERUN = Duration.ofHours(1).toMillis();

    /** Who drives it: the command line, a route or an inbox. */
    final String owner;

    final String key;
    /** The route whose figures and journal it counts in. */
    final String route;

    final Order order;
    final List<Target> targets;
    long savedAt;
    int calls;
    /** The statuses that a route was last told of. */
    String announced = "";

    @JsonCreator
    private Release(
            @JsonProperty("owner") String owner,
            @JsonProperty("key") String key,
            @JsonProperty("route") String route,
            @JsonProperty("order") Order order,
            @JsonProperty("targets") List<Target> targets) {
        this.owner = owner;
        this.key = key;
        this.route = route;
        this.order = order;
        this.targets = targets;
    }

    static Release of(String owner, String key, String route, Order order) {
        return new Release(
                owner,
                key,
                route,
                order,
                order.ids().stream().map(id -> Target.of(order, id)).toList());
    }

    /** A command ends when it has to wait for long; a route goes on. */
    boolean byCommand() {
        return owner.equals(JobBoard.COMMAND_LINE);
    }

    /** Takes the release up for a request like its own. Once a route has had a result, its next request is a new one. */
    void askAgain(long now) {
        boolean laterRequest = !announced.isEmpty() || now - savedAt > RERUN;
        targets.forEach(target -> target.wake(laterRequest));
    }

    boolean hasEnded() {
        return targets.stream().allMatch(target -> target.ended);
    }

    /** Whether all that is left waits on somebody else, or has outlasted its timeout. */
    boolean hasSettled() {
        Stream<Target> open = targets.stream().filter(target -> !target.ended);
        return open.limit(order.stopOnFailure() ? 1 : targets.size()).allMatch(target -> target.parked);
    }

    /** The targets that may be worked on: each waits for those before it to end or to be parked. */
    List<Target> active() {
        List<Target> active = new ArrayList<>();
        for (Target target : targets) {
            if (!target.ended) {
                if (!(target.parked && byCommand())) {
                    active.add(target);
                }
                if (!target.parked || order.stopOnFailure()) {
                    break;
                }
            }
        }
        return active;
    }

    long dueAt() {
        return active().stream().mapToLong(target -> target.dueAt).min().orElse(Long.MAX_VALUE);
    }

    /** Whether it has settled in a way that its route has not heard of. Asking counts as telling. */
    boolean takeNews() {
        String statuses = targets.stream().map(target -> target.status.label()).collect(Collectors.joining(","));
        boolean news = hasSettled() && !statuses.equals(announced);
        if (news) {
            announced = statuses;
        }
        return news;
    }
}
