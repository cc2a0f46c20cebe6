package io.bactrian.sandbox.sls;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one SPL statement that the sandbox knows: {@code * | where key = 'value'}. */
record WhereFilter(Wire.Pair wanted) {
    private static final Pattern STATEMENT =
            Pattern.compile("(?is)\\s*\\*\\s*\\|\\s*where\\s+(?:(\\w+)|\"([^\"]+)\")\\s*=\\s*'((?:[^']|'')*)'\\s*");

    static Optional<WhereFilter> parse(String query) {
        if (query.isEmpty() || query.strip().equals("*")) {
            return Optional.empty();
        }
        Matcher statement = STATEMENT.matcher(query);
        if (!statement.matches()) {
            throw Call.invalid("The sandbox runs only this SPL: * | where key = 'value'");
        }
        return Optional.of(new WhereFilter(new Wire.Pair(
                ByteString.copyFromUtf8(requireNonNullElse(statement.group(1), statement.group(2))),
                ByteString.copyFromUtf8(statement.group(3).replace("''", "'")))));
    }

    /** The groups with only their matching logs. A group that has none is left out. */
    List<byte[]> apply(List<byte[]> groups) {
        List<byte[]> filtered = new ArrayList<>();
        for (byte[] encoded : groups) {
            UnknownFieldSet group = Wire.parse(ByteString.copyFrom(encoded));
            List<ByteString> logs = Wire.values(group, Wire.GROUP_LOG).stream()
                    .filter(log -> Wire.pairs(Wire.parse(log), Wire.LOG_CONTENT).contains(wanted))
                    .toList();
            if (!logs.isEmpty()) {
                filtered.add(group.toBuilder()
                        .addField(Wire.GROUP_LOG, Wire.field(logs))
                        .build()
                        .toByteArray());
            }
        }
        return filtered;
    }
}
