package org.beatbench.app.editing;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.background.Background;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.review.BeatReview;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.BeatEditor;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.audit.Corrections;
import org.beatbench.signal.audit.RecordReviews;
import org.beatbench.signal.detect.LeadChoice;
import org.beatbench.signal.filter.PeakSnap;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/** Adds, deletes, moves and relabels single beats. Each edit is a decision in the study; the record's files stay as they are. */
public final class BeatEditing implements BeatEditor, StripOverlay {
    private static final double SNAP_SECONDS = 0.06;
    private static final double WIDE_SNAP_SECONDS = 0.12;

    /** No two beats are closer. */
    private static final double LEAST_INTERVAL_SECONDS = 0.15;

    private static final double FARTHEST_MOVE_SECONDS = 2;

    private final Workspace workspace;
    private final Reviewing reviewing;
    private final BeatReview review;
    private final Background.Slot snapping;
    private final ObjectProperty<OptionalLong> carried = new SimpleObjectProperty<>(OptionalLong.empty());

    public BeatEditing(Workspace workspace, Reviewing reviewing, BeatReview review) {
        this.workspace = workspace;
        this.reviewing = reviewing;
        this.review = review;
        snapping = workspace.background().slot();
    }

    /** See {@link Verdicts#label}. Returns whether a beat was selected. */
    public boolean relabel(AnnotationType type, boolean wholeClass) {
        return isOnBeat()
                && review.change(
                        "Label " + type.symbol(),
                        Verdicts.label(
                                type,
                                wholeClass,
                                workspace.analysis().findings().orElse(null),
                                workspace.selection().beat().orElse(null)));
    }

    public boolean delete() {
        return isOnBeat()
                && review.change(
                        "Delete the beat",
                        Verdicts.delete(
                                workspace.analysis().findings().orElse(null),
                                workspace.selection().beat().orElse(null)));
    }

    public void restore() {
        review.change("Remove the decision", old -> Decision.NONE);
    }

    private boolean isOnBeat() {
        boolean beat =
                workspace.selection().beat().isPresent() || review.decision().corrects();
        if (!beat) {
            workspace.remark("Select a beat first.");
        }
        return beat;
    }

    /** Adds a beat at the largest wave between the selected beat and the next. */
    public void addAfterSelected() {
        workspace.session().current().filter(open -> isOnBeat()).ifPresent(open -> {
            long from = place();
            long margin = open.sample(LEAST_INTERVAL_SECONDS) + 1;
            long to = beats().filter(sample -> sample > from).min().orElse(Long.MAX_VALUE);
            snap(from + margin, Math.min(to - margin, from + open.sample(2 * FARTHEST_MOVE_SECONDS)), this::add);
        });
    }

    @Override
    public void addNear(long sample) {
        workspace
                .session()
                .current()
                .ifPresent(open ->
                        snap(sample - open.sample(SNAP_SECONDS), sample + open.sample(SNAP_SECONDS), this::add));
    }

    private void add(long sample) {
        if (isFree(sample, OptionalLong.empty())) {
            // A beat that only the detector has is confirmed where it is, so that the two stay paired.
            Comparison comparison = workspace.analysis().comparison();
            long reach = workspace.session().current().orElseThrow().sample(SNAP_SECONDS);
            workspace
                    .selection()
                    .select(comparison
                            .beats()
                            .subList(comparison.firstFrom(sample - reach), comparison.firstFrom(sample + reach))
                            .stream()
                            .mapToLong(ComparedBeat::sample)
                            .findFirst()
                            .orElse(sample));
            review.change(
                    "Add a beat",
                    Verdicts.label(
                            BeatClass.N.type(),
                            true,
                            workspace.analysis().findings().orElse(null),
                            workspace.selection().beat().orElse(null)));
        }
    }

    public void snapSelected() {
        workspace
                .session()
                .current()
                .filter(open -> isOnBeat())
                .ifPresent(open -> snap(
                        place() - open.sample(WIDE_SNAP_SECONDS),
                        place() + open.sample(WIDE_SNAP_SECONDS),
                        this::move));
    }

    /** Moves the selected beat by whole samples, without snapping. */
    public void nudge(int samples) {
        if (isOnBeat()) {
            move(place() + samples);
        }
    }

    @Override
    public void moveNear(long sample) {
        carried.set(OptionalLong.empty());
        workspace
                .session()
                .current()
                .filter(open -> isOnBeat())
                .ifPresent(open ->
                        snap(sample - open.sample(SNAP_SECONDS), sample + open.sample(SNAP_SECONDS), this::move));
    }

    private void move(long to) {
        OpenRecord open = workspace.session().current().orElseThrow();
        long origin = reviewing
                .ofOpenRecord()
                .getValue()
                .keyOf(workspace.selection().sample().orElseThrow());
        boolean annotated = workspace.selection().mark().isPresent();
        if (to == place()) {
            workspace.remark("The beat is on its peak already.");
        } else if (Math.abs(open.seconds(to - origin)) > FARTHEST_MOVE_SECONDS
                || to < 0
                || to >= open.record().length()) {
            workspace.remark("That is too far for a move; delete the beat and add another.");
        } else if (isFree(to, OptionalLong.of(place()))) {
            review.change(
                    "Move the beat",
                    old -> to == origin
                            ? old.withEdit(annotated ? null : Decision.Edit.ADD, null)
                            : old.withEdit(Decision.Edit.MOVE, to));
        }
    }

    /** Where the selected beat is now. */
    private long place() {
        return Objects.requireNonNullElse(
                review.decision().to(), workspace.selection().sample().orElseThrow());
    }

    /** The places of the record's beats as corrected so far. */
    private LongStream beats() {
        OpenRecord open = workspace.session().current().orElseThrow();
        List<Annotation> base = open.reference().hasBeats()
                ? open.reference().marks().all()
                : workspace
                        .analysis()
                        .findings()
                        .map(findings -> findings.detection().annotations(findings.threshold()))
                        .orElse(List.of());
        return Corrections.apply(base, reviewing.ofOpenRecord().getValue()).stream()
                .filter(mark -> mark.type().isBeat())
                .mapToLong(Annotation::sample);
    }

    private boolean isFree(long sample, OptionalLong except) {
        long least = workspace.session().current().orElseThrow().sample(LEAST_INTERVAL_SECONDS);
        boolean free = beats().noneMatch(other ->
                Math.abs(other - sample) < least && Math.abs(other - except.orElse(Long.MIN_VALUE / 2)) > least / 2);
        if (!free) {
            workspace.remark("There is a beat here already.");
        }
        return free;
    }

    private void snap(long first, long last, LongConsumer then) {
        OpenRecord open = workspace.session().current().orElseThrow();
        OptionalLong selected = workspace.selection().sample();
        OptionalInt lead = workspace.choices().leadProperty().get();
        snapping.run(
                "Looking for the peak",
                progress -> PeakSnap.between(
                        open.record().signal(LeadChoice.of(open.record(), lead).index()), first, last),
                peak -> {
                    if (workspace.session().current().equals(Optional.of(open))
                            && workspace.selection().sample().equals(selected)) {
                        peak.ifPresentOrElse(then, () -> workspace.remark("There is no signal here."));
                    }
                });
    }

    @Override
    public Optional<Long> placedBetween(long first, long last) {
        return reviewing.ofOpenRecord().getValue().beats().values().stream()
                .filter(entry -> entry.decision().edit() == Decision.Edit.MOVE
                        || (entry.decision().edit() == Decision.Edit.ADD
                                && isOwn(entry.target().sample())))
                .filter(entry -> RecordReviews.endOf(entry) >= first && RecordReviews.endOf(entry) <= last)
                .map(entry -> entry.target().sample())
                .findFirst();
    }

    /** Whether neither the reference nor the detector has a beat that this sample stands for. */
    private boolean isOwn(long sample) {
        Comparison comparison = workspace.analysis().comparison();
        return comparison.beats().isEmpty()
                || reviewing
                                .ofOpenRecord()
                                .getValue()
                                .keyOf(comparison
                                        .beats()
                                        .get(comparison.nearest(sample))
                                        .sample())
                        != sample;
    }

    @Override
    public void carry(OptionalLong sample) {
        carried.set(sample);
    }

    @Override
    public ObservableValue<?> changes() {
        return carried;
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        workspace
                .session()
                .current()
                .ifPresent(open -> carried.get()
                        .ifPresent(
                                sample -> pen.vertical(Ink.REVIEW, viewport.x(open.seconds(sample)), 0, paperBottom)));
    }
}
