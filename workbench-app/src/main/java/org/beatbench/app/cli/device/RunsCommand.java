package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.reports.board.BoardReport;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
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
        name = "runs",
        description = "Lists the board runs that a study holds, or prints one and writes its report or CSV file.")
final class RunsCommand implements Callable<Integer> {
    @ParentCommand
    private BoardCommand parent;

    @Parameters(
            paramLabel = "N",
            arity = "0..1",
            description = "A run's number in the list. Default for --report, --csv and --json: the newest.")
    private @Nullable Integer number;

    @Option(names = "--study", paramLabel = "FILE", description = "Default: the one that the window used last.")
    private @Nullable Path study;

    @Mixin
    private FilingOptions filing;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each beat.")
    private @Nullable Path csv;

    @Option(names = "--json", description = "Print the run as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Invocation root = parent.root();
        Optional<Outputs.Claim> report = filing.claim(root, csv);
        Optional<Outputs.Claim> table =
                Optional.ofNullable(csv).map(file -> root.outputs().claim(ResultTable.BOARD_RUN::isIn, file));
        Path file = root.studyFile(study);
        root.existingStudy(file);
        StudyRuns stored = new StudyRuns(new Study(file));
        List<BoardRun> runs = new ArrayList<>(stored.all());
        Collections.reverse(runs);
        if (runs.isEmpty()) {
            throw new BadInputException(file, "holds no board run");
        }
        if (number == null && report.isEmpty() && table.isEmpty() && !json) {
            for (BoardRun run : runs) {
                root.console()
                        .out()
                        .println(String.join(
                                "\t",
                                Integer.toString(runs.indexOf(run) + 1),
                                run.label(),
                                RunSummary.of(run, stored.beatsOf(run)).verdict()));
            }
            return Console.DONE;
        }
        int chosen = number == null ? runs.size() : number;
        if (chosen < 1 || chosen > runs.size()) {
            throw new BadInputException(
                    file, "holds " + Decimal.counted(runs.size(), "board run") + ", and none has the number " + chosen);
        }
        BoardRun run = runs.get(chosen - 1);
        RunSummary summary = RunSummary.of(run.with(run.logbook(), filing.over(run.stated())), stored.beatsOf(run));
        new CompareReport(summary).print(root.console().out(), json);
        table.ifPresent(claim -> claim.write(CsvText.bytes(RunCsv.text(run, summary.beats()))));
        report.ifPresent(claim -> claim.write(BoardReport.of(summary)));
        return Console.DONE;
    }
}
