package org.beatbench.reports.sheet;

import java.text.Bidi;
import java.util.regex.Pattern;

/** Puts a line's characters in the order in which they are drawn, so that Hebrew reads from right to left. */
final class VisualOrder {
    private static final String ISOLATE = "\u2068";
    private static final String END_ISOLATE = "\u2069";
    private static final String PAIRS = "()[]{}<>«»";

    /** Matches a name or a tag, which must not draw the numbers and signs around it into its direction. */
    private static final Pattern WORDS = Pattern.compile("\\p{IsHebrew}(?:[ '\"._-]*+\\p{IsHebrew})*+");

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
        StringBuilder marked = new StringBuilder(inQuote ? ISOLATE : "");
        boolean quoted = inQuote;
        for (String part : line.split("(?<=“)|(?=”)", -1)) {
            quoted &= !part.startsWith("”");
            marked.append(part.startsWith("”") ? END_ISOLATE : "")
                    .append(quoted ? part : WORDS.matcher(part).replaceAll(ISOLATE + "$0" + END_ISOLATE))
                    .append(part.endsWith("“") ? ISOLATE : "");
            quoted |= part.endsWith("“");
        }
        String text = marked.toString();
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
