package org.beatbench.app.paper.episodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.study.changes.EpisodeChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Moves the edges of the open record's episodes, and joins, splits and renames them. Each edit is one step. */
public final class EpisodeEditing {
    /** How near, in pixels, the pointer must be to take hold of an edge. */
    public static final double GRIP = 6;

    /** An edge that is being dragged, and the sample that it has snapped to. */
    private record Carried(EpisodeChanges.Edge edge, long pointer, long sample) {}

    private final Snapshots snapshots;
    private final OpenStudy openStudy;
    private final Selection selection;
    private final PaperModel paper;
    private final KeyQueue keyQueue;
    private final Notices notices;
    private final ObservableValue<Boolean> enabled;
    private final ObjectProperty<Optional<Carried>> carried = new SimpleObjectProperty<>(Optional.empty());
    private final List<Consumer<Rhythm>> listeners = new ArrayList<>();

    /** {@code enabled} says whether the shown workspace lets the mouse edit episodes. */
    public EpisodeEditing(
            Snapshots snapshots,
            OpenStudy openStudy,
            Selection selection,
            PaperModel paper,
            KeyQueue keyQueue,
            Notices notices,
            ObservableValue<Boolean> enabled) {
        this.snapshots = snapshots;
        this.openStudy = openStudy;
        this.selection = selection;
        this.paper = paper;
        this.keyQueue = keyQueue;
        this.notices = notices;
        this.enabled = enabled;
    }

    /** Registers a listener that gets an episode when it is gone to, and just before an edit gives it that form. */
    public void onEdit(Consumer<Rhythm> listener) {
        listeners.add(listener);
    }

    /** Makes the selected beat the first or the last of its episode. */
    public void moveEdge(boolean start) {
        onSelected((answers, beat) -> answers.move(answers.edgeFor(beat, start), beat));
    }

    public void join() {
        onSelected(EpisodeChanges::join);
    }

    public void split() {
        onSelected(EpisodeChanges::split);
    }

    public void rename(String rhythm) {
        onSelected((answers, beat) -> answers.rename(beat, rhythm));
    }

    /** Shows the start or the end of the episode at the selection, or of the nearest, and selects the beat there. */
    public void goToEdge(boolean start) {
        inTurn(answers -> {
            double rateHz = answers.review().record().rateHz();
            Viewport viewport = paper.viewport();
            Rhythm episode = answers.nearest(selection.sample().stream()
                    .filter(any -> selection.isInSight())
                    .findFirst()
                    .orElse(Math.round(viewport.middle() * rateHz)));
            long edge = start ? episode.from() : episode.to();
            paper.sheetProperty().set(SheetView.CLOSED);
            viewport.centreOn(edge / rateHz);
            listeners.forEach(listener -> listener.accept(episode));
            selection.pick(answers.review().sampleNear(answers.beatNear(edge)));
            notices.remark(episode.title() + (start ? " begins" : " ends") + " here. Drag the edge, or select its "
                    + (start ? "first beat and press B." : "last beat and press E."));
        });
    }

    private void onSelected(BiFunction<EpisodeChanges, Long, EpisodeChanges.Edit> edit) {
        inTurn(answers -> {
            long beat = selection.sample().orElseThrow(() -> new Refusal("Select a beat first."));
            if (paper.sheetProperty().get() != SheetView.CLOSED) {
                throw new Refusal("Episodes are edited on the paper. Press Enter to see it.");
            }
            if (!selection.requireInSight()) {
                throw new Refusal(
                        "The selected beat was out of view, so nothing was changed. Here it is; press the key again.");
            }
            record(edit.apply(answers, beat));
        });
    }

    /** Runs an action once the detector has found its episodes. */
    private void inTurn(Consumer<EpisodeChanges> action) {
        snapshots.onceFinished(false, keyQueue, notices, () -> {
            try {
                answers().ifPresent(action);
            } catch (Refusal refusal) {
                notices.remark(String.valueOf(refusal.getMessage()));
            }
        });
    }

    private Optional<EpisodeChanges> answers() {
        return snapshots.opened().map(review -> new EpisodeChanges(review, openStudy.now()));
    }

    private void record(EpisodeChanges.Edit edit) {
        if (edit.changes().isEmpty()) {
            throw new Refusal("That would change only time that is marked as noise or ambiguous, which stays so.");
        }
        double overruled = answers().orElseThrow().overruledSeconds(edit);
        listeners.forEach(listener -> listener.accept(edit.episode()));
        openStudy.record(edit.title(), edit.changes());
        double rateHz = snapshots.opened().orElseThrow().record().rateHz();
        notices.remark(edit.title() + ". It lasts "
                + ClockTime.length((edit.episode().to() - edit.episode().from()) / rateHz)
                + (overruled == 0 ? "" : ", and overrules the reference for " + ClockTime.length(overruled))
                + ". Undo takes it back.");
    }

    /** Returns the edge that the mouse would take hold of at a sample, if one is within reach. */
    public Optional<EpisodeChanges.Edge> edgeNear(long sample, long reach) {
        return answers()
                .filter(any -> enabled.getValue() && !snapshots.isPending())
                .flatMap(answers -> answers.edgeNear(sample, reach));
    }

    /** Shows a dragged edge at the beat nearest to a sample. */
    public void carry(EpisodeChanges.Edge edge, long sample) {
        carried.set(answers().map(answers -> new Carried(edge, sample, answers.snapped(edge, sample))));
    }

    /** Moves the dragged edge, if there is one, to where it is shown. */
    public void drop() {
        carried.get()
                .ifPresent(held -> inTurn(answers -> {
                    EpisodeChanges.Edit edit = answers.move(held.edge, held.pointer);
                    selection.pick(answers.review().sampleNear(answers.beatNear(held.pointer)));
                    record(edit);
                }));
        carried.set(Optional.empty());
    }

    /** Returns a value that changes while an edge is dragged. */
    public ObservableValue<?> changes() {
        return carried;
    }

    /** Paints the edges between two heights, each as a line with a grip that points into its episode. */
    public void paint(Pen pen, ReviewedRecord review, LongToDoubleFunction x, double top, double bottom) {
        for (Rhythm episode : enabled.getValue() ? review.rhythms().episodes() : List.<Rhythm>of()) {
            if (x.applyAsDouble(episode.to()) - x.applyAsDouble(episode.from()) > 2 * GRIP) {
                Ink ink = RhythmInk.bar(episode);
                edge(pen, ink, x.applyAsDouble(episode.from()), true, top, bottom);
                edge(pen, ink, x.applyAsDouble(episode.to()), false, top, bottom);
            }
        }
        carried.get()
                .ifPresent(held -> edge(pen, Ink.REVIEW, x.applyAsDouble(held.sample), held.edge.start(), top, bottom));
    }

    private static void edge(Pen pen, Ink ink, double x, boolean start, double top, double bottom) {
        if (x >= 0 && x <= pen.width()) {
            pen.dashed(ink, x, top, x, bottom);
            pen.fill(ink, Math.floor(x) - (start ? 0 : GRIP - 1), top, GRIP, 2 * GRIP + 2);
        }
    }
}
