package org.beatbench.app.tune.baseline;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;

/** The drawer's tab that compares: the detector with its baseline, the records with each other, and the slices. */
public final class CompareView extends VBox {
    private enum Part {
        BASELINE("Baseline", ""),
        RECORDS(
                "Records",
                "Click a heading to sort, or a row to list its beats. " + Keyboard.name("Shortcut+L")
                        + " takes all listed records."),
        SLICES("Slices", "These kinds of beat overlap. Click one to list its errors.");

        private final String title;
        private final String hint;

        Part(String title, String hint) {
            this.title = title;
            this.hint = hint;
        }
    }

    public CompareView(Standing standing, Background background, ObservableValue<Boolean> shown) {
        getStyleClass().add("panel");
        ObjectProperty<Part> part = new SimpleObjectProperty<>(Part.BASELINE);
        Function<Part, ObservableValue<Boolean>> showing =
                one -> Bindings.createBooleanBinding(() -> shown.getValue() && part.get() == one, shown, part);
        CheckBox reviewed = Controls.named(
                "reviewed-labels",
                Controls.whole(Controls.explained(
                        new CheckBox("Reviewed labels"),
                        "Judge by the study's answers where there are any, and elsewhere by the reference")));
        reviewed.selectedProperty().bindBidirectional(standing.reviewedProperty());
        reviewed.setFocusTraversable(false);
        Label hint = Controls.growing(Controls.styled(Controls.muted(""), "fine"));
        hint.textProperty().bind(part.map(one -> one.hint));
        getChildren()
                .add(Controls.row(
                        Controls.segments(
                                List.of(Part.values()),
                                one -> one.title,
                                one -> "compare-" + one.title.toLowerCase(Locale.ROOT),
                                one -> one == Part.BASELINE ? "Each figure before and after" : "Where the errors are",
                                part,
                                part::set),
                        hint,
                        reviewed));
        for (Part one : Part.values()) {
            Region view = switch (one) {
                case BASELINE -> BaselineViews.full(standing);
                case RECORDS -> FaultViews.records(standing, background, showing.apply(one));
                case SLICES -> FaultViews.slices(standing, background, showing.apply(one));
            };
            getChildren().add(Controls.shownWhile(part.map(one::equals), Controls.growing(view)));
        }
    }
}
