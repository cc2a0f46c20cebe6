package io.bactrian.sandbox.flink;

import io.bactrian.sandbox.Refusal;
import java.time.Duration;

/** The state of an instance or a namespace, which moves on by itself once the service has had its time. */
final class Lifecycle {
    private final String ready;
    private String state;
    private long since = System.nanoTime();

    Lifecycle(String ready, String first) {
        this.ready = ready;
        this.state = first;
    }

    void enter(String next) {
        state = next;
        since = System.nanoTime();
    }

    void advance(Duration workTime) {
        if (Duration.ofNanos(System.nanoTime() - since).compareTo(workTime) >= 0) {
            state = switch (state) {
                case "CREATING", "MODIFYING" -> ready;
                case "DELETING" -> "DELETED";
                default -> state;
            };
        }
    }

    String state() {
        return state;
    }

    boolean isGone() {
        return state.equals("DELETED");
    }

    void requireReady() {
        if (!state.equals(ready)) {
            throw new Refusal(
                    400, "IncorrectStatus", "A resource adjustment is in progress, or the state is " + state + ".");
        }
    }
}
