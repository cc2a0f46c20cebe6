package io.bactrian.cli;

import picocli.CommandLine;

/** Accepts flags and operation names with underscores, as the vendor's scripts write them. */
final class Arguments {
    private Arguments() {}

    /** Spells known flags and subcommands in kebab-case, and leaves every value as it is. */
    static String[] normalize(CommandLine root, String[] arguments) {
        String[] normal = arguments.clone();
        CommandLine command = root;
        for (int i = 0; i < normal.length && !normal[i].equals("--"); i++) {
            int end =
                    normal[i].startsWith("--") && normal[i].contains("=") ? normal[i].indexOf('=') : normal[i].length();
            String name = normal[i].substring(0, end).replace('_', '-');
            CommandLine subcommand = command.getSubcommands().get(name);
            if (subcommand != null) {
                command = subcommand;
                normal[i] = name;
            } else if (command.getCommandSpec().optionsMap().containsKey(name)) {
                normal[i] = name + normal[i].substring(end);
            }
        }
        return normal;
    }
}
