package io.bactrian.cli.forward;

import io.bactrian.cli.Invocation;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings that come from a flag or a variable. All that are missing are named in one message. */
final class Settings {
    private final Invocation invocation;
    private final List<String> missing = new ArrayList<>();

    Settings(Invocation invocation) {
        this.invocation = invocation;
    }

    Optional<String> variable(String name) {
        return invocation.variable(name);
    }

    /** The flag's value or else the variable's; empty text, and noted, when there is neither. */
    String required(@Nullable String flagValue, String flag, String variable) {
        return Optional.ofNullable(flagValue)
                .or(() -> variable(variable))
                .orElseGet(() -> lack(variable + " (or " + flag + ")"));
    }

    String secret(String variable) {
        String value = variable(variable).orElseGet(() -> lack(variable));
        Secrets.remember(value);
        return value;
    }

    String lack(String what) {
        missing.add(what);
        return "";
    }

    void requireComplete() {
        if (!missing.isEmpty()) {
            throw Failure.missing(
                    "Missing settings: " + String.join(", ", missing) + ".",
                    "Export them; `bactrian sandbox` prints a set to try with.");
        }
    }
}
