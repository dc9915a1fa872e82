package org.beatbench.app.tune.baseline;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.Tables;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.tuning.baseline.BaselineResult;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.baseline.Difference;
import org.controlsfx.control.action.ActionGroup;

/** The comparison with the baseline: in brief for the side panel, and in full for the drawer. */
public final class BaselineViews {
    private BaselineViews() {}

    /** Returns the baseline's menu, the main figure before and after, and the counts of fixed and broken beats. */
    public static Node brief(Standing standing, ActionGroup menu, Node presets) {
        MenuButton choice = Controls.named("baseline", Controls.dropDown("", menu.getActions()));
        choice.setMnemonicParsing(false);
        choice.setMinWidth(0);
        choice.textProperty().bind(standing.title().map(name -> name.isEmpty() ? "Baseline" : "Against " + name));
        ObservableValue<Optional<BaselineResult>> result =
                standing.stateProperty().map(Standing.State::result);
        Label figure = Controls.named("baseline-figure", Controls.paragraph(""));
        figure.textProperty()
                .bind(standing.stateProperty()
                        .map(state -> state.result()
                                .map(BaselineResult::main)
                                .map(main -> main.metric().title() + " "
                                        + main.metric().text(main.before()) + " → "
                                        + main.metric().text(main.metric().ours())
                                        + (standing.reviewedProperty().get() ? ", as reviewed" : ""))
                                .orElse(state.problem())));
        HBox counts = new HBox(Stream.of(ChangedBeat.Effect.FIXED, ChangedBeat.Effect.BROKEN)
                .map(effect -> {
                    String word = effect.name().toLowerCase(Locale.ROOT);
                    Button list = Controls.named(
                            word, Controls.flat(Controls.button("", () -> standing.list(effect, Optional.empty()))));
                    list.textProperty()
                            .bind(result.map(known -> Decimal.grouped(ChangedBeat.count(
                                            known.map(BaselineResult::allChanges)
                                                    .orElse(List.of()),
                                            effect))
                                    + " " + word));
                    return list;
                })
                .toArray(Node[]::new));
        return Controls.column(
                Controls.styled(Controls.row(choice, Controls.spring(), presets), "tight"),
                Controls.shownWhile(
                        figure.textProperty().isNotEmpty(),
                        Controls.styled(
                                Controls.row(
                                        Controls.growing(figure),
                                        Controls.shownWhile(result.map(Optional::isPresent), Controls.whole(counts))),
                                "tight",
                                "fine")));
    }

    /** Returns every figure with its difference and interval, under the verdict. */
    static Region full(Standing standing) {
        Label verdict = Controls.named("baseline-verdict", Controls.styled(Controls.paragraph(""), "heading"));
        Label notes = Controls.styled(Controls.paragraph(""), "fine", "muted");
        TableView<Difference> table = Tables.of("differences", Difference.HEADINGS, Difference::cells, column -> 100);
        Label none = Controls.placeholder("");
        none.textProperty()
                .bind(standing.title()
                        .map(name -> name.isEmpty()
                                ? Keyboard.name("Shortcut+K")
                                        + " keeps the present settings as the baseline. Tune ▸ Baseline offers other detectors, presets and saved runs."
                                : ""));
        table.setPlaceholder(none);
        Follow.now(
                () -> {
                    Standing.State state = standing.stateProperty().get();
                    verdict.setText(state.result().map(BaselineResult::verdict).orElse(state.problem()));
                    notes.setText(state.result().map(BaselineResult::notes).orElse(""));
                    table.getItems()
                            .setAll(state.result()
                                    .map(BaselineResult::differences)
                                    .orElse(List.of()));
                },
                standing.stateProperty());
        return Controls.column(
                Controls.shownWhile(
                        verdict.textProperty().isNotEmpty(),
                        new VBox(
                                verdict,
                                Controls.shownWhile(notes.textProperty().isNotEmpty(), notes))),
                Controls.growing(table));
    }
}
