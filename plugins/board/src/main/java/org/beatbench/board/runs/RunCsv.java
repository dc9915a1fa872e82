package org.beatbench.board.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.csv.CsvText;

/** Writes a comparison as CSV, a row a beat. */
public final class RunCsv {
    private RunCsv() {}

    public static String text(BoardRun run, List<RunBeat> beats) {
        List<String> head = new ArrayList<>(List.of("record", "sample", "reference"));
        for (Side side : Side.values()) {
            Stream.of("_label", "_score", "_difference").forEach(part -> head.add(side.word() + part));
        }
        head.addAll(List.of("changed", "layer", "time", "time_unit", "device", "detector", "model", "threshold"));
        StringBuilder text = new StringBuilder(CsvText.row(head));
        for (RunBeat beat : beats) {
            List<Object> cells = new ArrayList<>(
                    List.of(CsvText.guarded(beat.record().name()), beat.sample(), CsvText.guarded(beat.reference())));
            for (Side side : Side.values()) {
                cells.addAll(beat.of(side)
                        .<List<?>>map(answer ->
                                List.of(answer.label(), Decimal.exactFloat(answer.score()), answer.difference()))
                        .orElse(List.of("", "", "")));
            }
            cells.addAll(List.of(beat.changed(run.tested()) ? 1 : 0, CsvText.guarded(beat.layer())));
            cells.addAll(run.device()
                    .<List<?>>map(device -> List.of(beat.time(), device.unit().word(), CsvText.guarded(device.title())))
                    .orElse(List.of("", "", "")));
            cells.addAll(List.of(
                    CsvText.guarded(run.detector()),
                    CsvText.guarded(run.model()),
                    Decimal.exactFloat(beat.record().threshold())));
            text.append(CsvText.row(cells));
        }
        return text.toString();
    }
}
