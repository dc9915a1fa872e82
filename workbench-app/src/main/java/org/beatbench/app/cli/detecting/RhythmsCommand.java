package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.StudyLog;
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
        Batch batch = new Batch(root, records);
        Chosen chosen = options.choose(root, true, batch::ahead);
        PrintWriter out = root.console().out();
        out.println("record,kind,class,from,to,beats,seconds");
        batch.map((record, warn) -> {
                    Summary found = chosen.review(record, Reference.NONE, root.plugins(), StudyLog.NONE, "", warn)
                            .sides()
                            .reviewed();
                    return found.events().stream()
                            .sorted(Comparator.comparingLong(RhythmEvent::from))
                            .map(event -> row(record, found.side(), event))
                            .collect(Collectors.joining());
                })
                .forEach(out::print);
        return batch.status();
    }

    /** Returns an event's row. An episode or a pause counts the beats that end its intervals. */
    private static String row(EcgRecord record, Labelling side, RhythmEvent event) {
        Optional<BeatLabel> label = event.kind().label();
        boolean beatless = event.kind() == EventKind.VF || event.kind() == EventKind.UNREADABLE;
        return CsvText.row(List.of(
                CsvText.guarded(record.name()),
                event.kind().id().replaceFirst(".*-", ""),
                label.flatMap(BeatLabel::beatClass).map(BeatClass::name).orElse(""),
                event.from(),
                event.to(),
                label.isPresent()
                        ? event.beats()
                        : beatless ? 0 : side.firstFrom(event.to() + 1) - side.firstFrom(event.from() + 1),
                Decimal.fixed((event.to() - event.from()) / record.rateHz(), 3)));
    }
}
