package org.beatbench.app.cli.device;

import java.io.PrintWriter;
import java.util.Optional;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.Side;

/** The output of {@code board compare}. {@code milliwatts} is NaN if no power was given. */
record CompareReport(RunSummary summary, Optional<String> card, boolean complete, double milliwatts) {
    void print(PrintWriter out, boolean json) {
        if (json) {
            json().print(out);
            return;
        }
        BoardRun run = summary.run();
        out.println(run.testedTitle());
        out.println(run.detector() + ", model " + run.model().substring(0, 16)
                + card.map(hash -> ", card " + hash).orElse("") + ", on record " + run.recordName()
                + " with beat positions from " + run.beatsFrom() + "\n");
        out.println(summary.verdict() + (complete ? "" : " The run is incomplete."));
        summary.firstMismatch()
                .ifPresent(beat -> out.println(
                        "The first mismatch is at sample " + beat.sample() + ", and begins in " + beat.layer() + "."));
        if (summary.compared() == 0) {
            return;
        }
        out.println();
        TextTable table =
                new TextTable().row("", summary.sides().keySet().stream().map(Side::title));
        RunSummary.ROWS.forEach(
                row -> table.row(row.title(), summary.sides().values().stream().map(row::text)));
        table.print(out);
        out.println(
                "\nThe percentages compare the sides, abnormal against normal; the record may have shaped the model.\n"
                        + summary.timeText() + ".");
        if (!Double.isNaN(milliwatts)) {
            out.println(summary.energyText(milliwatts) + ".");
        }
    }

    private JsonObject json() {
        BoardRun run = summary.run();
        Device device = run.device().orElseThrow();
        JsonObject sides = new JsonObject();
        summary.sides().forEach((side, column) -> {
            JsonObject figures = new JsonObject();
            RunSummary.ROWS.forEach(row -> figures.with(row.id(), row.value().applyAsDouble(column)));
            sides.with(side.word(), figures);
        });
        return new JsonObject()
                .with("record", run.recordName())
                .with("detector", run.detector())
                .with("model", run.model())
                .with("card", card.orElse(null))
                .with("beats_from", run.beatsFrom())
                .with(
                        "device",
                        new JsonObject()
                                .with("chip", device.chip())
                                .with("runtime", device.runtime())
                                .with("clock_hz", device.clockHz())
                                .with("emulated", device.emulated()))
                .with("complete", complete)
                .with("compared", summary.compared())
                .with("mismatches", summary.mismatches())
                .with(
                        "first_mismatch",
                        summary.firstMismatch()
                                .map(beat -> new JsonObject()
                                        .with("sample", beat.sample())
                                        .with("layer", beat.layer()))
                                .orElse(null))
                .with("sides", sides)
                .with(
                        "time",
                        new JsonObject()
                                .with("unit", device.unit().word())
                                .with("median", summary.time(0.5))
                                .with("p95", summary.time(0.95))
                                .with("max", summary.time(1)))
                .with("energy_uj", summary.energy(milliwatts));
    }
}
