package io.bactrian.docs;

import java.util.List;
import java.util.stream.Collectors;

/** Markdown tables. */
final class Table {
    private Table() {}

    /** Nothing, if there are no rows. */
    static String of(List<String> rows, String... headings) {
        return rows.isEmpty() ? "" : row(headings) + "|---".repeat(headings.length) + "|\n" + String.join("", rows);
    }

    static String row(String... cells) {
        return List.of(cells).stream()
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }

    /** Plain text, in which Markdown finds no tag and no emphasis. */
    static String plain(String text) {
        return text.replace("<", "&lt;").replace("*", "\\*");
    }
}
