package org.beatbench.app.review.editing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.BeatEditor;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.filter.PeakSnap;
import org.beatbench.signal.record.file.LeadChoice;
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
public final class BeatEditing implements BeatEditor, PaperOverlay {
    private static final double SNAP_SECONDS = 0.06;
    private static final double WIDE_SNAP_SECONDS = 0.12;
    private static final double FARTHEST_MOVE_SECONDS = 2;

    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Selection selection;
    private final Background background;
    private final Notices notices;
    private final Reviewing reviewing;
    private final BeatReview review;
    private final Background.Slot snapping;
    private final ObjectProperty<OptionalLong> carried = new SimpleObjectProperty<>(OptionalLong.empty());

    public BeatEditing(
            DetectorChoices choices,
            Analysis analysis,
            Selection selection,
            Background background,
            Notices notices,
            Reviewing reviewing,
            BeatReview review) {
        this.choices = choices;
        this.analysis = analysis;
        this.selection = selection;
        this.background = background;
        this.notices = notices;
        this.reviewing = reviewing;
        this.review = review;
        snapping = background.slot();
    }

    /** Queues {@code action}, which gets the selected beat's sample, or its new position if it has been moved. */
    private void onBeat(LongConsumer action) {
        background
                .keyQueue()
                .take(() -> review.forKey().ifPresent(selected -> {
                    Optional<Place> place = selected.audited().placeAt(selected.sample());
                    if (selected.beat().isPresent()
                            || place.flatMap(Place::answer)
                                    .filter(Answer::isBeat)
                                    .isPresent()) {
                        action.accept(place.map(Place::position).orElse(selected.sample()));
                    } else {
                        notices.remark("Select a beat first.");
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
        if (analysis.open().isPresent()) {
            snap(sample - samples(SNAP_SECONDS), sample + samples(SNAP_SECONDS), this::add);
        }
    }

    private void add(long sample) {
        if (audited().isRhythmic()) {
            notices.remark("With an AF detector, an answer is about the rhythm. Choose a beat detector to add a beat.");
        } else if (isFree(sample, OptionalLong.empty())) {
            // If the detector has a beat nearby, or one was deleted there, the answer goes on that beat.
            Comparison comparison = analysis.comparison();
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
                selection.select(at);
                notices.remark("Added a normal beat. S, V, F or P changes its type, and Backspace takes it back.");
            } catch (Refusal refusal) {
                notices.remark(String.valueOf(refusal.getMessage()));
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
        long selected = selection.sample().orElseThrow();
        if (to == at) {
            notices.remark("The beat is on its peak already.");
        } else if (Math.abs(to - selected) > samples(FARTHEST_MOVE_SECONDS)
                || to < 0
                || to >= audited().record().length()) {
            notices.remark("That is too far for a move; delete the beat and add another.");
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
        return analysis.open().orElseThrow().sample(seconds);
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
            notices.remark("There is a beat here already.");
        }
        return free;
    }

    private void snap(long first, long last, LongConsumer then) {
        OpenRecord open = analysis.open().orElseThrow();
        OptionalLong selected = selection.sample();
        OptionalInt lead = choices.leadProperty().get();
        snapping.runAwaited(
                "Looking for the peak",
                progress -> PeakSnap.between(
                        open.record().signal(LeadChoice.of(open.record(), lead).index()), first, last),
                peak -> {
                    if (analysis.open().equals(Optional.of(open))
                            && selection.sample().equals(selected)) {
                        peak.ifPresentOrElse(then, () -> notices.remark("There is no signal here."));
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
        analysis.open()
                .ifPresent(open -> carried.get()
                        .ifPresent(
                                sample -> pen.vertical(Ink.REVIEW, viewport.x(open.seconds(sample)), 0, paperBottom)));
    }
}
