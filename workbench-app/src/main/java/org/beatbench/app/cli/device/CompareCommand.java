package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.compare.Forecast;
import org.beatbench.board.compare.RunPart;
import org.beatbench.board.compare.Runner;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.reports.ReportSheets;
import org.beatbench.reports.board.BoardReport;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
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
                "Runs the beats of some records on a board, and holds each against the micro engine. Exit status 3 means a mismatch.")
final class CompareCommand implements Callable<Integer> {
    @ParentCommand
    private BoardCommand parent;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORDS", arity = "1..*")
    private List<Path> paths;

    @Mixin
    private PortOptions port;

    @Option(names = "--from", paramLabel = "N", description = "The sample of the first record to begin at. Default: 0.")
    private long from;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after this many beats of each record.")
    private long limit = Long.MAX_VALUE;

    @Mixin
    private FilingOptions filing;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each beat.")
    private @Nullable Path csv;

    @Option(names = "--study", paramLabel = "FILE", description = "Save the run in this study.")
    private @Nullable Path study;

    @Option(names = "--resume", description = "Go on with the newest unfinished run of this detector in --study.")
    private boolean resume;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() {
        port.check();
        if (limit < 1 || from < 0) {
            throw new SettingException("--limit must be above 0, and --from at least 0");
        }
        if (resume && study == null) {
            throw new SettingException("--resume needs the --study that holds the run");
        }
        Invocation root = parent.root();
        Console console = root.console();
        Optional<Outputs.Claim> report = filing.claim(root, csv);
        Optional<Outputs.Claim> table =
                Optional.ofNullable(csv).map(file -> root.outputs().claim(ResultTable.BOARD_RUN::isIn, file));
        Batch batch = new Batch(root, paths).withDistinctNames();
        Runner.Plan plan = plan(batch);
        if (plan.parts().isEmpty()) {
            return Console.FAILED;
        }

        // This fails for a detector that no board can run, before the port is opened.
        plan.parts().get(0).findings().detection().probe();
        Optional<Runner> resumed =
                Optional.ofNullable(study).filter(file -> resume).map(file -> unfinished(file, plan));

        try (Board board = port.connect(console);
                Interruption interruption = new Interruption()) {
            Forecast.of(resumed.map(Runner::rest).orElse(plan).parts(), board)
                    .lines()
                    .forEach(console.err()::println);
            Runner runner;
            try {
                runner = resumed.orElseGet(() -> Runner.begin(
                        plan,
                        filing.stated(root),
                        Optional.of(board),
                        interruption.cancelling(console.progress("Uploading the model"))));
            } catch (CancellationException stopped) {
                console.warn("the run was stopped before its first beat, so no file was written or changed");
                return Console.FAILED;
            }
            runner.require(Optional.of(board));
            runner.setPower(filing.over(runner.run().stated()).milliwatts());
            compare(runner, board, interruption::isAsked);
            RunSummary summary = runner.summary();
            new CompareReport(summary).print(console.out(), json);
            console.out().flush();
            keepEarlier(Optional.ofNullable(csv).filter(ResultTable.BOARD_RUN::isIn));
            table.ifPresent(file -> file.write(CsvText.bytes(RunCsv.text(summary.run(), summary.beats()))));
            keepEarlier(filing.report().filter(ReportSheets::isIn));
            report.ifPresent(file -> file.write(BoardReport.of(summary)));
            return summary.mismatches() > 0 ? Console.MISMATCH : summary.isComplete() ? batch.status() : Console.FAILED;
        }
    }

    private Runner.Plan plan(Batch batch) {
        Chosen chosen = options.choose(parent.root(), true);
        Setup setup = chosen.setup();
        List<RunPart> parts = batch.map((record, warn) -> {
            Reference reference = Reference.of(record);
            Detection detection = setup.run(record, Progress.NONE);
            Stream.of(reference.notices(), chosen.warnings(detection))
                    .flatMap(List::stream)
                    .forEach(warn);
            boolean first = batch.paths().size() == 1
                    || FileNames.nameOf(record.path())
                            .equals(FileNames.nameOf(batch.paths().get(0)));
            return RunPart.some(
                    detection.against(reference, chosen.threshold()), first ? from : 0, Long.MAX_VALUE, limit);
        });
        return new Runner.Plan(parts, setup.noise(), batch.failures());
    }

    private Runner unfinished(Path file, Runner.Plan plan) {
        parent.root().existingStudy(file);
        StudyRuns stored = new StudyRuns(new Study(file));
        String detector = plan.parts().get(0).findings().detection().detector().id();
        Runner runner = Runner.resuming(
                stored.all().stream()
                        .filter(run -> run.detector().equals(detector) && run.reached() < run.planned())
                        .findFirst()
                        .map(run -> RunSummary.of(run, stored.beatsOf(run)))
                        .orElseThrow(() -> new BadInputException(file, "holds no unfinished run of " + detector)),
                plan);
        if (runner.run().records().size() < plan.parts().size()) {
            throw new BadInputException(
                    file,
                    "the unfinished run has only "
                            + runner.run().records().stream()
                                    .map(RunRecord::name)
                                    .collect(Collectors.joining(", ")) + ", and no record can be added to it");
        }
        return runner;
    }

    /** Compares the beats that are left. If the board fails, the finished ones are kept. */
    private void compare(Runner runner, Board board, BooleanSupplier stop) {
        Invocation root = parent.root();
        Console console = root.console();
        int planned = runner.run().planned();
        Progress progress = console.progress("Comparing " + Decimal.counted(planned, "beat"));
        try {
            runner.go(Optional.of(board), filing.stated(root).operator(), stop, (run, more) -> {
                progress.report((double) runner.compared() / planned);
                if (study != null && runner.compared() > 0) {
                    new StudyRuns(new Study(study)).add(run, more);
                }
            });
        } catch (BoardFailure failure) {
            console.fail(failure);
        }
        for (RunPart next : runner.rest().parts().stream().limit(1).toList()) {
            console.err()
                    .println("The " + runner.compared() + " finished beats are kept; --from "
                            + next.beats().get(0).sample()
                            + " goes on from there."
                            + (runner.run().records().size() == 1
                                    ? ""
                                    : " That sample is in record "
                                            + next.record().name() + ", so leave out any before it.")
                            + (study == null || runner.compared() == 0
                                    ? ""
                                    : " To finish this same run instead, add --resume to the command."));
        }
    }

    /** A new run that goes on from a break has only the later beats, and must not replace the earlier ones. */
    private void keepEarlier(Optional<Path> written) {
        written.filter(file -> from > 0 && !resume)
                .ifPresent(file -> parent.root()
                        .console()
                        .warn(file + ": the beats of the earlier run are now in "
                                + Outputs.setAside(file).getFileName()));
    }
}
