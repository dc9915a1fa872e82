package org.beatbench.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.table.TableReading;
import org.beatbench.formats.text.serial.LineFields;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/**
 * Opens a table of numbers or a serial monitor's log as signals, with or without times, or as a list of RR intervals.
 */
public final class TextReader implements RecordReader {
    /** Matches the classes and words that tell a firmware's log of results from a log of samples. */
    private static final Pattern OF_RESULTS = Pattern.compile(
            "(?i:beat|class|label|score|pred|prob|infer|result|normal|anomal|pvc)|[\\s,;:=](?!(?<=\\d )V)[NSVFQ](?![\\w(:=])");

    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "txt", "rr", "ibi");
    }

    @Override
    public boolean isSureOfItsFiles() {
        return false;
    }

    @Override
    public boolean takesOptions() {
        return true;
    }

    @Override
    public String outline(Path file) {
        try {
            return TextStart.of(file, ReadAs.UNDECIDED).lines().stream()
                    .limit(40)
                    .map(line -> String.format(Locale.ROOT, "%2d  %.400s", line.number(), line.text()))
                    .collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    /** Whether a file of any ending is text, with samples in most of its first lines. */
    public static boolean holdsNumbers(Path file) {
        try {
            TextStart start = TextStart.of(file, ReadAs.UNDECIDED);
            List<String> body = start.body();
            long numeric = body.stream()
                    .filter(line -> !OF_RESULTS.matcher(line).find())
                    .filter(line -> !LineFields.of(line).isEmpty()
                            || 3 * line.chars().filter(Character::isDigit).count() > line.length())
                    .count();
            return PackedRows.of(start).isPresent()
                    || (2 * numeric > body.size()
                            && (body.size() > 3 || body.get(0).length() > 100));
        } catch (IOException | BadInputException e) {
            return false;
        }
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        return open(file, ReadAs.given(options));
    }

    public EcgRecord open(Path file, ReadAs given) {
        ResultTable.of(file).ifPresent(results -> {
            throw new BadInputException(
                    file, "holds the results of 'beatbench " + results.command() + "', and is no record");
        });
        try {
            ParsedTable table = table(TextStart.of(file, given));
            return TableReading.of(table, table.readAs());
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    private static ParsedTable table(TextStart start) throws IOException {
        if (start.lines().isEmpty()
                || start.lines().get(0).text().stripLeading().startsWith("<")) {
            throw new BadInputException(
                    start.file(),
                    start.lines().isEmpty() ? "the file is empty" : "is a web page or XML, not a table of numbers");
        }
        if (start.given().firstLine().isPresent() && start.body().isEmpty()) {
            throw new BadInputException(
                    start.file(),
                    "holds no numbers from line "
                            + start.given().firstLine().get().value() + " on");
        }
        Optional<PackedRows> packed = PackedRows.of(start);
        if (packed.isPresent()) {
            return packed.get().read(start);
        }
        Optional<LoggedRows> log = LoggedRows.of(start);
        return log.isPresent() ? log.get().read(start) : DelimitedRows.read(start);
    }
}
