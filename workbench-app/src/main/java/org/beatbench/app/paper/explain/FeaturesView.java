package org.beatbench.app.paper.explain;

import java.util.Comparator;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.FeatureTable;
import org.jspecify.annotations.Nullable;

/**
 * A row for each measurement, the unusual ones first: its value, and where that lies against the record's usual range.
 */
final class FeaturesView implements ExplanationPanel.View<FeatureTable> {
    private final ListView<FeatureTable.Feature> list =
            Controls.named("features", Controls.styled(new ListView<>(), "features"));

    FeaturesView() {
        list.setCellFactory(view -> new Row());
        list.setFocusTraversable(false);
        list.managedProperty().bind(list.visibleProperty());
    }

    @Override
    public Node node() {
        return list;
    }

    @Override
    public void show(FeatureTable table, Explained explained, Optional<Explained> beside) {
        list.setVisible(!table.features().isEmpty());
        list.getItems()
                .setAll(table.features().stream()
                        .sorted(Comparator.comparing(feature -> !feature.isUnusual()))
                        .toList());
    }

    private static String text(float value) {
        return Decimal.fixed(value, Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 10 ? 1 : 2)
                .replace('-', '−');
    }

    private static final class Row extends ListCell<FeatureTable.Feature> {
        private final Label title = Controls.growing(new Label());
        private final Label value = Controls.styled(new Label(), "number");
        private final Region usual = Controls.styled(new Region(), "usual");
        private final Region mark = Controls.styled(new Region(), "mark");

        /** The mark's place on the track, from 0 to 1. The usual range takes the middle third. */
        private double share;

        private final Pane track = Controls.styled(
                new Pane(usual, mark) {
                    @Override
                    protected void layoutChildren() {
                        usual.resizeRelocate(Math.rint(getWidth() / 3), 4, Math.rint(getWidth() / 3), getHeight() - 8);
                        mark.resizeRelocate(Math.rint(share * (getWidth() - 3)), 2, 3, getHeight() - 4);
                    }
                },
                "track");
        private final HBox content = new HBox(title, track, value);

        Row() {
            setPrefWidth(0);
            usual.setManaged(false);
            mark.setManaged(false);
            Controls.explained(this, "");
        }

        @Override
        protected void updateItem(FeatureTable.@Nullable Feature feature, boolean empty) {
            super.updateItem(feature, empty);
            setGraphic(feature == null ? null : content);
            if (feature != null) {
                share = Math.max(
                        0,
                        Math.min(
                                1,
                                (1 + (feature.value() - feature.low()) / Math.max(1e-6, feature.high() - feature.low()))
                                        / 3));
                title.setText(feature.title());
                value.setText(text(feature.value()));
                getTooltip()
                        .setText(feature.title() + ": nine in ten of this record's usual beats have "
                                + text(feature.low()) + " to " + text(feature.high()));
                pseudoClassStateChanged(PseudoClass.getPseudoClass("unusual"), feature.isUnusual());
                track.requestLayout();
            }
        }
    }
}
