package org.beatbench.formats.printed.lines;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.LinePrefix;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;

/**
 * A line of a file of results.
 *
 * @param text without what a serial monitor or a logger has put in front
 * @param stamp the sample or the time in that prefix
 */
public record PrintedLine(long number, String text, Optional<Field> stamp) {
    /** Matches the first line of a {@code board drive} log, and captures the rate. */
    private static final Pattern PLAYED = Pattern.compile("# Beatbench played .* at ([\\d.]+) Hz");

    private static final Pattern NUMBERS = Pattern.compile("\\s*-?\\d[\\d.:]*");
    private static final int MOST_LINES = 2_000_000;
    private static final int LONGEST = 2000;

    /** Returns the first line of a log of a record that was played at this rate. */
    public static String heading(String record, double rateHz) {
        return "# Beatbench played " + record + " at " + Decimal.exact(rateHz) + " Hz";
    }

    /** Returns a line of a log, stamped with the sample that the device had taken when it printed the text. */
    public static String stamped(long sample, String text) {
        return "[sample " + sample + "] " + text;
    }

    /** Returns the rate at which the record was played, if this line is a log's {@link #heading}. */
    OptionalDouble playedRate() {
        Matcher played = PLAYED.matcher(text);
        return played.matches() && Cells.number(played.group(1)) > 0
                ? OptionalDouble.of(Cells.number(played.group(1)))
                : OptionalDouble.empty();
    }

    public static List<PrintedLine> read(Path file) {
        if (!Files.exists(file)) {
            throw new BadInputException(file, "no such file");
        }
        List<PrintedLine> lines = new ArrayList<>();
        // A log often begins with the boot loader's bytes at another baud rate, so no byte is a reason to refuse it.
        byte[] bytes = WholeFile.read(file, "a file of results", 128);
        if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            throw new BadInputException(file, "is not a text file; in the spreadsheet, save it as CSV");
        }
        long number = 0;
        for (Iterator<String> all = SavedText.decode(bytes).lines().iterator(); all.hasNext(); ) {
            String text = all.next();
            number++;
            if (lines.size() == MOST_LINES) {
                throw new BadInputException(
                        file, "is over the limit of " + Decimal.grouped(MOST_LINES) + " lines for a file of results");
            }
            if (!text.isBlank()) {
                lines.add(of(number, text));
            }
        }
        return lines;
    }

    /** Returns as much of the line as is searched for a result's fields. */
    public PrintedLine beginning() {
        return new PrintedLine(number, text.substring(0, Math.min(LONGEST, text.length())), stamp);
    }

    private static PrintedLine of(long number, String given) {
        String text = TextLines.cleaned(given).stripTrailing();
        Optional<Field> stamp = Optional.empty();
        for (LinePrefix prefix = LinePrefix.of(text); prefix.isOfALog(); prefix = LinePrefix.of(text)) {
            stamp = stamp.isPresent() ? stamp : Optional.of(stampOf(prefix));
            text = prefix.rest();
        }
        return new PrintedLine(number, text, stamp);
    }

    private static Field stampOf(LinePrefix prefix) {
        if (!prefix.sample().isEmpty()) {
            return new Field("sample", prefix.sample(), "", 0, 0);
        }
        return prefix.time().isEmpty()
                ? new Field("ms", prefix.millis(), "", 0, 0)
                : new Field("clock", prefix.time(), "", 0, 0);
    }

    /** Returns the text with each number replaced by #, so that lines which differ only in their numbers are equal. */
    public static String formOf(String text) {
        return NUMBERS.matcher(text).replaceAll("#");
    }
}
