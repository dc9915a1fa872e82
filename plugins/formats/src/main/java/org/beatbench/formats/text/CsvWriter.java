package org.beatbench.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.EcgRecord;

/**
 * Writes a record as CSV: the time, then each lead's physical values. A record of beats alone gives its RR intervals.
 */
public final class CsvWriter {
    private static final int WINDOW = 4096;

    private CsvWriter() {}

    public static void write(EcgRecord record, OutputStream bytes, Progress progress) throws IOException {
        Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
        if (record.leads().isEmpty()) {
            long[] beats = Reference.of(record).marks().beatSamples();
            out.write("RR (ms)\n");
            for (int i = 1; i < beats.length; i++) {
                out.write(Decimal.exact(Math.rint(1e6 * (beats[i] - beats[i - 1]) / record.rateHz()) / 1000) + "\n");
            }
        } else {
            out.write(record.synthetic() ? "# " + EcgRecord.SYNTHETIC_MARK + "\n" : "");
            out.write(CsvText.row(Stream.concat(
                            Stream.of("time (s)"),
                            record.leads().stream()
                                    .map(lead -> CsvText.guarded(lead.name() + " (" + lead.plainUnit() + ")")))
                    .toList()));
            for (long from = 0; from < record.length(); from += WINDOW) {
                progress.report((double) from / record.length());
                long first = from;
                long end = Math.min(record.length(), from + WINDOW);
                out.write(rows(
                        first,
                        end,
                        sample -> Decimal.exact(Math.rint(1e7 * sample / record.rateHz()) / 1e7),
                        IntStream.range(0, record.leads().size())
                                .mapToObj(lead -> record.physical(lead, first, end))
                                .toList()));
            }
        }
        out.flush();
    }

    /**
     * Formats a line for each index from {@code from} up to {@code to}: its first cell, then its value in each column,
     * or nothing for a gap.
     */
    public static String rows(long from, long to, LongFunction<String> firstCell, List<double[]> columns) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < to - from; row++) {
            text.append(firstCell.apply(from + row));
            for (double[] column : columns) {
                text.append(',').append(Double.isNaN(column[row]) ? "" : Decimal.exact(column[row]));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
