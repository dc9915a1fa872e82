package org.beatbench.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.Separator;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Subject;

/**
 * The lines above a table's data.
 *
 * @param rows the row of names and any row of units, which may come again further down
 * @param above the lines before those
 */
record Headings(List<List<String>> rows, List<String> above) {
    private static final Pattern NO_UNIT = Pattern.compile("(?i)-*|\\*|none|n/?a");

    /** Whether a line is made of dashes or the like, and so stands for no units or is only drawn. */
    static boolean isRule(String line) {
        return line.matches("[-–—=_+|,;:\"\\s]*") && line.matches(".*[-–—=_].*");
    }

    static Headings of(List<String> lines, Separator separator, int width) {
        List<String> above = new ArrayList<>(lines);
        List<List<String>> rows = new ArrayList<>();
        while (!above.isEmpty() && rows.size() < 2) {
            String line = above.get(above.size() - 1);
            List<String> row = split(line, separator);
            boolean fits = (TextLines.isComment(line) || separator == Separator.SPACE)
                    ? row.size() == width
                    : row.size() >= width || !rows.isEmpty() || isUnits(row);
            if (!fits
                    || (!rows.isEmpty() && !isUnits(rows.get(0)))
                    || isNoHeading(line, row, width)
                    || isInList(above, width)) {
                break;
            }
            rows.add(0, row);
            above.remove(above.size() - 1);
        }
        return new Headings(rows, above);
    }

    /**
     * Whether a line that fits the table is still no heading. A setting or a patient's details may have as many cells
     * as the table, and above a single column so has a sketch's greeting.
     */
    private static boolean isNoHeading(String line, List<String> row, int width) {
        boolean namesASignal = width > 1
                && row.stream()
                        .map(cell -> Column.headed(cell, "", false))
                        .anyMatch(column -> column.isTime()
                                || column.isEcg()
                                || column.isIntervals()
                                || column.name().matches("(?i)value|signal"));
        return TextPreamble.isSetting(line)
                || (Subject.identifies(line) && !namesASignal)
                || (width == 1
                        && line.strip().matches(".*([.!…]|EndOfHeader|PuTTY log.*)|entry 0x.*|\\[\\w+]|.*\uFFFD.*"));
    }

    /** Whether, above a single column, the last two lines both have the form "key: value" or "key,value". */
    private static boolean isInList(List<String> lines, int width) {
        return width == 1
                && lines.size() > 1
                && lines.subList(lines.size() - 2, lines.size()).stream()
                        .allMatch(line -> line.matches("[^:,;=]+[:,;=].*\\w.*"));
    }

    private static List<String> split(String line, Separator separator) {
        String joined = separator == Separator.SPACE ? "(?<=[^\\s)\\]]) (?=[(\\[#])|(?<=Elapsed) " : "(?!)";
        return separator.split(line.replaceFirst("^\\s*(#|%|//)", "").replaceAll(joined, "\u00A0")).stream()
                .map(cell -> cell.replace('\u00A0', ' '))
                .toList();
    }

    static boolean isUnits(List<String> row) {
        return row.stream()
                        .map(Headings::bare)
                        .anyMatch(cell -> Lead.millivoltsIn(cell).isPresent()
                                ? cell.length() > 1 || row.size() > 1
                                : cell.matches("(?i)m?s|m?sec|(milli)?seconds|no_units|.*hh:mm:ss.*"))
                && row.stream().noneMatch(cell -> cell.matches("(?i)V\\d|CH\\d+|I{1,3}|MLII|time|ecg|sample"));
    }

    private static String bare(String unit) {
        return unit.replaceAll("^[(\\[]|[)\\]]$", "");
    }

    boolean areGiven() {
        return !rows.isEmpty();
    }

    Column column(int index, boolean clock) {
        boolean unitsOnly = rows.size() == 1 && isUnits(rows.get(0));
        String name = rows.isEmpty() || unitsOnly ? "" : CsvText.unguarded(Separator.cell(rows.get(0), index));
        String unit = rows.size() == 2 || unitsOnly ? bare(Separator.cell(rows.get(rows.size() - 1), index)) : "";
        // A cell such as "Patient: Doe" is no name to keep.
        boolean personal = name.matches(".*[:=].*") && Subject.identifies(name);
        return Column.headed(
                personal ? "" : name, NO_UNIT.matcher(unit).matches() ? "" : unit.replace("no_units", "NU"), clock);
    }
}
