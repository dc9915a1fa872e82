package org.beatbench.app.summary;

import java.util.Arrays;
import java.util.List;
import javafx.scene.Node;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.summary.events.EventKey;
import org.beatbench.app.summary.events.EventMark;
import org.beatbench.app.summary.events.EventQueue;
import org.beatbench.app.summary.events.EventsPanel;
import org.beatbench.app.summary.events.Summaries;
import org.beatbench.app.summary.trend.SummaryTables;
import org.beatbench.app.summary.trend.TrendView;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * Puts the Summary workspace together: the events beside the paper, and under it the figures, the trend and the hours.
 */
public final class SummaryWorkspace implements Workspace {
    private final Shared shared;
    private final Action report;
    private final Summaries summaries;
    private final EventQueue queue;
    private final List<Action> answers;
    private final ActionGroup menu;
    private final LazyTabs drawer;

    public SummaryWorkspace(Shared shared, PaperModel paper, Action report) {
        this.shared = shared;
        this.report = report;
        summaries = new Summaries(shared.snapshots(), shared.analysis(), shared.background(), shared.isShown(name()));
        queue = new EventQueue(
                summaries,
                shared.reviewing(),
                shared.selection(),
                paper.viewport(),
                shared.background().keyQueue(),
                shared.notices());
        paper.overlays().add(new EventMark(summaries, queue));
        answers = Arrays.stream(EventKey.values())
                .map(key -> Actions.once(key.title(), key.key(), () -> key.press(queue)))
                .toList();
        menu = new ActionGroup(name().title(), answers);
        menu.getActions()
                .addAll(
                        Actions.once("Take back my answer", "Backspace", queue::takeBack),
                        Actions.separator(),
                        Actions.of("Next event", "J", () -> queue.step(1)),
                        Actions.of("Previous event", "K", () -> queue.step(-1)),
                        Actions.of("Down the list", "Down", () -> queue.step(1)),
                        Actions.of("Up the list", "Up", () -> queue.step(-1)));
        drawer = shared.tabs(name());
        drawer.add(
                "Figures",
                shown -> shared.blindMode()
                        .covering(SummaryTables.figures(summaries.property().when(shown))));
        drawer.add(
                "Trend",
                shown -> shared.blindMode()
                        .covering(new TrendView(summaries.property().when(shown), shared.selection(), queue::choose)));
        drawer.add(
                "Hours",
                shown -> shared.blindMode()
                        .covering(SummaryTables.hours(summaries.property().when(shown))));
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
    public List<Action> onPaper() {
        return List.of(
                new ActionGroup("The chosen event", answers),
                Actions.of(
                        "Answer this beat in Review", "", () -> shared.shown().set(WorkspaceName.REVIEW)));
    }

    @Override
    public Node buildSide() {
        Node button = Controls.named(
                "write-report",
                Controls.explained(
                        Controls.styled(Controls.button("Report…", () -> Actions.run(report)), "accent"),
                        "Write the PDF report (Ctrl+P)"));
        return shared.blindMode().covering(new EventsPanel(summaries, queue, shared.background(), button));
    }

    /** Selects the event that was just answered, so that a tag or a note straight after the answer goes on it. */
    @Override
    public void handOver() {
        queue.showAnswered();
    }

    public Summaries summaries() {
        return summaries;
    }

    public EventQueue queue() {
        return queue;
    }
}
