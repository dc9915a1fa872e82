package org.beatbench.app.summary.trend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.events.Hour;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.summary.RecordSummary;

/** A summary's figures, or its table by time, as grids of text. A click on a time or on a longest event goes there. */
public final class SummaryTables extends ScrollPane {
    private final DoubleProperty needed = new SimpleDoubleProperty(Double.MAX_VALUE);

    private Path measured = Path.of("");

    private SummaryTables(
            String id,
            ObservableValue<Optional<RecordSummary>> summary,
            Function<RecordSummary, List<Node>> parts,
            ObservableValue<?> day) {
        setId(id);
        getStyleClass().add("edge-to-edge");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        VBox content = Controls.styled(new VBox(), "panel", "summary-tables");
        content.setMinHeight(USE_PREF_SIZE);
        setContent(content);
        // The height passes through other values while a layout runs, so it is read after that.
        content.heightProperty()
                .addListener((changed, old, now) -> Platform.runLater(() -> summary.getValue()
                        .map(known -> known.record().path())
                        .ifPresent(record -> {
                            needed.set(Math.max(record.equals(measured) ? needed.get() : 0, content.getHeight() + 2));
                            measured = record;
                        })));

        Follow.now(
                () -> content.getChildren()
                        .setAll(summary.getValue()
                                .map(parts)
                                .orElseGet(() -> List.of(
                                        Controls.placeholder("The summary appears here once the detector has run.")))),
                summary,
                day);
    }

    /**
     * Holds the height that shows all of the summary. It does not shrink within a record, so that no answer moves the
     * paper back and forth.
     */
    public ReadOnlyDoubleProperty neededProperty() {
        return needed;
    }

    public static SummaryTables figures(ObservableValue<Optional<RecordSummary>> summary, LongConsumer go) {
        return new SummaryTables(
                "summary-figures",
                summary,
                known -> {
                    Map<String, Summary> sides = known.sides();
                    List<SummaryWords.Section> sections =
                            new SummaryWords(known.clock()).sections(List.copyOf(sides.values()), known.afBy());
                    GridPane both = Controls.evenly(
                            grid(List.of(sections.get(0), sections.get(2)), sides, go),
                            grid(List.of(sections.get(1), sections.get(3), sections.get(4)), sides, go));

                    Label caveat = Controls.named(
                            "summary-caveat", Controls.styled(Controls.paragraph(known.caveat()), "caveat"));
                    caveat.setManaged(!known.caveat().isEmpty());
                    return List.of(
                            Controls.named(
                                    "summary-headline",
                                    Controls.styled(Controls.paragraph(known.headline()), "heading")),
                            caveat,
                            both,
                            Controls.styled(Controls.paragraph(known.method()), "fine", "muted"));
                },
                new SimpleObjectProperty<>());
    }

    /**
     * Returns the table by time. A record of several days gets a row for each, beside the hours of the paper's
     * {@code day}.
     */
    public static SummaryTables hours(
            ObservableValue<Optional<RecordSummary>> summary, ObservableValue<RecordClock.Day> day, LongConsumer go) {
        return new SummaryTables(
                "summary-hours",
                summary,
                known -> {
                    Summary reviewed = known.reviewed();
                    SummaryWords words = new SummaryWords(known.clock());
                    List<Hour> days = Hour.days(reviewed, known.clock());
                    List<Hour> hours = days.isEmpty()
                            ? Hour.of(reviewed, known.clock())
                            : Hour.of(reviewed, known.clock(), day.getValue());
                    List<Node> parts = new ArrayList<>();
                    if (!days.isEmpty()) {
                        parts.add(caption(
                                "Day by day, as reviewed. Click a day to go there, and to see its hours below."));
                        parts.add(byTime(words.days(reviewed, days), days, go));
                    }
                    parts.add(caption((!Hour.isLong(reviewed.side())
                                    ? "In steps of five minutes"
                                    : days.isEmpty()
                                            ? "Hour by hour"
                                            : day.getValue().title() + ", hour by hour")
                            + ", as reviewed. A dash stands for what was not assessed."));
                    parts.add(byTime(words.hours(reviewed, hours), hours, go));
                    return parts;
                },
                day);
    }

    private static Node caption(String text) {
        return Controls.styled(Controls.paragraph(text), "muted");
    }

    private static Node byTime(List<List<String>> cells, List<Hour> rows, LongConsumer go) {
        GridPane grid = Controls.styled(new GridPane(), "summary-grid", "hours");
        cells.forEach(row -> {
            int index = grid.getRowCount() - 1;
            add(
                    grid,
                    row,
                    index < 0,
                    column -> Optional.of(index)
                            .filter(any -> index >= 0 && column == 0)
                            .map(own -> rows.get(own).from()),
                    go);
        });
        return grid;
    }

    private static Node grid(List<SummaryWords.Section> sections, Map<String, Summary> sides, LongConsumer go) {
        List<Summary> columns = List.copyOf(sides.values());
        GridPane grid = Controls.styled(new GridPane(), "summary-grid");
        for (SummaryWords.Section section : sections) {
            add(
                    grid,
                    Stream.concat(Stream.of(section.title()), sides.keySet().stream())
                            .toList(),
                    true,
                    column -> Optional.empty(),
                    go);
            section.rows()
                    .forEach(row -> add(
                            grid,
                            row.cells(),
                            false,
                            column ->
                                    column == 0 ? Optional.empty() : row.place().apply(columns.get(column - 1)),
                            go));
        }
        return grid;
    }

    private static void add(
            GridPane grid, List<String> cells, boolean head, IntFunction<Optional<Long>> place, LongConsumer go) {
        int row = grid.getRowCount();
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column);
            Label cell = Controls.styled(
                    Controls.paragraph(text),
                    column == 0 ? "name" : "figure",
                    head ? "head" : text.equals(SummaryWords.NOT_ASSESSED) ? "muted" : "plain");
            place.apply(column)
                    .ifPresent(sample -> Controls.styled(cell, "link").setOnMouseClicked(click -> go.accept(sample)));
            cell.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
            GridPane.setHgrow(cell, Priority.ALWAYS);
            grid.add(cell, column, row);
        }
    }
}
