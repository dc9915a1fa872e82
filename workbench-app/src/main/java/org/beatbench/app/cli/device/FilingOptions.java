package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.Optional;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.reports.ReportSheets;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a board report, and say what only the operator knows. */
final class FilingOptions {
    @Option(names = "--report", paramLabel = "FILE.pdf", description = "Write the board report.")
    private @Nullable Path report;

    @Option(
            names = "--operator",
            paramLabel = "NAME",
            description = "Who tests the board. Default: the window's reviewer, or else your login name.")
    private @Nullable String operator;

    @Option(
            names = "--power",
            paramLabel = "MW",
            description = "The board's power in milliwatts, for the energy a beat.")
    private @Nullable Double milliwatts;

    /** Fails unless the options are valid, and the report may be written beside any CSV file. */
    Optional<Outputs.Claim> claim(Invocation root, @Nullable Path csv) {
        if (milliwatts != null && !(milliwatts > 0 && milliwatts < 1e6)) {
            throw new SettingException("--power must be above 0, and below 1,000,000");
        }
        if (report != null && !FileNames.endingOf(report).equalsIgnoreCase("pdf")) {
            throw new SettingException("--report must end in .pdf");
        }
        if (report != null
                && csv != null
                && report.toAbsolutePath()
                        .normalize()
                        .equals(csv.toAbsolutePath().normalize())) {
            throw new SettingException("--report and --csv must name different files");
        }
        return report().map(file -> root.outputs().claim(ReportSheets::isIn, file));
    }

    Optional<Path> report() {
        return Optional.ofNullable(report);
    }

    BoardRun.Stated stated(Invocation root) {
        return over(new BoardRun.Stated(root.reviewer(null), 0));
    }

    /** Returns what was stated before, changed by the options that were given. */
    BoardRun.Stated over(BoardRun.Stated before) {
        return new BoardRun.Stated(
                operator == null || operator.isBlank() ? before.operator() : operator.strip(),
                milliwatts == null ? before.milliwatts() : milliwatts);
    }
}
