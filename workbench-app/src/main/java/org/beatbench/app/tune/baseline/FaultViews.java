package org.beatbench.app.tune.baseline;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.Region;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Tables;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.faults.BeatTraits;
import org.beatbench.signal.tuning.faults.RecordFigures;
import org.beatbench.signal.tuning.faults.Slice;

/** Where the detector fails: a table of the records, and one of the slices. A click on a row lists its beats. */
final class FaultViews {
    private static final String NO_REFERENCE = "There is no reference here to judge the detector by.";

    /** One record's figures, and how many of its beats the detector has fixed and broken, if there is a baseline. */
    private record Row(RecordFigures figures, Optional<List<ChangedBeat>> changes) {
        List<String> cells() {
            return Stream.concat(
                            figures.cells().stream(),
                            changes.map(known -> {
                                        long fixed = ChangedBeat.count(known, ChangedBeat.Effect.FIXED);
                                        long broken = ChangedBeat.count(known, ChangedBeat.Effect.BROKEN);
                                        return Stream.of(
                                                Decimal.grouped(fixed),
                                                Decimal.grouped(broken),
                                                (broken > fixed ? "+" : "") + Decimal.grouped(broken - fixed));
                                    })
                                    .orElseGet(() -> Stream.of("", "", "")))
                    .toList();
        }
    }

    private FaultViews() {}

    static Region records(Standing standing, Background background, ObservableValue<Boolean> shown) {
        List<String> headings = Stream.concat(
                        RecordFigures.HEADINGS.stream(), Stream.of("Fixed", "Broken", "Change in errors"))
                .toList();
        TableView<Row> table = Tables.of(
                "worst-records",
                headings,
                Row::cells,
                column -> 50 + 5 * headings.get(column).length());
        Tables.sortable(table);
        table.setPlaceholder(Controls.placeholder(NO_REFERENCE));
        Tables.onClick(table, (row, column) -> {
            Path path = row.figures.findings().detection().record().path();
            if (column >= RecordFigures.HEADINGS.size() && row.changes.isPresent()) {
                standing.list(
                        column == RecordFigures.HEADINGS.size() ? ChangedBeat.Effect.FIXED : ChangedBeat.Effect.BROKEN,
                        Optional.of(path));
            } else {
                standing.listErrors(
                        "Errors in " + row.figures.findings().recordName(),
                        (record, judged) -> record.record().path().equals(path)
                                ? FoundBeat.where(
                                        List.of(judged),
                                        (findings, beat) ->
                                                findings.outcome(beat).isError())
                                        .stream()
                                : Stream.empty());
            }
        });
        fill(
                table,
                standing,
                background,
                shown,
                state -> IntStream.range(0, state.judged().size())
                        .mapToObj(index -> new Row(
                                RecordFigures.of(state.judged().get(index)),
                                state.result().map(result -> result.changes().get(index))))
                        .sorted(Comparator.comparingLong(row -> -row.figures.errors()))
                        .toList());
        return table;
    }

    static Region slices(Standing standing, Background background, ObservableValue<Boolean> shown) {
        TableView<Slice> table = Tables.of(
                "slices",
                Slice.HEADINGS,
                Slice::cells,
                column ->
                        column == 0 ? 290 : 40 + 5 * Slice.HEADINGS.get(column).length());
        Tables.sortable(table);
        Label empty = Controls.placeholder("");
        empty.textProperty()
                .bind(standing.stateProperty()
                        .map(state -> state.judged().isEmpty()
                                ? NO_REFERENCE
                                : "No kind of beat holds more than its share of the errors."));
        table.setPlaceholder(empty);
        table.getColumns()
                .get(1)
                .textProperty()
                .bind(standing.stateProperty()
                        .map(state -> Slice.headings(state.records().stream().anyMatch(AnalysedRecord::isStrip))
                                .get(1)));
        Tables.onClick(
                table,
                (slice, column) -> standing.listErrors(
                        "Errors: " + String.join(", ", slice.traits()),
                        (record, judged) ->
                                BeatTraits.of(judged, record.quality()).errors(judged, slice.traits())));
        fill(
                table,
                standing,
                background,
                shown,
                state -> Slice.ranked(state.judged(), BeatTraits.of(state.judged(), state.records())));
        return table;
    }

    private static <T> void fill(
            TableView<T> table,
            Standing standing,
            Background background,
            ObservableValue<Boolean> shown,
            Function<Standing.State, List<T>> rows) {
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    Standing.State now = standing.stateProperty().get();
                    if (shown.getValue()) {
                        slot.follow("Looking for errors", progress -> rows.apply(now), found -> {
                            table.getItems().setAll(found);
                            table.sort();
                        });
                    }
                },
                standing.stateProperty(),
                shown);
    }
}
