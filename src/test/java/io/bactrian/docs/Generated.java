package io.bactrian.docs;

import io.bactrian.core.ErrorCode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts of a page that are written from the code: each stands between two comments that name it. */
final class Generated {
    private static final Pattern MARKED = Pattern.compile("(?s)<!-- (options|reference): (\\S+) -->.*?<!-- /\\1 -->");

    private Generated() {}

    /** Such as {@code options: hec} or {@code reference: commands}. */
    static Stream<String> partsOf(Page page) {
        return MARKED.matcher(page.text()).results().map(marked -> marked.group(1) + ": " + marked.group(2));
    }

    static String fill(Page page) {
        return MARKED.matcher(page.text()).replaceAll(marked -> {
            String kind = marked.group(1);
            String name = marked.group(2);
            String text = kind.equals("options") ? OptionTables.of(name, page) : reference(name);
            return Matcher.quoteReplacement("<!-- " + kind + ": " + name + " -->\n" + text + "<!-- /" + kind + " -->");
        });
    }

    private static String reference(String name) {
        return switch (name) {
            case "commands" -> CommandReference.text();
            case "templates" -> TemplateParameter.reference();
            case "headers" -> OptionTables.headers();
            case "shared-options" -> OptionTables.shared();
            case "error-codes" ->
                Table.of(
                        Stream.of(ErrorCode.values())
                                .map(code -> Table.row(Table.code(code.name()), code.meaning()))
                                .toList(),
                        "Code",
                        "Meaning");
            default -> throw new IllegalArgumentException("There is no reference called " + name);
        };
    }
}
