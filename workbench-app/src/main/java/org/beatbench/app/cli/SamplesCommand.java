package org.beatbench.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.csv.CsvText;
import org.beatbench.signal.detect.LeadChoice;
import org.beatbench.signal.detect.SettingException;
import org.beatbench.signal.record.EcgRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Prints samples as CSV: the frame's number, then a column for each lead. A gap is an empty cell.")
final class SamplesCommand implements Runnable {
    private static final int WINDOW = 8192;

    @ParentCommand
    private BeatbenchCommand root;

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

    @Override
    public void run() {
        if (from < 0 || to < from) {
            throw new SettingException("--from must be at least 0, and --to at least --from");
        }
        EcgRecord record = root.plugins().files().open(path);
        List<Integer> columns = leads.isEmpty()
                ? IntStream.range(0, Math.max(1, record.leads().size())).boxed().toList()
                : leads;
        columns.forEach(lead -> LeadChoice.of(record, OptionalInt.of(lead)));
        record.warnings().forEach(root.console()::warn);
        if (from > record.length()) {
            throw new BadInputException(
                    record.path(),
                    "--from " + from + " is past the end; the record has " + record.length() + " frames");
        }
        long end = Math.min(to, record.length());
        if (from == 0 && end == record.length()) {
            record.verify(Progress.NONE).forEach(root.console()::warn);
        }
        PrintWriter out = root.console().out();
        out.print(CsvText.row(Stream.concat(
                        Stream.of("sample"),
                        columns.stream()
                                .map(lead ->
                                        CsvText.guarded(record.leads().get(lead).name())))
                .toList()));
        for (long start = from; start < end && !out.checkError(); start += WINDOW) {
            out.print(rows(record, columns, start, Math.min(end, start + WINDOW)));
        }
    }

    private String rows(EcgRecord record, List<Integer> columns, long start, long end) {
        List<int[]> values =
                columns.stream().map(lead -> record.digital(lead, start, end)).toList();
        StringBuilder text = new StringBuilder();
        for (int frame = 0; frame < end - start; frame++) {
            text.append(start + frame);
            for (int column = 0; column < columns.size(); column++) {
                int value = values.get(column)[frame];
                text.append(',');
                if (value != EcgRecord.GAP) {
                    text.append(
                            physical
                                    ? Decimal.exact(record.leads()
                                            .get(columns.get(column))
                                            .physical(value))
                                    : value);
                }
            }
            text.append('\n');
        }
        return text.toString();
    }
}
