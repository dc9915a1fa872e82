package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.session.plugins.Samples;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.link.Board;
import org.beatbench.reports.board.BoardReport;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.files.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description =
                "Checks a board's link, its speed and each shipped model that fits, and prints a table for a bug report. Exit status 3 means a mismatch.")
final class CheckCommand implements Callable<Integer> {
    @ParentCommand
    private BoardCommand parent;

    @Mixin
    private PortOptions port;

    @Mixin
    private FilingOptions filing;

    @Parameters(paramLabel = "RECORD", arity = "0..1", description = "Whose beats to use. Default: a synthetic sample.")
    private @Nullable Path record;

    @Override
    public Integer call() {
        port.check();
        Invocation root = parent.root();
        Console console = root.console();
        Optional<Outputs.Claim> report = filing.claim(root, null);
        Detection beats = Samples.beatsForCheck(Optional.ofNullable(record), root.files(), root.plugins(), root.home());

        try (Board board = port.connect(console);
                Interruption interruption = new Interruption()) {
            BoardCheck check = BoardCheck.run(
                    board,
                    root.plugins().detectors(),
                    beats,
                    filing.stated(root),
                    console.err()::println,
                    interruption.cancelling(console.progress("Checking the board")));
            console.out().print(check.report());
            report.ifPresent(
                    file -> file.write(BoardReport.of(check, check.stated().operator())));
            console.out().flush();

            return switch (check.outcome()) {
                case MATCHES -> Console.DONE;
                case DIFFERS -> Console.MISMATCH;
                default -> Console.FAILED;
            };
        }
    }
}
