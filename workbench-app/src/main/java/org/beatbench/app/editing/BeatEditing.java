package org.beatbench.app.editing;

import java.util.List;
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
import org.beatbench.signal.detect.LeadChoice;
import org.beatbench.signal.filter.PeakSnap;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.answering.Answering;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.answering.Refusal;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Place;

/** Adds and moves single beats. Each edit is an answer in the study; the record's files stay as they are. */
public final class BeatEditing implements BeatEditor, StripOverlay {
    private static final double SNAP_SECONDS = 0.06;
    private static final double WIDE_SNAP_SECONDS = 0.12;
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

    /** Calls {@code action} in its turn, with where the selected beat lies after any move. */
    private void onBeat(LongConsumer action) {
        workspace
                .turns()
                .take(() -> review.forKey().ifPresent(selected -> {
                    Optional<Place> place = selected.audited().placeAt(selected.sample());
                    if (selected.beat().isPresent()
                            || place.flatMap(Place::answer)
                                    .filter(Answer::isBeat)
                                    .isPresent()) {
                        action.accept(place.map(Place::position).orElse(selected.sample()));
                    } else {
                        workspace.remark("Select a beat first.");
                    }
                }));
    }

    /** Adds a beat at the largest wave between the selected beat and the next. */
    public void addAfterSelected() {
        onBeat(from -> {
            long margin = audited().review().train().reach() + 1;
            long to = beats().filter(sample -> sample > from).min().orElse(Long.MAX_VALUE);
            snap(from + margin, Math.min(to - margin, from + samples(2 * FARTHEST_MOVE_SECONDS)), this::add);
        });
    }

    @Override
    public void addNear(long sample) {
        if (workspace.session().current().isPresent()) {
            snap(sample - samples(SNAP_SECONDS), sample + samples(SNAP_SECONDS), this::add);
        }
    }

    private void add(long sample) {
        if (audited().isRhythmic()) {
            workspace.remark(
                    "With an AF detector, an answer is about the rhythm. Choose a beat detector to add a beat.");
        } else if (isFree(sample, OptionalLong.empty())) {
            // A beat that the detector has, or that was deleted, is answered where it is.
            Comparison comparison = workspace.analysis().comparison();
            long reach = samples(SNAP_SECONDS);
            long at = comparison
                    .beats()
                    .subList(comparison.firstFrom(sample - reach), comparison.firstFrom(sample + reach))
                    .stream()
                    .mapToLong(ComparedBeat::sample)
                    .findFirst()
                    .orElse(sample);
            try {
                reviewing.record("Add a beat", answering().changes(Choice.beat("N"), at));
                workspace.selection().select(at);
                workspace.remark("Added a normal beat. S, V, F or P changes its type, and Backspace takes it back.");
            } catch (Refusal refusal) {
                workspace.remark(String.valueOf(refusal.getMessage()));
            }
        }
    }

    public void snapSelected() {
        onBeat(at -> snap(at - samples(WIDE_SNAP_SECONDS), at + samples(WIDE_SNAP_SECONDS), to -> move(at, to)));
    }

    /** Moves the selected beat by whole samples, without snapping. */
    public void nudge(int samples) {
        onBeat(at -> move(at, at + samples));
    }

    @Override
    public void moveNear(long sample) {
        carried.set(OptionalLong.empty());
        onBeat(at -> snap(sample - samples(SNAP_SECONDS), sample + samples(SNAP_SECONDS), to -> move(at, to)));
    }

    private void move(long at, long to) {
        long selected = workspace.selection().sample().orElseThrow();
        if (to == at) {
            workspace.remark("The beat is on its peak already.");
        } else if (Math.abs(to - selected) > samples(FARTHEST_MOVE_SECONDS)
                || to < 0
                || to >= audited().record().length()) {
            workspace.remark("That is too far for a move; delete the beat and add another.");
        } else if (isFree(to, OptionalLong.of(at))) {
            reviewing.record("Move the beat", List.of(answering().move(selected, to)));
        }
    }

    private Audited audited() {
        return reviewing.ofOpenRecord().getValue().orElseThrow();
    }

    private Answering answering() {
        return new Answering(audited(), reviewing.now(), Origin.Given.SINGLY);
    }

    private long samples(double seconds) {
        return workspace.session().current().orElseThrow().sample(seconds);
    }

    /** The places of the record's beats as reviewed so far. */
    private LongStream beats() {
        return audited().review().beats().stream().mapToLong(beat -> beat.mark().sample());
    }

    private boolean isFree(long sample, OptionalLong except) {
        long reach = audited().review().train().reach();
        boolean free = beats().noneMatch(other ->
                Math.abs(other - sample) <= reach && Math.abs(other - except.orElse(Long.MIN_VALUE / 2)) > reach / 2);
        if (!free) {
            workspace.remark("There is a beat here already.");
        }
        return free;
    }

    private void snap(long first, long last, LongConsumer then) {
        OpenRecord open = workspace.session().current().orElseThrow();
        OptionalLong selected = workspace.selection().sample();
        OptionalInt lead = workspace.choices().leadProperty().get();
        snapping.runAwaited(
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
        return reviewing.ofOpenRecord().getValue().stream()
                .flatMap(audited -> audited.review().places().values().stream()
                        .filter(place -> place.position() >= first && place.position() <= last)
                        .filter(place -> place.position() != place.sample() || audited.standsAlone(place)))
                .map(Place::sample)
                .findFirst();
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
