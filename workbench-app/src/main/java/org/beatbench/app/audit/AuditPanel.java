package org.beatbench.app.audit;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.lists.BeatList;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.rhythm.Stretch;
import org.beatbench.signal.study.audit.Refined;

/** The filter, the progress, the queue and the refined figures. */
public final class AuditPanel extends VBox {
    public AuditPanel(Workspace workspace, Reviewing reviewing, AuditQueue queue, BooleanProperty figuresShown) {
        setId("audit");
        getStyleClass().add("panel");
        ObservableValue<QueueState> state = queue.stateProperty();
        Label count = Controls.named("audit-progress", Controls.whole(new Label()));
        count.textProperty()
                .bind(state.map(
                        now -> Decimal.grouped(now.decided()) + " of " + Decimal.grouped(now.total()) + " decided"
                                + (now.own() == now.decided() ? "" : ", " + Decimal.grouped(now.own()) + " by you")));
        Label unsettled = Controls.named("unsettled", Controls.styled(Controls.paragraph(""), "fine"));
        unsettled
                .textProperty()
                .bind(state.map(now -> now.unsettled() == 0
                        ? ""
                        : "Verdicts that name no label and are marked “To answer”: " + Decimal.grouped(now.unsettled())
                                + "."));
        ProgressBar bar = Controls.styled(new ProgressBar(0), "small");
        bar.progressProperty().bind(state.map(now -> (double) now.decided() / Math.max(1, now.total())));
        BeatList list = Controls.named(
                "queue",
                new BeatList(
                        workspace,
                        state.map(QueueState::items),
                        beat -> workspace.veil().isOn()
                                        && !(state.getValue().basis().blind()
                                                && state.getValue().isAnswered(beat))
                                ? "hidden"
                                        + (beat.findings().detection().isRhythmic()
                                                ? ", "
                                                        + ClockTime.length(Stretch.around(beat.findings(), beat.beat())
                                                                .seconds())
                                                : "")
                                : BeatWords.suspect(beat.findings(), beat.beat()),
                        beat -> state.getValue().sign(beat)));
        Follow.now(list::refresh, state);
        Label empty = Controls.placeholder("");
        empty.textProperty()
                .bind(state.map(now -> now.records().values().stream()
                                .noneMatch(
                                        record -> record.findings().detection().hasRun())
                        ? "Suspect beats are listed here once a detector has run."
                        : "No beat passes this filter."));
        list.setPlaceholder(empty);
        getChildren()
                .addAll(
                        new FilterForm(queue, reviewing, workspace.veil().onProperty()),
                        Controls.row(
                                count,
                                Controls.growing(bar),
                                Controls.named(
                                        "resume",
                                        Controls.explained(
                                                Controls.flat(Controls.button("Resume", queue::resume)),
                                                "The next undecided beat after your last decision (Ctrl+R)"))),
                        Controls.shownWhile(unsettled.textProperty().isNotEmpty(), unsettled),
                        Controls.growing(list),
                        Controls.shownWhile(
                                workspace.veil().onProperty().not(), new VBox(figures(state, figuresShown))));
    }

    private static Node figures(ObservableValue<QueueState> state, BooleanProperty shown) {
        GridPane grid = Controls.named("refined", Controls.styled(new GridPane(), "figures", "fine"));
        Label refinement = Controls.named("refinement", Controls.styled(Controls.paragraph(""), "fine", "muted"));
        refinement.textProperty().bind(state.map(QueueState::refinement));
        ObservableValue<List<List<String>>> cells =
                state.map(now -> now.figures().stream().map(Refined.Row::cells).toList());
        Hyperlink toggle = Controls.growing(new Hyperlink());
        toggle.textProperty().bind(shown.map(open -> open ? "▾ Fewer figures" : "▸ All figures"));
        toggle.setOnAction(event -> shown.set(!shown.get()));
        Follow.now(
                () -> {
                    grid.getChildren().clear();
                    GridPane.setHgrow(toggle, Priority.ALWAYS);
                    grid.addRow(0, toggle, Controls.figure("Unrefined"), Controls.figure("Refined"));
                    cells.getValue().stream()
                            .filter(row -> shown.get()
                                    || row.get(0).contains("F1")
                                    || row.get(0).startsWith("Errors"))
                            .forEach(row -> grid.addRow(
                                    grid.getRowCount(),
                                    new Label(row.get(0)),
                                    Controls.figure(row.get(1)),
                                    Controls.styled(Controls.figure(row.get(2)), "heading")));
                },
                cells,
                shown);
        return Controls.shownWhile(cells.map(rows -> !rows.isEmpty()), new VBox(grid, refinement));
    }
}
