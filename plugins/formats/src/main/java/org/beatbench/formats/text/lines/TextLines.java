package org.beatbench.formats.text.lines;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.SavedText;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any size, in any usual encoding. Empty ones are passed over. */
public final class TextLines implements AutoCloseable {
    private static final int LONGEST = 16 << 20;

    /**
     * A file with more runs of zero bytes is no text. A few are allowed, since a board sends some as it starts and a
     * memory card pads with them.
     */
    private static final int MOST_RUNS_OF_ZEROS = 16;

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*m");

    /** A line from a serial port, as Python prints it without decoding it. */
    private static final Pattern PYTHON_BYTES = Pattern.compile("^b'(.*?)(?:\\\\[rn])*'$");

    /** One line and its number. {@code ended} is false for a last line that has no line break after it. */
    public record Line(long number, String text, boolean ended) {}

    private final Path file;
    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int at;
    private int filled;
    private long number;
    private char before;
    private int runsOfZeros;

    public TextLines(Path file) throws IOException {
        this.file = file;
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "is a folder or a device, not a text file");
        }
        in = SavedText.open(file);
    }

    public static boolean isComment(String line) {
        String text = line.stripLeading();
        return (text.startsWith("#")
                        && (text.startsWith("##")
                                || !Cells.SHEET_ERROR.matcher(text).lookingAt()))
                || text.startsWith("%")
                || text.startsWith("//");
    }

    public @Nullable Line next() throws IOException {
        Line plain = plainLine();
        if (plain != null) {
            return plain;
        }
        StringBuilder text = new StringBuilder();
        while (at < filled || fill()) {
            char letter = buffer[at++];
            char last = before;
            before = letter;
            if (letter == '\n' || letter == '\r') {
                number += letter == '\n' && last == '\r' ? 0 : 1;
                String whole = cleaned(text);
                if (!whole.isBlank()) {
                    return new Line(number, whole, true);
                }
                text.setLength(0);
            } else if (text.length() > LONGEST) {
                throw new BadInputException(file, "line " + (number + 1) + " is over the limit of 16 MB");
            } else if (letter == 0 && last != 0 && ++runsOfZeros > MOST_RUNS_OF_ZEROS + number / 100) {
                throw new BadInputException(file, "is not a text file; in the spreadsheet, save it as CSV");
            } else if (letter != 0 || last != 0) {
                text.append(letter);
            }
        }
        String rest = cleaned(text);
        return rest.isBlank() ? null : new Line(++number, rest, false);
    }

    /**
     * Takes the next line at once if it is all in the buffer and needs no cleaning, as nearly all of a long file are.
     */
    private @Nullable Line plainLine() {
        int from = at < filled && before == '\r' && buffer[at] == '\n' ? at + 1 : at;
        int end = from;
        while (end < filled && (buffer[end] >= ' ' || buffer[end] == '\t') && buffer[end] < 0x80) {
            end++;
        }
        if (end == from
                || end == filled
                || buffer[from] <= ' '
                || buffer[from] == 'b'
                || (buffer[end] != '\n' && buffer[end] != '\r')) {
            return null;
        }
        at = end + 1;
        before = buffer[end];
        return new Line(++number, new String(buffer, from, end - from), true);
    }

    /** Turns other forms of spaces, signs and digits into ASCII. East Asian keyboards type them in full width. */
    private static char plain(char letter) {
        if (letter >= '－' && letter <= '９') {
            return (char) (letter - '０' + '0');
        }
        return letter == '\u00A0' || letter == '\u202F' ? ' ' : letter == '\u2212' ? '-' : letter;
    }

    /**
     * Removes invisible characters, a terminal's colours and Python's quoting. Zero bytes within a line become a replacement character, since
     * the digits either side are not one number.
     */
    public static String cleaned(CharSequence line) {
        StringBuilder visible = new StringBuilder(line.length());
        for (int at = 0; at < line.length(); at++) {
            char letter = line.charAt(at);
            if (letter != '\uFEFF' && letter != '\u200B' && letter != 0x1A) {
                visible.append(letter < 0x80 ? letter : plain(letter));
            }
        }
        String text = visible.toString();
        text = text.startsWith("b'") ? PYTHON_BYTES.matcher(text).replaceFirst("$1") : text;
        text = text.indexOf(0x1B) < 0 ? text : COLOUR.matcher(text).replaceAll("");
        return text.indexOf(0) < 0 ? text : text.replaceAll("^\0|\0$", "").replace('\0', '\uFFFD');
    }

    private boolean fill() throws IOException {
        at = 0;
        filled = in.read(buffer);
        return filled > 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
