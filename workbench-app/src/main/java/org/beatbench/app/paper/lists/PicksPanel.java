package org.beatbench.app.paper.lists;

import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.Picks;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.Veil;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.FoundBeat;
import org.kordamp.ikonli.feather.Feather;

/** The listed beats under their title, with what can be done to all of them at once. */
public final class PicksPanel extends VBox {
    /** {@code signs} give a beat's answer or suggestion. */
    public PicksPanel(
            Scope scope,
            Selection selection,
            Picks picks,
            Veil veil,
            Node tools,
            ObservableValue<Function<FoundBeat, String>> signs) {
        setId("picks");
        Controls.shownWhile(picks.titleProperty().isNotEmpty(), this);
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
                        scope,
                        selection,
                        veil,
                        picks.beatsProperty(),
                        beat -> veil.isOn() ? "" : BeatWords.pair(beat.findings(), beat.beat()),
                        beat -> signs.getValue().apply(beat)));
        Follow.now(list::refresh, signs);
        list.setPlaceholder(Controls.placeholder("No such beats here."));
        getChildren()
                .addAll(
                        Controls.row(
                                Controls.growing(title),
                                Controls.iconButton(Feather.X, "Close this list (Esc)", picks::clear)),
                        Controls.growing(list),
                        Controls.styled(Controls.row(tools), "fine", "tight"));
        VBox.setVgrow(title, Priority.NEVER);
    }
}
