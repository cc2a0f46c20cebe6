package io.bactrian.rules.engine;

import java.util.function.Predicate;

/** What a rule does to a log. {@link Masks} and {@link Edits} make them. */
public final class Action {
    private final boolean mask;
    private final Predicate<WorkingLog> effect;

    private Action(boolean mask, Predicate<WorkingLog> effect) {
        this.mask = mask;
        this.effect = effect;
    }

    /** An action that also runs when its condition cannot be decided. */
    static Action mask(Predicate<WorkingLog> effect) {
        return new Action(true, effect);
    }

    static Action edit(Predicate<WorkingLog> effect) {
        return new Action(false, effect);
    }

    boolean isMask() {
        return mask;
    }

    /** Returns whether it found anything to act on. */
    boolean applyTo(WorkingLog log) {
        return effect.test(log);
    }
}
