package org.beatbench.signal.files.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What stands between the cells of a table. Where several fit a file, the first of these is taken. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    SPACE(' '),
    /** Each line is one cell. */
    NONE('\n');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    char mark() {
        return mark;
    }

    /** Returns the name that users see and type. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Separator> named(String word) {
        return Arrays.stream(values())
                .filter(separator -> separator.word().equalsIgnoreCase(word))
                .findFirst();
    }

    /** Tries each separator in turn, and returns the first thing that {@code reading} can make with one. */
    public static <T> Optional<T> first(Function<Separator, Optional<T>> reading) {
        return Arrays.stream(values()).map(reading).flatMap(Optional::stream).findFirst();
    }

    /** Returns the first plausible separator that most lines have outside their quotes, or else {@link #NONE}. */
    public static Separator inMost(List<String> lines, Predicate<Separator> plausible) {
        return Arrays.stream(values())
                .filter(separator -> 2 * lines.stream().filter(separator::isIn).count() > lines.size())
                .filter(plausible)
                .findFirst()
                .orElse(NONE);
    }

    private boolean isIn(String line) {
        String bare = line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("_");
        return this == SPACE ? bare.strip().replace('\t', mark).indexOf(mark) >= 0 : bare.indexOf(mark) >= 0;
    }

    /** Returns a line's cells without their quotes, and without the empty cells at its end. */
    public List<String> split(String line) {
        List<String> cells =
                mark != ' ' && line.indexOf('"') < 0 && line.indexOf('\'') < 0 ? unquoted(line) : quoted(line);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private List<String> unquoted(String line) {
        List<String> cells = new ArrayList<>();
        for (int from = 0, to; from < line.length(); from = to + 1) {
            to = line.indexOf(mark, from);
            to = to < 0 ? line.length() : to;
            cells.add(line.substring(from, to).strip());
        }
        return cells;
    }

    private List<String> quoted(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        char quote = 0;
        for (int at = 0; at <= line.length(); at++) {
            char letter = at < line.length() ? line.charAt(at) : mark;
            if (quote != 0 && at < line.length()) {
                quote = letter == quote ? 0 : quote;
                cell.append(quote == 0 ? "" : letter);
            } else if (letter == mark || (mark == ' ' && letter == '\t')) {
                if (mark != ' ' || !cell.isEmpty()) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
            } else if ((letter == '"' || letter == '\'')
                    && cell.toString().isBlank()
                    && line.indexOf(letter, at + 1) > 0) {
                quote = letter;
            } else {
                cell.append(letter);
            }
        }
        return cells;
    }

    /** Returns a row's cell; "" past its end. */
    public static String cell(List<String> row, int index) {
        return index < row.size() ? row.get(index) : "";
    }
}
