package org.beatbench.app.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.beatbench.app.paper.episodes.EpisodeEditing;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.summary.events.EventCards;
import org.beatbench.app.summary.events.EventKey;
import org.beatbench.app.summary.events.EventMark;
import org.beatbench.app.summary.events.EventQueue;
import org.beatbench.app.summary.events.EventsPanel;
import org.beatbench.app.summary.events.Summaries;
import org.beatbench.app.summary.trend.SummaryTables;
import org.beatbench.app.summary.trend.TrendView;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.signal.study.summary.RecordSummary;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * Puts the Summary workspace together: the events beside the paper, and under it the figures, the trend and the hours.
 */
public final class SummaryWorkspace implements Workspace {
    private final Shared shared;
    private final PaperModel paper;
    private final Action report;
    private final Summaries summaries;
    private final EventQueue queue;
    private final EventCards cards;
    private final ActionGroup episodes;
    private final List<Action> answers;
    private final ActionGroup menu;
    private final LazyTabs drawer;

    public SummaryWorkspace(
            Shared shared, PaperModel paper, EpisodeEditing editing, ActionGroup episodes, Action report) {
        this.episodes = episodes;
        this.shared = shared;
        this.report = report;
        this.paper = paper;
        summaries = new Summaries(shared.snapshots(), shared.analysis(), shared.background(), shared.isShown(name()));
        queue = new EventQueue(
                summaries,
                shared.openStudy(),
                shared.selection(),
                paper.viewport(),
                shared.background().keyQueue(),
                shared.notices());
        cards = new EventCards(
                summaries,
                queue,
                shared.selection(),
                shared.openStudy(),
                shared.notices(),
                paper.sheetProperty(),
                shared.isShown(name()));
        editing.onEdit(queue::keepTo);
        paper.overlays().add(new EventMark(summaries, queue));
        answers = Arrays.stream(EventKey.values())
                .map(key -> Actions.once(key.title(), key.key(), () -> cards.answer(key)))
                .toList();
        menu = new ActionGroup(name().title(), answers);
        menu.getActions()
                .addAll(
                        Actions.once("Take back my answer", "Backspace", cards::takeBack),
                        Actions.separator(),
                        Actions.of("Next event", "J", () -> cards.step(1)),
                        Actions.of("Previous event", "K", () -> cards.step(-1)),
                        Actions.of("Down the list", "Down", () -> cards.step(1)),
                        Actions.of("Up the list", "Up", () -> cards.step(-1)));
        drawer = shared.tabs(name());
        drawer.add(
                "Figures",
                shown ->
                        shared.blindMode().covering(figures(summaries.property().when(shown), shown)));
        drawer.add(
                "Trend",
                shown -> shared.blindMode()
                        .covering(new TrendView(
                                summaries.property().when(shown),
                                shared.selection(),
                                paper.viewport().day(),
                                queue::choose)));
        drawer.add(
                "Hours",
                shown -> shared.blindMode()
                        .covering(SummaryTables.hours(
                                summaries.property().when(shown),
                                paper.viewport().day().when(shown),
                                this::goTo)));
    }

    /** The drawer takes no more height than the figures need, so that the paper keeps its gain. */
    private Node figures(ObservableValue<Optional<RecordSummary>> summary, ObservableValue<Boolean> shown) {
        SummaryTables tables = SummaryTables.figures(summary, this::goTo);
        Follow.now(
                () -> drawer.neededProperty()
                        .set(shown.getValue() ? tables.neededProperty().get() : Double.MAX_VALUE),
                shown,
                tables.neededProperty());
        return tables;
    }

    private void goTo(long sample) {
        paper.sheetProperty().set(SheetView.CLOSED);
        summaries.property().get().map(RecordSummary::review).ifPresent(review -> {
            int nearest = review.findings().comparison().nearest(sample);
            long beat = nearest < 0
                    ? sample
                    : review.findings().beats().get(nearest).sample();
            paper.viewport().centreOn(sample / review.record().rateHz());
            shared.selection()
                    .pick(paper.viewport().shows(beat / review.record().rateHz()) ? beat : sample);
        });
    }

    @Override
    public WorkspaceName name() {
        return WorkspaceName.SUMMARY;
    }

    @Override
    public LazyTabs drawer() {
        return drawer;
    }

    @Override
    public double drawerShare() {
        return 0.62;
    }

    @Override
    public ActionGroup menu() {
        return menu;
    }

    @Override
    public List<Action> elsewhere() {
        return List.of(episodes);
    }

    @Override
    public List<Action> onPaper() {
        return List.of(
                new ActionGroup("The chosen event", answers),
                episodes,
                Actions.of(
                        "Answer this beat in Review", "", () -> shared.shown().set(WorkspaceName.REVIEW)));
    }

    @Override
    public Node buildSide(Node notices) {
        Node button = Controls.named(
                "write-report",
                Controls.explained(
                        Controls.styled(Controls.button("Report…", () -> Actions.run(report)), "accent"),
                        "Write the PDF report on this record (" + Keyboard.name("Shortcut+P") + ")"));
        return new EventsPanel(
                summaries, queue, cards, shared.background(), button, notices, shared.blindMode()::covering);
    }

    /** Selects the event that was just answered, so that a tag or a note straight after the answer goes on it. */
    @Override
    public void handOver() {
        queue.showAnswered();
    }

    public ContactSheet sheet() {
        return cards.sheet();
    }

    public Summaries summaries() {
        return summaries;
    }

    public EventQueue queue() {
        return queue;
    }
}
