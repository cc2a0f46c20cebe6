package io.bactrian.sandbox;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One scripted misbehaviour. Narrow it first, then say what happens:
 * {@code service.fault("PullLogs").skip(1).times(2).refuse(503, "ServerBusy", "busy")}.
 */
public final class Fault implements AutoCloseable {

    /** Answers a request, by calling the service's own handler or not. A null answer drops the connection. */
    public interface Effect {
        @Nullable
        Reply apply(Request request, Supplier<Reply> service) throws InterruptedException;
    }

    private final String action;
    private final CountDownLatch lifted = new CountDownLatch(1);
    private Predicate<Request> condition = request -> true;
    private long skip;
    private long times = Long.MAX_VALUE;
    private long hits;
    private @Nullable Effect effect;

    Fault(String action) {
        this.action = action;
    }

    public synchronized Fault when(Predicate<Request> matches) {
        condition = matches;
        return this;
    }

    /** Lets this many matching requests through first. */
    public synchronized Fault skip(long requests) {
        skip = requests;
        return this;
    }

    /** Limits the fault to this many requests; otherwise it lasts until it is closed. */
    public synchronized Fault times(long requests) {
        times = requests;
        return this;
    }

    public synchronized Fault with(Effect what) {
        effect = what;
        return this;
    }

    public Fault reply(Reply reply) {
        return with((request, service) -> reply);
    }

    public Fault refuse(int status, String code, String message) {
        return with((request, service) -> {
            throw new Refusal(status, code, message);
        });
    }

    /** Drops the connection before the service acts. */
    public Fault dropRequest() {
        return with((request, service) -> null);
    }

    /** Lets the service act, then drops the connection. */
    public Fault dropReply() {
        return with((request, service) -> {
            var unused = service.get();
            return null;
        });
    }

    public Fault delay(Duration latency) {
        return with((request, service) -> {
            lifted.await(latency.toNanos(), TimeUnit.NANOSECONDS);
            return service.get();
        });
    }

    /** Keeps requests waiting until the fault is closed; the service acts on them then. */
    public Fault stallRequest() {
        return with((request, service) -> {
            lifted.await();
            return service.get();
        });
    }

    /** Lets the service act, and keeps its reply until the fault is closed. */
    public Fault stallReply() {
        return with((request, service) -> {
            Reply reply = service.get();
            lifted.await();
            return reply;
        });
    }

    /** How many requests it has met. */
    public synchronized long hits() {
        return hits;
    }

    synchronized Optional<Effect> claim(String requestedAction, Request request) {
        if (effect == null
                || isLifted()
                || hits >= times
                || !(action.equals("*") || action.equals(requestedAction))
                || !condition.test(request)
                || skip-- > 0) {
            return Optional.empty();
        }
        hits++;
        return Optional.of(effect);
    }

    boolean isLifted() {
        return lifted.getCount() == 0;
    }

    @Override
    public void close() {
        lifted.countDown();
    }
}
