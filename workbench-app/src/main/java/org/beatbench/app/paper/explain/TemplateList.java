package org.beatbench.app.paper.explain;

import java.util.function.IntConsumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.TemplateMatches;

/** A row for each template: its correlation with the beat as a bar and a number, and the network's own response. */
final class TemplateList extends VBox {
    private final ToggleGroup group = new ToggleGroup();
    private final IntConsumer chosen;

    TemplateList(IntConsumer chosen) {
        this.chosen = chosen;
        getStyleClass().add("templates");
    }

    void show(TemplateMatches shown, int selected) {
        while (group.getToggles().size() < shown.matches().size()) {
            group.getToggles().add(new Row(group.getToggles().size()));
        }
        if (getChildren().size() != shown.matches().size() + 1) {
            Label correlation = Controls.explained(
                    Controls.growing(Controls.muted("Correlation")),
                    "Normalised correlation, −1 to 1, of the beat's slope with the mean training beat of each type, at the best lag");
            Label response = Controls.explained(
                    Controls.muted("Filter"),
                    "The network's own output, −1 to 1, for the filter that started from this template. Training has moved the filters, so the two can differ.");
            getChildren().setAll(Controls.row(correlation, response));
            group.getToggles().stream()
                    .limit(shown.matches().size())
                    .map(Row.class::cast)
                    .forEach(getChildren()::add);
        }
        for (int i = 0; i < shown.matches().size(); i++) {
            ((Row) group.getToggles().get(i))
                    .show(shown.matches().get(i), shown.matches().get(i).equals(shown.best()));
        }
        group.selectToggle(group.getToggles().get(selected));
    }

    private final class Row extends ToggleButton {
        private final Label symbol = Controls.styled(new Label(), "symbol");
        private final Label correlation = Controls.styled(new Label(), "number");
        private final Label response = Controls.styled(Controls.muted(""), "number");
        private final Region bar = Controls.styled(new Region(), "bar");
        private final Region zero = Controls.styled(new Region(), "zero");
        private double value;
        private final Pane track = Controls.styled(
                new Pane(bar, zero) {
                    @Override
                    protected void layoutChildren() {
                        double half = getWidth() / 2;
                        bar.resizeRelocate(
                                half + Math.min(0, value) * half,
                                3,
                                Math.abs(value) * half,
                                Math.max(3, getHeight() - 6));
                        zero.resizeRelocate(Math.floor(half), 0, 1, getHeight());
                    }
                },
                "track");

        Row(int index) {
            getStyleClass().setAll("template");
            bar.setManaged(false);
            zero.setManaged(false);
            setGraphic(new HBox(symbol, track, correlation, response));
            setMaxHeight(Double.MAX_VALUE);
            Controls.explained(Controls.growing(this), "");
            setOnAction(event -> chosen.accept(index));
        }

        void show(TemplateMatches.Match match, boolean best) {
            value = match.correlation();
            symbol.setText(match.type().symbol());
            correlation.setText(Decimal.fixed(value, 2));
            response.setText(Decimal.fixed(match.response(), 2));
            getTooltip()
                    .setText(match.type().description() + (best ? ": the best match" : "")
                            + ". Click to draw it over the beat.");
            setAccessibleText(match.type().description() + ", correlation " + correlation.getText());
            pseudoClassStateChanged(PseudoClass.getPseudoClass("best"), best);
            track.requestLayout();
        }
    }
}
