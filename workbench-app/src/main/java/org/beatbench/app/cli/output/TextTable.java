package org.beatbench.app.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Columns of text for a terminal: the first is aligned left, and the others right. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    private int left = 1;

    /** Aligns this many columns left. */
    public TextTable leftAligned(int columns) {
        left = columns;
        return this;
    }

    public TextTable row(Object... cells) {
        return row(cells[0], Arrays.stream(cells).skip(1));
    }

    public TextTable row(Object first, Stream<?> rest) {
        rows.add(Stream.concat(Stream.of(first), rest).map(String::valueOf).toList());
        return this;
    }

    public static TextTable of(List<List<String>> rows) {
        TextTable table = new TextTable();
        table.rows.addAll(rows);
        return table;
    }

    public void print(PrintWriter out) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(width(column) - row.get(column).length());
                line.append(column == 0 ? "" : "  ")
                        .append(column < left ? row.get(column) + padding : padding + row.get(column));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private int width(int column) {
        return rows.stream()
                .filter(row -> column < row.size())
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElse(0);
    }
}
