package org.beatbench.app.review.queue;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.lists.BeatList;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The filter, the progress and the queue. */
public final class AuditPanel extends VBox {
    public AuditPanel(Scope scope, Selection selection, Snapshots snapshots, FilterChoices filter, AuditQueue queue) {
        setId("audit");
        getStyleClass().add("panel");
        ObservableValue<QueueState> state = queue.stateProperty();
        Label count = Controls.named("audit-progress", Controls.whole(new Label()));
        count.textProperty()
                .bind(state.map(now -> now.isFilteredOut() && now.total() == 0
                        ? "All are filtered out"
                        : Decimal.grouped(now.decided()) + " of " + Decimal.grouped(now.total()) + " answered"
                                + (now.own() == now.decided() ? "" : ", " + Decimal.grouped(now.own()) + " by you")
                                + (now.records().size() > 1
                                                && scope.isBusy()
                                                && now.records().size()
                                                        < scope.paths().size()
                                        ? " so far"
                                        : "")));
        Label remark = Controls.named("queue-remark", Controls.styled(Controls.paragraph(""), "fine"));
        remark.textProperty().bind(state.map(QueueState::remark));
        ProgressBar bar = Controls.styled(new ProgressBar(0), "small");
        bar.progressProperty().bind(state.map(now -> (double) now.decided() / Math.max(1, now.total())));
        BeatList list = Controls.named(
                "queue", new BeatList(scope, selection, snapshots, state.map(QueueState::items), queue::sign));
        Follow.now(list::refresh, queue.suggestions().changes());
        Label empty = Controls.placeholder("");
        empty.textProperty()
                .bind(state.map(now -> now.records().stream()
                                .noneMatch(
                                        record -> record.findings().detection().hasRun())
                        ? "Suspect beats are listed here once a detector has run."
                        : Readers.isFinal(now.basis().reader())
                                        && !now.basis().hiding()
                                        && now.basis().filter().equals(QueueFilter.ALL)
                                ? "The reviewers agree wherever two have answered."
                                : now.isFilteredOut()
                                        ? "The filter hides all " + Decimal.counted(now.suspects(), "suspect") + "."
                                        : !now.basis().filter().equals(QueueFilter.ALL)
                                                ? "No " + snapshots.noun() + " passes this filter."
                                                : !now.basis().sample().isEmpty()
                                                        ? "The sample has nothing from here. Untick “Only the sample” to see any suspects."
                                                        : scope.isBusy()
                                                                ? "There are no suspects so far."
                                                                : "There are no suspects here."));
        list.setPlaceholder(Controls.styled(
                Controls.column(
                        empty,
                        Controls.shownWhile(
                                state.map(QueueState::isFilteredOut),
                                Controls.named("clear-filter", Controls.button("Clear the filter", filter::clear)))),
                "centred"));
        CheckBox sample = Controls.named("only-sample", new CheckBox("Only the sample"));
        sample.selectedProperty().bindBidirectional(queue.onlySampleProperty());
        sample.setFocusTraversable(false);
        CheckBox doubtful = Controls.named("doubtful-first", new CheckBox("Most doubtful label first"));
        doubtful.selectedProperty().bindBidirectional(queue.doubtfulFirstProperty());
        doubtful.setFocusTraversable(false);
        getChildren()
                .addAll(
                        new FilterForm(filter, queue, snapshots),
                        Controls.shownWhile(
                                snapshots
                                        .all()
                                        .map(records -> records.stream()
                                                .limit(1)
                                                .anyMatch(review -> review.isStrip() && !review.isBlind())),
                                doubtful),
                        Controls.shownWhile(
                                snapshots
                                        .all()
                                        .map(records -> records.stream()
                                                        .anyMatch(review ->
                                                                review.draw().isPresent() && !review.isConsensus())
                                                && records.stream().noneMatch(ReviewedRecord::isSealed)),
                                sample),
                        Controls.row(
                                count,
                                Controls.growing(bar),
                                Controls.named(
                                        "resume",
                                        Controls.explained(
                                                Controls.flat(Controls.button("Resume", queue::resume)),
                                                "The next unanswered item after your last answer ("
                                                        + Keyboard.name("Shortcut+R") + ")"))),
                        Controls.shownWhile(remark.textProperty().isNotEmpty(), remark),
                        Controls.growing(list));
    }
}
