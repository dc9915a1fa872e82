package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.compare.Comparer;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "compare",
        description =
                "Runs a record's beats on a board, and holds each against the micro engine. Exit status 3 means a mismatch.")
final class CompareCommand implements Callable<Integer> {
    private static final int SAVED_TOGETHER = 100;

    @ParentCommand
    private BoardCommand parent;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Mixin
    private PortOptions port;

    @Option(names = "--from", paramLabel = "N", description = "The sample to begin at. Default: 0.")
    private long from;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after this many beats.")
    private long limit = Long.MAX_VALUE;

    @Option(
            names = "--power",
            paramLabel = "MW",
            description = "The board's power in milliwatts, to print the energy a beat.")
    private double milliwatts = Double.NaN;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each beat.")
    private @Nullable Path csv;

    @Option(names = "--study", paramLabel = "FILE", description = "Save the run in this study.")
    private @Nullable Path study;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        port.check();
        if (limit < 1 || from < 0 || milliwatts <= 0) {
            throw new SettingException("--limit and --power must be above 0, and --from at least 0");
        }
        Invocation root = parent.root();
        Optional<Outputs.Claim> table =
                Optional.ofNullable(csv).map(file -> root.outputs().claim(ResultTable.BOARD_RUN::isIn, file));
        Console console = root.console();
        Findings findings = findings(root);
        try (Comparer comparer = new Comparer(findings);
                Board board = port.connect(console)) {
            List<ComparedBeat> beats =
                    comparer.beats(from, Long.MAX_VALUE).stream().limit(limit).toList();
            if (beats.isEmpty()) {
                throw new BadInputException(path, "has no beat to compare from sample " + from);
            }
            BoardRun run = comparer.begin(Optional.of(board), console.progress("Uploading the model"));
            List<RunBeat> done = new ArrayList<>();
            boolean complete = compare(beats, beat -> comparer.compare(beat, Optional.of(board)), run, done);
            RunSummary summary = RunSummary.of(run, done);
            new CompareReport(summary, findings.detection().card(), complete, milliwatts).print(console.out(), json);
            // A run that goes on from a break has only the later beats, and must not replace the earlier ones.
            if (csv != null && from > 0 && ResultTable.BOARD_RUN.isIn(csv)) {
                console.warn(csv + ": the beats of the earlier run are now in "
                        + Outputs.setAside(csv).getFileName());
            }
            table.ifPresent(file -> file.write(CsvText.bytes(RunCsv.text(run, done))));
            return summary.mismatches() > 0 ? Console.MISMATCH : complete ? Console.DONE : Console.FAILED;
        }
    }

    private Findings findings(Invocation root) {
        DetectorOptions.Chosen chosen = options.choose(root, true);
        EcgRecord record = root.openChecked(path);
        Reference reference = Reference.of(record);
        Detection detection = chosen.setup().run(record, Progress.NONE);
        Stream.of(reference.notices(), chosen.warnings(detection))
                .flatMap(List::stream)
                .forEach(root.console()::warn);
        return detection.against(reference, chosen.threshold());
    }

    /**
     * Compares the beats into {@code done}, and returns whether all were compared. If the board fails, the finished
     * beats are kept.
     */
    private boolean compare(
            List<ComparedBeat> beats, Function<ComparedBeat, RunBeat> compare, BoardRun run, List<RunBeat> done) {
        Console console = parent.root().console();
        Progress progress = console.progress("Comparing " + Decimal.grouped(beats.size()) + " beats");
        for (int first = 0; first < beats.size(); first += SAVED_TOGETHER) {
            try {
                for (ComparedBeat beat : beats.subList(first, Math.min(beats.size(), first + SAVED_TOGETHER))) {
                    progress.report((double) done.size() / beats.size());
                    done.add(compare.apply(beat));
                }
            } catch (BoardFailure failure) {
                console.fail(failure);
                console.err()
                        .println("The " + done.size() + " finished beats are kept; --from "
                                + beats.get(done.size()).sample() + " goes on from there.");
                return false;
            } finally {
                if (study != null && done.size() > first) {
                    new StudyRuns(new Study(study)).add(run, done.subList(first, done.size()));
                }
            }
        }
        return true;
    }
}
