package org.beatbench.reports;

import java.text.Bidi;

/** Puts a line's characters in the order in which they are drawn, so that Hebrew reads from right to left. */
final class VisualOrder {
    private static final String ISOLATE = "\u2068";
    private static final String END_ISOLATE = "\u2069";
    private static final String PAIRS = "()[]{}<>«»";

    private VisualOrder() {}

    /**
     * Orders a line by Unicode's bidirectional algorithm. Text in quotation marks is somebody's own, and takes the
     * direction of its first letter.
     *
     * @param inQuote whether the line continues a quotation
     */
    static String of(String line, boolean inQuote) {
        if (!Bidi.requiresBidi(line.toCharArray(), 0, line.length())) {
            return line;
        }
        String text =
                (inQuote ? ISOLATE : "") + line.replace("“", "“" + ISOLATE).replace("”", END_ISOLATE + "”");
        Bidi bidi = new Bidi(text, Bidi.DIRECTION_LEFT_TO_RIGHT);
        byte[] levels = new byte[text.length()];
        String[] letters = new String[text.length()];
        for (int at = 0; at < levels.length; at++) {
            levels[at] = (byte) bidi.getLevelAt(at);
            int pair = PAIRS.indexOf(text.charAt(at));
            letters[at] = String.valueOf(pair >= 0 && levels[at] % 2 == 1 ? PAIRS.charAt(pair ^ 1) : text.charAt(at));
        }

        Bidi.reorderVisually(levels, 0, letters, 0, letters.length);
        return String.join("", letters).replace(ISOLATE, "").replace(END_ISOLATE, "");
    }
}
