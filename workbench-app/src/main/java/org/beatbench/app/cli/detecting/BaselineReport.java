package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.tuning.baseline.Baseline;
import org.beatbench.signal.tuning.baseline.BaselineResult;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.baseline.Difference;
import org.beatbench.signal.tuning.baseline.SameBeats;
import org.beatbench.signal.tuning.faults.RecordFigures;

/** The part of {@code evaluate}'s output that holds the detector against a baseline. */
record BaselineReport(Baseline baseline, BaselineResult result) {
    private Findings first() {
        return result.records().get(0).before();
    }

    private Optional<String> threshold() {
        return first().detection()
                .model()
                .map(model -> baseline.threshold() == Threshold.Named.RECORD
                        ? baseline.threshold().text()
                        : Decimal.exactFloat(first().threshold()));
    }

    void print(PrintWriter out) {
        List<ChangedBeat> all = result.allChanges();
        out.println("\nAgainst " + baseline.name()
                + first().detection()
                        .provenance(16)
                        .map(origin -> ": " + origin)
                        .orElse("")
                + threshold().map(text -> ", threshold " + text).orElse(""));
        TextTable table =
                new TextTable().row("Record", "Baseline errors", "Errors now", "Fixed", "Broken", "Other changes");
        IntStream.range(0, result.records().size()).forEach(index -> {
            SameBeats record = result.records().get(index);
            table.row(
                    record.after().recordName(),
                    Stream.concat(
                                    Stream.of(record.before(), record.after())
                                            .map(side -> RecordFigures.of(side).errors()),
                                    Arrays.stream(ChangedBeat.Effect.values())
                                            .map(effect -> ChangedBeat.count(
                                                    result.changes().get(index), effect)))
                            .map(Decimal::grouped));
        });
        if (WholeStrip.of(first()).isEmpty()) {
            table.print(out);
            out.println();
        }
        TextTable.of(Stream.concat(
                                Stream.of(Difference.HEADINGS),
                                result.differences().stream().map(Difference::cells))
                        .toList())
                .print(out);
        result.notes().lines().forEach(out::println);
        out.println("Fixed: " + Decimal.counted(ChangedBeat.count(all, ChangedBeat.Effect.FIXED), result.noun())
                + ". Broken: " + Decimal.grouped(ChangedBeat.count(all, ChangedBeat.Effect.BROKEN)) + ". "
                + result.verdict());
    }

    /** Each of {@code keys} gets a difference, which is null where the two cannot be compared on it. */
    JsonObject json(List<String> keys) {
        JsonObject differences = new JsonObject();
        keys.forEach(key -> differences.with(key, json(Double.NaN, Double.NaN, Double.NaN, Double.NaN)));
        result.differences()
                .forEach(one -> differences.with(
                        one.metric().id(), json(one.before(), one.metric().ours(), one.low(), one.high())));
        return counts(
                        new JsonObject()
                                .with("baseline", baseline.name())
                                .with(
                                        "model",
                                        first().detection()
                                                .model()
                                                .map(ModelFacts::sha256)
                                                .orElse(null))
                                .with("threshold", threshold().orElse(null)),
                        result.allChanges())
                .with(
                        "left_out",
                        result.records().stream().mapToLong(SameBeats::leftOut).sum())
                .with("patients", result.patients())
                .with("has_interval", result.patients() >= BaselineResult.FEWEST_PATIENTS)
                .with("main", result.main().metric().id())
                .with("worse", result.isWorse())
                .with("notes", result.notes())
                .with("difference", differences)
                .with(
                        "by_record",
                        IntStream.range(0, result.records().size())
                                .mapToObj(index -> counts(
                                        new JsonObject()
                                                .with(
                                                        "record",
                                                        result.records()
                                                                .get(index)
                                                                .after()
                                                                .recordName()),
                                        result.changes().get(index)))
                                .toList());
    }

    private static JsonObject json(double before, double after, double low, double high) {
        return new JsonObject()
                .with("old", before)
                .with("new", after)
                .with("value", after - before)
                .with("low", low)
                .with("high", high);
    }

    private static JsonObject counts(JsonObject start, List<ChangedBeat> changes) {
        Arrays.stream(ChangedBeat.Effect.values())
                .forEach(effect ->
                        start.with(effect.name().toLowerCase(Locale.ROOT), ChangedBeat.count(changes, effect)));
        return start;
    }
}
