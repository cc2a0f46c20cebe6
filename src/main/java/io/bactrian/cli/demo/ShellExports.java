package io.bactrian.cli.demo;

import java.util.Map;

/** Variables as lines that a POSIX shell can source. */
final class ShellExports {
    private ShellExports() {}

    static String of(Map<String, String> variables) {
        StringBuilder lines = new StringBuilder();
        variables.forEach((name, value) -> lines.append("export " + name + "=" + quote(value) + "\n"));
        // A token that is left over from real credentials would be sent with the sandbox's key, and refused.
        return lines + "unset ALIBABA_CLOUD_SECURITY_TOKEN\n";
    }

    static String quote(String text) {
        return text.matches("[\\w:/.-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
