package org.beatbench.app.summary.trend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.findings.Hour;
import org.beatbench.signal.findings.Summary;
import org.beatbench.signal.findings.SummaryWords;
import org.beatbench.signal.study.summary.RecordSummary;

/** A summary's figures, or its table by time, as grids of text. */
public final class SummaryTables extends ScrollPane {
    private SummaryTables(
            String id, ObservableValue<Optional<RecordSummary>> summary, Function<RecordSummary, List<Node>> parts) {
        setId(id);
        getStyleClass().add("edge-to-edge");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        VBox content = Controls.styled(new VBox(), "panel", "summary-tables");
        content.setMinHeight(USE_PREF_SIZE);
        setContent(content);

        Follow.now(
                () -> content.getChildren()
                        .setAll(summary.getValue()
                                .map(parts)
                                .orElseGet(() -> List.of(
                                        Controls.placeholder("The summary appears here once the detector has run.")))),
                summary);
    }

    public static SummaryTables figures(ObservableValue<Optional<RecordSummary>> summary) {
        return new SummaryTables("summary-figures", summary, known -> {
            Map<String, Summary> sides = known.sides();
            List<SummaryWords.Section> sections = new SummaryWords(known.clock()).sections(List.copyOf(sides.values()));
            GridPane both = Controls.evenly(
                    grid(List.of(sections.get(0), sections.get(2)), sides.keySet()),
                    grid(List.of(sections.get(1), sections.get(3)), sides.keySet()));
            // The rhythm's cells are the longer ones.
            both.getColumnConstraints().get(0).setPercentWidth(56);
            both.getColumnConstraints().get(1).setPercentWidth(44);
            Label caveat =
                    Controls.named("summary-caveat", Controls.styled(Controls.paragraph(known.caveat()), "caveat"));
            caveat.setManaged(!known.caveat().isEmpty());
            return List.of(
                    Controls.named(
                            "summary-headline", Controls.styled(Controls.paragraph(known.headline()), "heading")),
                    caveat,
                    both,
                    Controls.styled(Controls.paragraph(known.method()), "fine", "muted"));
        });
    }

    public static SummaryTables hours(ObservableValue<Optional<RecordSummary>> summary) {
        return new SummaryTables("summary-hours", summary, known -> {
            GridPane grid = Controls.styled(new GridPane(), "summary-grid", "hours");
            new SummaryWords(known.clock())
                    .hours(known.reviewed())
                    .forEach(row -> add(grid, row, grid.getRowCount() == 0));
            return List.of(
                    Controls.styled(
                            Controls.paragraph(
                                    (Hour.isLong(known.reviewed().side()) ? "Hour by hour" : "In steps of five minutes")
                                            + ", as reviewed. A dash stands for what was not assessed."),
                            "muted"),
                    grid);
        });
    }

    private static Node grid(List<SummaryWords.Section> sections, Set<String> sides) {
        GridPane grid = Controls.styled(new GridPane(), "summary-grid");
        for (SummaryWords.Section section : sections) {
            add(grid, Stream.concat(Stream.of(section.title()), sides.stream()).toList(), true);
            section.rows().forEach(row -> add(grid, row, false));
        }
        return grid;
    }

    private static void add(GridPane grid, List<String> cells, boolean head) {
        int row = grid.getRowCount();
        for (int column = 0; column < cells.size(); column++) {
            String text = cells.get(column);
            Label cell = Controls.styled(
                    Controls.paragraph(text),
                    column == 0 ? "name" : "figure",
                    head ? "head" : text.equals(SummaryWords.NOT_ASSESSED) ? "muted" : "plain");
            cell.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
            GridPane.setHgrow(cell, Priority.ALWAYS);
            grid.add(cell, column, row);
        }
    }
}
