package org.beatbench.reports.board;

import java.io.IOException;
import java.util.Optional;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.Rig;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.reports.ReportSheets;
import org.beatbench.reports.sheet.Sheet;

/** The PDF report on a board: on one run, or on the check with every shipped model. It leads with the verdict. */
public final class BoardReport {
    private static final int PASSED = 0x1A7F37;
    private static final int UNDECIDED = 0x9A6700;

    private BoardReport() {}

    public static byte[] of(RunSummary summary) {
        BoardRun run = summary.run();
        return write(
                run.detector() + " on "
                        + (run.records().size() == 1
                                ? "record " + run.records().get(0).title()
                                : run.subject()),
                run.device(),
                sheet -> {
                    verdict(sheet, summary);
                    RigPages.draw(sheet, run.time(), run.stated().operator(), run.device(), run.rig(), "");
                    RunPages pages = new RunPages(sheet, summary);
                    pages.model();
                    pages.records();
                    pages.decisions();
                    if (summary.mismatches() > 0) {
                        sheet.heading("The first layer that differs");
                        new MismatchPages(sheet, summary).draw();
                    }
                    if (run.device().isPresent()) {
                        pages.costs();
                    }
                    if (!run.rig().equals(Rig.UNKNOWN)) {
                        RigPages.events(sheet, run.logbook());
                    }
                    pages.allDecisions();
                });
    }

    public static byte[] of(BoardCheck check, String operator) {
        Optional<Device> device = Optional.of(check.device());
        return write("The check with every shipped model", device, sheet -> {
            if (check.outcome() == BoardCheck.Outcome.MATCHES) {
                lead(sheet, "Passed", PASSED, device, check.verdict());
            } else if (check.outcome() != BoardCheck.Outcome.DIFFERS && check.isCutShort()) {
                lead(sheet, "Not finished", UNDECIDED, device, check.verdict());
            } else {
                lead(sheet, "Failed", MismatchPages.WRONG, device, check.verdict());
            }
            RigPages.draw(sheet, check.time(), operator, device, check.rig(), check.speed());
            new CheckPages(sheet, check).draw();
            RigPages.events(sheet, check.logbook());
        });
    }

    private static byte[] write(String subject, Optional<Device> device, ReportSheets.Content content) {
        return ReportSheets.write(
                ReportSheets.BOARD,
                subject,
                device.map(known -> known.emulated() ? "Emulated board. No hardware was tested." : "")
                        .orElse("No board was tested."),
                content);
    }

    private static void verdict(Sheet sheet, RunSummary summary) throws IOException {
        BoardRun run = summary.run();
        String text = summary.verdict() + " " + summary.mismatchText();
        if (run.device().isEmpty()) {
            lead(
                    sheet,
                    "No board was tested",
                    UNDECIDED,
                    run.device(),
                    text + " DJL rounds in its own way, and need not match.");
        } else if (summary.mismatches() > 0) {
            lead(sheet, "Failed", MismatchPages.WRONG, run.device(), text);
        } else if (summary.isComplete()) {
            lead(sheet, "Passed", PASSED, run.device(), text);
        } else {
            lead(sheet, "Not finished", UNDECIDED, run.device(), text);
        }
    }

    private static void lead(Sheet sheet, String word, int colour, Optional<Device> device, String text)
            throws IOException {
        sheet.take(3);
        sheet.paragraph(
                word + (device.filter(Device::emulated).isPresent() ? ", on an emulated board" : ""), 15, colour);
        sheet.paragraph(text.replaceAll(" +", " "), Sheet.LARGE, Sheet.BLACK);
        sheet.paragraph(
                "A board passes only if every output byte equals that of micro, Beatbench's interpreter, which computes"
                        + " as TensorFlow Lite Micro does. The desktop prepared the model's inputs.",
                Sheet.SMALL,
                Sheet.GREY);
    }
}
