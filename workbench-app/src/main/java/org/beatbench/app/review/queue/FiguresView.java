package org.beatbench.app.review.queue;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.ReviewEffect;

/**
 * Se, +P and false alarms an hour, before and after the review, with what they leave out. The detector's other figures
 * are a click away.
 */
public final class FiguresView extends VBox {
    public FiguresView(ObservableValue<QueueFigures> figures, BooleanProperty all) {
        setId("figures");
        getStyleClass().addAll("panel", "fine");
        GridPane grid = Controls.named("refined", Controls.styled(new GridPane(), "figures"));
        Label leftOut = Controls.named("refinement", Controls.styled(Controls.paragraph(""), "muted"));
        Hyperlink toggle = Controls.growing(new Hyperlink());
        toggle.textProperty().bind(all.map(open -> open ? "▾ Fewer" : "▸ More figures"));
        toggle.setOnAction(event -> all.set(!all.get()));
        toggle.setFocusTraversable(false);
        managedProperty().bind(visibleProperty());
        setMinHeight(USE_PREF_SIZE);
        Follow.now(
                () -> {
                    QueueFigures state = figures.getValue();
                    setVisible(state.headline().isPresent());
                    state.headline().ifPresent(headline -> {
                        leftOut.setText(headline.leftOut());
                        grid.getChildren().setAll(toggle);
                        GridPane.setHgrow(toggle, Priority.ALWAYS);
                        fill(grid, headline, all.get() ? state.rows() : List.of());
                    });
                },
                figures,
                all);
        getChildren().addAll(grid, leftOut);
    }

    private static void fill(GridPane grid, Headline headline, List<ReviewEffect.Row> others) {
        wide(grid, 0, List.of("", "Before review", "After review"), "muted");
        for (int column = 1; column <= 4; column++) {
            grid.add(
                    Controls.explained(
                            Controls.styled(Controls.figure(column % 2 == 1 ? "Se %" : "+P %"), "muted"),
                            column % 2 == 1
                                    ? "Sensitivity: the share of such beats that the detector found"
                                    : "Positive predictivity: the share of the detector's calls that were right"),
                    column,
                    1);
        }
        int row = 2;
        for (Headline.Row figures : headline.rows()) {
            List<String> cells = figures.cells();
            grid.add(Controls.paragraph(cells.get(0)), 0, row);
            for (int column = 1; column <= 4; column++) {
                grid.add(
                        Controls.styled(Controls.figure(cells.get(column)), column > 2 ? "heading" : "plain"),
                        column,
                        row);
            }
            row++;
        }
        for (Headline.Rate rate : headline.rates()) {
            // The title may run into the first column of figures, which a rate leaves nearly free.
            GridPane.setColumnSpan(wide(grid, row++, rate.cells(), "heading"), 2);
        }
        for (ReviewEffect.Row other : others) {
            wide(grid, row++, other.cells(), "heading");
        }
    }

    /** Adds a row with one figure before and one after, and returns its title. */
    private static Label wide(GridPane grid, int row, List<String> cells, String after) {
        Label title = Controls.paragraph(cells.get(0));
        if (row > 0) {
            grid.add(title, 0, row);
        }
        grid.add(Controls.styled(Controls.figure(cells.get(1)), row == 0 ? "muted" : "plain"), 1, row, 2, 1);
        grid.add(Controls.styled(Controls.figure(cells.get(2)), after), 3, row, 2, 1);
        return title;
    }
}
