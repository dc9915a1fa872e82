package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.findings.rhythm.RhythmEvent;
import org.beatbench.signal.findings.rhythm.RhythmEvents;
import org.beatbench.signal.record.EcgRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Prints as CSV what a detector's labels add up to: AF episodes, bigeminy, trigeminy, couplets, runs, pauses, ventricular fibrillation and unreadable time.")
public final class RhythmsCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Override
    public Integer call() {
        DetectorOptions.Chosen chosen = options.choose(root, true);
        Batch batch = new Batch(root, records);
        PrintWriter out = root.console().out();
        out.println("record,kind,class,from,to,beats,seconds");
        batch.map((record, warn) -> {
                    Detection detection = chosen.setup().run(record, Progress.NONE);
                    chosen.warnings(detection).forEach(warn);
                    return RhythmEvents.of(detection.against(Reference.NONE, chosen.threshold())).stream()
                            .map(event -> row(record, event))
                            .collect(Collectors.joining());
                })
                .forEach(out::print);
        return batch.status();
    }

    private static String row(EcgRecord record, RhythmEvent event) {

        return CsvText.row(List.of(
                CsvText.guarded(record.name()),
                event.kind(),
                event.isPattern() ? event.label() : "",
                event.from(),
                event.to(),
                event.beats(),
                Decimal.fixed((event.to() - event.from()) / record.rateHz(), 3)));
    }
}
