package org.beatbench.app.paper.lists;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.jspecify.annotations.Nullable;

/** Beats of any records, a row each. It selects the chosen row's beat, and follows the selection. */
public final class BeatList extends ListView<FoundBeat> {
    private final Scope scope;
    private final Selection selection;
    private final Snapshots snapshots;
    private final Function<FoundBeat, String> state;
    private final Set<Cell> cells = Collections.newSetFromMap(new WeakHashMap<>());

    /** A row shows the beat's place, its labels, and at its end its {@code state}. */
    public BeatList(
            Scope scope,
            Selection selection,
            Snapshots snapshots,
            ObservableValue<List<FoundBeat>> beats,
            Function<FoundBeat, String> state) {
        this.scope = scope;
        this.selection = selection;
        this.snapshots = snapshots;
        this.state = state;
        getStyleClass().addAll("dense", "beats");
        setCellFactory(view -> new Cell());
        Runnable go = () -> {
            FoundBeat beat = getSelectionModel().getSelectedItem();
            if (beat != null) {
                selection.select(beat);
            }
        };
        setOnMouseClicked(event -> go.run());
        setOnKeyReleased(event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER) {
                go.run();
            }
        });
        Follow.now(
                () -> {
                    getItems().setAll(beats.getValue());
                    showSelection();
                },
                beats);
        Follow.now(this::showSelection, selection.sampleProperty());
        // The rows in sight are known only after the layout that changed the height.
        heightProperty().addListener((changed, old, now) -> Platform.runLater(this::showSelection));
        Follow.now(this::refresh, snapshots.all());
    }

    /**
     * Writes the rows again. The list's own way makes new cells, whose styling takes longer than all else in an answer.
     */
    @Override
    public void refresh() {
        List.copyOf(cells).forEach(cell -> cell.updateItem(cell.getItem(), cell.isEmpty()));
    }

    private void showSelection() {
        Controls.mark(this, selection.indexIn(getItems()));
    }

    private final class Cell extends ListCell<FoundBeat> {
        private final Label record = Controls.styled(Controls.muted(""), "record");
        private final Label time = Controls.whole(Controls.styled(new Label(), "time"));
        private final Label text = Controls.growing(new Label());
        private final Label end = Controls.whole(Controls.styled(new Label(), "state"));
        private final HBox content = Controls.row(record, time, text, end);

        Cell() {
            cells.add(this);
            setPrefWidth(0);
            record.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            Controls.shownWhile(scope.wholeListProperty(), Controls.whole(record));
        }

        /** Always redraws the cell, since a row's text also depends on the review. */
        @Override
        protected boolean isItemChanged(@Nullable FoundBeat old, @Nullable FoundBeat now) {
            return true;
        }

        @Override
        protected void updateItem(@Nullable FoundBeat beat, boolean empty) {
            super.updateItem(beat, empty);
            setGraphic(beat == null ? null : content);
            if (beat != null) {
                record.setText(
                        beat.place().equals(beat.record().name())
                                ? ""
                                : beat.record().name());
                time.setText(beat.place());
                text.setText(
                        snapshots.item(beat).map(item -> item.words().brief()).orElse(""));
                end.setText(state.apply(beat));
            }
        }
    }
}
