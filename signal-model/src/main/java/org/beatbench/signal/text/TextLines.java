package org.beatbench.signal.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SavedText;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any size, in any usual encoding. Empty ones are passed over. */
final class TextLines implements AutoCloseable {
    private static final int LONGEST = 16 << 20;

    record Line(long number, String text) {}

    private final Path file;
    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int at;
    private int filled;
    private long number;
    private char before;

    TextLines(Path file) throws IOException {
        this.file = file;
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "is a folder or a device, not a text file");
        }
        in = SavedText.open(file);
    }

    @Nullable
    Line next() throws IOException {
        StringBuilder text = new StringBuilder();
        while (at < filled || fill()) {
            char letter = buffer[at++];
            boolean secondHalf = letter == '\n' && before == '\r';
            before = letter;
            if (letter == '\n' || letter == '\r') {
                number += secondHalf ? 0 : 1;
                if (!text.toString().isBlank()) {
                    return new Line(number, text.toString());
                }
                text.setLength(0);
            } else if (letter == 0 || text.length() > LONGEST) {
                throw new BadInputException(
                        file,
                        letter == 0
                                ? "is not a text file; in the spreadsheet, save it as CSV"
                                : "line " + (number + 1) + " is over the limit of 16 MB");
            } else if (letter != '\uFEFF' && letter != '\u200B' && letter != 0x1A) {
                text.append(letter == '\u00A0' || letter == '\u202F' ? ' ' : letter == '\u2212' ? '-' : letter);
            }
        }
        return text.toString().isBlank() ? null : new Line(++number, text.toString());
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
