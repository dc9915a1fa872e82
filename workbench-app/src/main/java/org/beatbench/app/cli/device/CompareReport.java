package org.beatbench.app.cli.device;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.Side;
import org.beatbench.signal.Decimal;

/** A run as {@code board compare} and {@code board runs} print it. */
record CompareReport(RunSummary summary) {
    void print(PrintWriter out, boolean json) {
        if (json) {
            json().print(out);
            return;
        }
        BoardRun run = summary.run();
        out.println(run.testedTitle());
        out.println(run.detector() + ", model " + run.model().substring(0, 16)
                + card().map(hash -> ", card " + hash).orElse("") + ", on "
                + (run.records().size() == 1 ? "record " : "") + run.subject()
                + " with beat positions from " + run.beatsFrom() + "\n");
        out.println(summary.verdict());
        summary.mismatchText().lines().forEach(out::println);
        if (summary.compared() == 0) {
            return;
        }
        out.println();
        if (run.records().size() > 1) {
            TextTable records =
                    new TextTable().row("Record", Stream.of("Compared", "Unlike micro", "Changed decisions"));
            run.records().forEach(record -> {
                RunSummary part = summary.of(record);
                records.row(
                        record.name(),
                        LongStream.of(part.compared(), part.differing(), part.changed())
                                .mapToObj(Decimal::grouped));
            });
            records.print(out);
            out.println();
        }
        List<Side> sides = summary.mainSides();
        TextTable table = new TextTable().row("", sides.stream().map(Side::title));
        RunSummary.ROWS.forEach(row ->
                table.row(row.title(), sides.stream().map(summary::column).map(row::text)));
        table.print(out);
        out.println(
                "\nThe percentages compare the sides, abnormal against normal; the record may have shaped the model.");
        summary.timeText().lines().forEach(line -> out.println(line + "."));
        if (run.stated().milliwatts() > 0) {
            out.println(summary.energyText() + ".");
        }
    }

    private Optional<String> card() {
        return Optional.of(summary.run().facts().card()).filter(hash -> !hash.isEmpty());
    }

    private JsonObject json() {
        BoardRun run = summary.run();
        Optional<Device> board = run.device();
        JsonObject sides = new JsonObject();
        summary.sides().forEach((side, column) -> {
            JsonObject figures = new JsonObject();
            RunSummary.ROWS.forEach(row -> figures.with(row.id(), row.value().applyAsDouble(column)));
            sides.with(side.word(), figures);
        });
        return new JsonObject()
                .with("record", run.records().get(0).name())
                .with("detector", run.detector())
                .with("model", run.model())
                .with("card", card().orElse(null))
                .with("beats_from", run.beatsFrom())
                .with(
                        "device",
                        board.map(device -> new JsonObject()
                                        .with("chip", device.chip())
                                        .with("runtime", device.runtime())
                                        .with("clock_hz", device.clockHz())
                                        .with("emulated", device.emulated()))
                                .orElse(null))
                .with("complete", summary.isComplete())
                .with("compared", summary.compared())
                .with("mismatches", summary.mismatches())
                .with(
                        "first_mismatch",
                        summary.firstMismatch()
                                .map(beat -> new JsonObject()
                                        .with("record", beat.record().name())
                                        .with("sample", beat.sample())
                                        .with("layer", beat.layer()))
                                .orElse(null))
                .with("sides", sides)
                .with(
                        "time",
                        new JsonObject()
                                .with(
                                        "unit",
                                        board.map(device -> device.unit().word())
                                                .orElse(null))
                                .with("median", summary.time(0.5))
                                .with("p95", summary.time(0.95))
                                .with("max", summary.time(1)))
                .with("energy_uj", summary.energy())
                .with("run", run.id())
                .with("left_out", run.facts().leftOut())
                .with("records", run.records().stream().map(this::json).toList())
                .with(
                        "events",
                        run.logbook().events().stream()
                                .map(event -> new JsonObject()
                                        .with(
                                                "time",
                                                Instant.ofEpochMilli(event.epochMillis())
                                                        .toString())
                                        .with("after_beats", event.beats())
                                        .with("text", event.text()))
                                .toList());
    }

    private JsonObject json(RunRecord record) {
        RunSummary part = summary.of(record);
        return new JsonObject()
                .with("record", record.name())
                .with("planned", record.planned())
                .with("compared", part.compared())
                .with("mismatches", part.mismatches())
                .with("changed_decisions", part.changed());
    }
}
