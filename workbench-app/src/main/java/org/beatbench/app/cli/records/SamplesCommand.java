package org.beatbench.app.cli.records;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.formats.text.CsvWriter;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.file.LeadChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Prints samples as CSV: the frame's number, then a column for each lead. A gap is an empty cell.")
public final class SamplesCommand implements Runnable {
    private static final int WINDOW = 8192;

    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Option(names = "--from", paramLabel = "N", description = "The first frame. Default: 0.")
    private long from;

    @Option(names = "--to", paramLabel = "N", description = "The frame to stop before. Default: the end.")
    private long to = Long.MAX_VALUE;

    @Option(names = "--leads", split = ",", paramLabel = "N", description = "Leads by number, from 0. Default: all.")
    private List<Integer> leads = List.of();

    @Option(names = "--physical", description = "Values in each lead's unit, not converter steps.")
    private boolean physical;

    @Option(
            names = "--high",
            description =
                    "Count the fastest lead's samples, and repeat the others'. Otherwise the samples of a frame are averaged.")
    private boolean high;

    @Override
    public void run() {
        if (from < 0 || to < from) {
            throw new SettingException("--from must be at least 0, and --to at least --from");
        }
        EcgRecord record = root.files().open(path);
        List<Integer> columns = leads.isEmpty()
                ? IntStream.range(0, Math.max(1, record.leads().size())).boxed().toList()
                : leads;
        columns.forEach(lead -> LeadChoice.of(record, OptionalInt.of(lead)));
        record.warnings().forEach(root.console()::warn);
        MultiRate frames = high ? new MultiRate(record, 1) : MultiRate.of(record);
        if (from > frames.count()) {
            throw new BadInputException(
                    record.path(), "--from " + from + " is past the end; the record has " + frames.count() + " frames");
        }
        long end = Math.min(to, frames.count());
        int window = Math.max(1, WINDOW / frames.size());
        if (from == 0 && end == frames.count()) {
            record.verify(Progress.NONE).forEach(root.console()::warn);
        }
        PrintWriter out = root.console().out();
        out.print(CsvText.row(Stream.concat(
                        Stream.of("sample"),
                        columns.stream()
                                .map(lead ->
                                        CsvText.guarded(record.leads().get(lead).name())))
                .toList()));
        for (long start = from; start < end && !out.checkError(); start += window) {
            long first = start;
            long last = Math.min(end, start + window);
            out.print(CsvWriter.rows(
                    first,
                    last,
                    Long::toString,
                    columns.stream()
                            .map(lead -> values(frames, lead, first, last))
                            .toList()));
        }
    }

    private double[] values(MultiRate frames, int lead, long start, long end) {
        EcgRecord record = frames.record();
        if (frames.size() == 1 && physical) {
            return record.physical(lead, start, end);
        }
        Lead scale = record.leads().get(lead);
        return Arrays.stream(frames.size() == 1 ? record.digital(lead, start, end) : frames.means(lead, start, end))
                .mapToDouble(value -> value == EcgRecord.GAP ? Double.NaN : physical ? scale.physical(value) : value)
                .toArray();
    }
}
