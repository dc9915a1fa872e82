package org.beatbench.app.lists;

import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Picks;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.FoundBeat;
import org.controlsfx.control.action.Action;
import org.kordamp.ikonli.feather.Feather;

/** The listed beats under their title, with what can be done to all of them at once. */
public final class PicksPanel extends VBox {
    /** {@code signs} give a beat's answer or suggestion. */
    public PicksPanel(Workspace workspace, List<Action> forAll, ObservableValue<Function<FoundBeat, String>> signs) {
        Picks picks = workspace.picks();
        setId("picks");
        getStyleClass().add("panel");
        Label title = Controls.named("picks-title", Controls.styled(Controls.paragraph(""), "heading"));
        Follow.now(
                () -> title.setText(picks.titleProperty().get() + ": "
                        + Decimal.grouped(picks.beatsProperty().get().size())),
                picks.titleProperty(),
                picks.beatsProperty());
        BeatList list = Controls.named(
                "picks-list",
                new BeatList(
                        workspace,
                        picks.beatsProperty(),
                        beat -> workspace.veil().isOn() ? "" : BeatWords.pair(beat.findings(), beat.beat()),
                        beat -> signs.getValue().apply(beat)));
        Follow.now(list::refresh, signs);
        list.setPlaceholder(Controls.placeholder("No such beats here."));
        getChildren()
                .addAll(
                        Controls.row(
                                Controls.growing(title),
                                Controls.iconButton(Feather.X, "Close this list (Esc)", picks::clear)),
                        Controls.growing(list),
                        Controls.styled(
                                Controls.row(
                                        Controls.dropDown("Answer all", FXCollections.observableArrayList(forAll))),
                                "fine",
                                "tight"));
        VBox.setVgrow(title, Priority.NEVER);
    }
}
