package org.beatbench.app.paper.lists;

import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.kordamp.ikonli.feather.Feather;

/** Shows the listed beats under the list's title, with tools that act on all of them at once. */
public final class ListedBeatsPanel extends VBox {
    /** {@code signs} gives the text for a beat's answer or suggestion, which follows {@code changes}. */
    public ListedBeatsPanel(
            Scope scope,
            Selection selection,
            ListedBeats listedBeats,
            Snapshots snapshots,
            Node tools,
            Function<FoundBeat, String> signs,
            ObservableValue<?>... changes) {
        setId("listed");
        Controls.shownWhile(listedBeats.titleProperty().isNotEmpty(), this);
        getStyleClass().add("panel");
        Label title = Controls.named("listed-title", Controls.styled(Controls.paragraph(""), "heading"));
        Follow.now(
                () -> title.setText(listedBeats.titleProperty().get() + ": "
                        + Decimal.grouped(listedBeats.beatsProperty().get().size())),
                listedBeats.titleProperty(),
                listedBeats.beatsProperty());
        BeatList list = Controls.named(
                "listed-list", new BeatList(scope, selection, snapshots, listedBeats.beatsProperty(), signs));
        Follow.now(list::refresh, changes);
        list.setPlaceholder(Controls.placeholder("No such beats here."));
        getChildren()
                .addAll(
                        Controls.row(
                                Controls.growing(title),
                                Controls.iconButton(Feather.X, "Close this list (Esc)", listedBeats::clear)),
                        Controls.growing(list),
                        Controls.styled(Controls.row(tools), "fine", "tight"));
        VBox.setVgrow(title, Priority.NEVER);
    }
}
