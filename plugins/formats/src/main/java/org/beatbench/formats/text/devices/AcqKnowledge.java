package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.table.Column;

/** The text of BIOPAC's AcqKnowledge. A line counts the channels, and the name and the unit of each follow it. The row {@code counts}, just under the headings, counts each channel's samples. */
record AcqKnowledge(List<String> names, List<String> units, int counts) implements Device {
    static Optional<Device> in(List<String> lines) {
        return IntStream.range(1, Math.min(5, lines.size()))
                .filter(at -> lines.get(at).matches("\\d\\d? channels?\\W*")
                        && lines.get(at - 1).contains("sec/sample"))
                .<Device>mapToObj(
                        at -> new AcqKnowledge(everyOther(lines, at, 1), everyOther(lines, at, 2), countsIn(lines)))
                .findFirst();
    }

    private static List<String> everyOther(List<String> lines, int count, int offset) {
        int channels = Integer.parseInt(lines.get(count).replaceAll("\\D", ""));
        return count + 2 * channels >= lines.size()
                ? List.of()
                : IntStream.range(0, channels)
                        .mapToObj(channel ->
                                lines.get(count + offset + 2 * channel).strip())
                        .toList();
    }

    private static int countsIn(List<String> lines) {
        return IntStream.range(1, lines.size())
                .filter(at -> lines.get(at - 1).matches("(.*[\\s,;])?CH\\d+\\W*")
                        && lines.get(at).matches("(?:[\\s,;]*+[1-9]\\d++(?: samples)?){1,99}[\\s,;]*"))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public String title() {
        return "AcqKnowledge";
    }

    @Override
    public boolean ignores(int line) {
        return line == counts;
    }

    @Override
    public List<Column> described(List<Column> columns) {
        return Column.lastAs(columns, names, units);
    }
}
