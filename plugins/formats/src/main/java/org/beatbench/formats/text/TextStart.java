package org.beatbench.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.text.devices.Device;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.formats.text.serial.LineFields;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.files.csv.Separator;

/**
 * Enough of a text file's first lines to show how it is laid out, with the device that wrote it and what the user has
 * said about it.
 *
 * @param dataFrom the index of the first of the {@code lines} that may hold data
 */
record TextStart(Path file, List<TextLines.Line> lines, int dataFrom, Device device, ReadAs given) {
    private static final int SEEN_LINES = 400;

    static TextStart of(Path file, ReadAs given) throws IOException {
        long firstLine = given.firstLine().map(ReadAs.Setting::value).orElse(0L);
        List<TextLines.Line> all = new ArrayList<>();
        try (TextLines in = new TextLines(file)) {
            for (long size = 0, seen = 0; seen < SEEN_LINES && size < 1 << 22 && all.size() < 1 << 17; ) {
                TextLines.Line line = in.next();
                if (line == null) {
                    break;
                }
                all.add(line);
                size += line.text().length();
                seen += line.number() >= firstLine && hasDigit(LineFields.printed(line.text())) ? 1 : 0;
            }
        }
        Device device = Device.of(all.stream().map(TextLines.Line::text).toList());
        List<TextLines.Line> lines = IntStream.range(0, all.size())
                .filter(at -> firstLine > 0 || !device.ignores(at))
                .mapToObj(all::get)
                .toList();
        return new TextStart(
                file,
                lines,
                firstLine > 0 ? Sorted.firstFrom(lines, TextLines.Line::number, (double) firstLine) : device.dataFrom(),
                device,
                given);
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    List<String> texts() {
        return lines.stream().map(TextLines.Line::text).toList();
    }

    /** Returns the later half of the lines that have digits, which surely lie among the data if the file has any. */
    List<String> body() {
        List<String> texts = texts().stream()
                .skip(dataFrom)
                .filter(text -> !TextLines.isComment(text) && hasDigit(text))
                .toList();
        return texts.subList(texts.size() / 2, texts.size());
    }

    /** Returns the separator that the user gave, or else the one that the data has. */
    Separator separator() {
        List<String> body = body();
        return given.separator()
                .map(ReadAs.Setting::value)
                .orElseGet(() -> Separator.inMost(body, separator -> switch (separator) {
                    case COMMA -> !DecimalCommas.areIn(this);
                    // Tabs that only pad the columns, as rdsamp's do, come with spaces and never stand for an empty
                    // cell.
                    case TAB ->
                        !body.stream()
                                .allMatch(
                                        line -> line.contains(" \t") || line.contains("\t ") || line.startsWith("\t"));
                    case SPACE ->
                        2
                                        * body.stream()
                                                .filter(line -> Cells.isNumber(line.strip()))
                                                .count()
                                < body.size();
                    default -> true;
                }));
    }

    /** Says how the file was laid out. {@code sort} is what it turned out to be, such as "a table". */
    ReadAs readAs(String sort, Optional<Separator> separator, long firstLine) {
        return given.laidOut(sort + (device.title().isEmpty() ? "" : " from " + device.title()), separator, firstLine);
    }
}
