package io.bactrian.cli;

import io.bactrian.change.Result;
import io.bactrian.core.Secrets;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Matcher;

/** Prints a command's one result: on stdout as JSON or a table and, if it failed, as one line on stderr too. */
final class Printer {
    private Printer() {}

    static void print(Invocation invocation, Result result, boolean json, Supplier<String> table) {
        Result.Problem error = result.error();
        if (error != null) {
            // A person at a terminal is about to read the message in the table.
            String message =
                    invocation.terminal() && !json ? "" : ": " + error.message().replaceAll("\\s*\\R\\s*", " ");
            invocation.err().println(Tables.printable(Secrets.redact("ERROR " + error.code() + message)));
        }
        invocation.out().println(json ? safeJson(result.toJson().toString()) : Tables.summary(result, table.get()));
    }

    /** JSON needs only the first 32 control characters escaped, but a terminal obeys the others too. */
    static String safeJson(String json) {
        return Tables.UNPRINTABLE
                .matcher(Secrets.redact(json))
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u" + HexFormat.of().toHexDigits(found.group().charAt(0))));
    }
}
