package org.beatbench.formats.text;

import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;

/** Watches a table's numbers for points and commas that may mark thousands, as in 1,024 under 995. */
final class DecimalMarks {
    private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

    private final String[] suspects;
    private final boolean[] surelyDecimal;
    private final BitSet largeWholes = new BitSet();
    private String point = "";
    private String comma = "";

    DecimalMarks(int columns) {
        suspects = new String[columns];
        surelyDecimal = new boolean[columns];
    }

    void see(int column, String cell, double value, long line) {
        boolean hasComma = cell.indexOf(',') >= 0;
        if (!hasComma && cell.indexOf('.') < 0) {
            largeWholes.set(column, largeWholes.get(column) || Math.abs(value) >= 100);
        } else if (cell.indexOf(':') < 0) {
            if (hasComma && comma.isEmpty()) {
                comma = place(cell, line);
            } else if (!hasComma && point.isEmpty()) {
                point = place(cell, line);
            }
            if (surelyDecimal[column] || !THOUSANDS.matcher(cell).matches()) {
                surelyDecimal[column] = true;
            } else if (suspects[column] == null) {
                suspects[column] = place(cell, line);
            }
        }
    }

    private static String place(String cell, long line) {
        return "line " + line + ": " + BadInputException.quoted(cell);
    }

    Optional<String> doubt() {
        if (!point.isEmpty() && !comma.isEmpty()) {
            return Optional.of(comma + " has a comma, and " + point
                    + " a point; use one decimal mark, and no separators of thousands");
        }
        return largeWholes.stream()
                .filter(column -> suspects[column] != null && !surelyDecimal[column])
                .mapToObj(column -> suspects[column]
                        + " may be a decimal or have a separator of thousands; save the numbers without those")
                .findFirst();
    }
}
