package io.bactrian.splunk.deadletter;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The dead letters that meet every part that is given.
 *
 * @param cause as it is listed, or only its number
 */
public record Selection(
        @Nullable String route,
        @Nullable String cause,
        List<String> ids,
        @Nullable Instant before) implements Predicate<DeadLetter> {

    public static Selection ofRoute(@Nullable String route) {
        return new Selection(route, null, List.of(), null);
    }

    @Override
    public boolean test(DeadLetter letter) {
        return (route == null || route.equals(letter.route()))
                && (cause == null || isCause(cause, letter.cause()))
                && (ids.isEmpty() || ids.contains(letter.id()))
                && (before == null || letter.time().filter(before::isAfter).isPresent());
    }

    private static boolean isCause(String wanted, String found) {
        String head = found.split(":", 2)[0];
        return wanted.equalsIgnoreCase(found) || wanted.equalsIgnoreCase(head) || head.endsWith(" " + wanted);
    }
}
