package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.formats.printed.Differences;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Holds the results that other firmware printed against the desktop's run of a model, beat by beat. Exit status 3 means a difference.")
public final class ResultsCommand implements Callable<Integer> {
    private static final int SHOWN = 10;

    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Option(
            names = "--results",
            required = true,
            paramLabel = "FILE",
            description = "The CSV file or log that the firmware printed.")
    private Path results;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each beat.")
    private @Nullable Path csv;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Optional<Outputs.Claim> table = Optional.ofNullable(csv)
                .map(file -> root.outputs().reading(List.of(results)).claim(ResultTable.PAIRED::isIn, file));
        Chosen chosen = options.choose(root, true);
        LabResults printed = LabResults.of(results, options.reading());
        EcgRecord record = root.openChecked(path);
        Detection desktop = chosen.setup()
                .run(
                        record,
                        root.console()
                                .progress("Running " + chosen.setup().detector().id()));
        Differences differences = Differences.of(printed, desktop, desktop.threshold(chosen.threshold()));
        Stream.of(chosen.warnings(desktop), differences.firmware().doubts())
                .flatMap(List::stream)
                .forEach(root.console()::warn);
        table.ifPresent(file -> file.write(CsvText.bytes(differences.csv())));
        if (json) {
            json(differences).print(root.console().out());
        } else {
            print(differences, root.console().out());
        }
        return differences.count(Differences.Pair::differs) > 0 ? Console.MISMATCH : Console.DONE;
    }

    private static void print(Differences differences, PrintWriter out) {
        Detection desktop = differences.desktop();
        differences.firmware().notices().forEach(out::println);
        out.println("The desktop ran " + desktop.detector().id()
                + desktop.provenance(16).map(origin -> ", " + origin).orElse("") + ", on "
                + desktop.record().title() + " with beat positions from " + desktop.beatSource() + ".\n");
        out.println(differences.inWords());
        List<Differences.Pair> differing =
                differences.pairs().stream().filter(Differences.Pair::differs).toList();
        if (!differing.isEmpty()) {
            TextTable table = new TextTable().row("Time", "Sample", "Firmware", "Desktop");
            differing.stream()
                    .limit(SHOWN)
                    .forEach(pair -> table.row(
                            ClockTime.format(pair.sample() / desktop.record().rateHz(), 1),
                            pair.sample(),
                            pair.firmware().isEmpty() ? "no beat" : pair.firmware(),
                            pair.desktop().isEmpty() ? "no beat" : pair.desktop()));
            out.println(differing.size() > SHOWN ? "\nThe first " + SHOWN + "; --csv writes all." : "");
            table.print(out);
        }
    }

    private static JsonObject json(Differences differences) {
        Detection desktop = differences.desktop();
        return new JsonObject()
                .with("record", desktop.record().name())
                .with("detector", desktop.detector().id())
                .with("model", desktop.model().map(ModelFacts::sha256).orElse(null))
                .with("card", desktop.card().orElse(null))
                .with("engine", desktop.engine())
                .with("paired", differences.count(Differences.Pair::isPaired))
                .with("labelled_differently", differences.count(pair -> pair.isPaired() && pair.differs()))
                .with("only_firmware", differences.count(pair -> pair.desktop().isEmpty() && pair.differs()))
                .with("only_desktop", differences.count(pair -> pair.firmware().isEmpty() && pair.differs()))
                .with("delay_ms", Math.rint(differences.delayMs()))
                .with("late_beats", differences.lateBeats());
    }
}
