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
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.filter.PeakSnap;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedBeat;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Adds and moves single beats. Each edit is an answer in the study; the record's files stay as they are. */
public final class BeatEditing implements BeatEditor, PaperOverlay {
    private static final double SNAP_SECONDS = 0.06;
    private static final double WIDE_SNAP_SECONDS = 0.12;
    private static final double FARTHEST_MOVE_SECONDS = 2;

    private final DetectorChoices choices;
    private final Selection selection;

    private final Notices notices;
    private final Snapshots snapshots;
    private final BeatReview review;
    private final Background.Slot snapping;
    private final ObjectProperty<OptionalLong> carried = new SimpleObjectProperty<>(OptionalLong.empty());

    public BeatEditing(
            DetectorChoices choices,
            Selection selection,
            Background background,
            Notices notices,
            Snapshots snapshots,
            BeatReview review) {
        this.choices = choices;
        this.selection = selection;

        this.notices = notices;
        this.snapshots = snapshots;
        this.review = review;
        snapping = background.slot();
    }

    /** Queues {@code action}, which gets the selected beat's sample, or its new position if it has been moved. */
    private void onBeat(LongConsumer action) {
        review.onSelected(item -> {
            if (item.found().isEmpty() && !item.answered().counts()) {
                throw new Refusal("Select a beat first.");
            }
            action.accept(item.place().map(Place::position).orElse(item.sample()));
        });
    }

    /** Adds a beat at the largest wave between the selected beat and the next. */
    public void addAfterSelected() {
        onBeat(from -> {
            long margin = opened().reach() + 1;
            long to = beatsAround(from).filter(sample -> sample > from).min().orElse(Long.MAX_VALUE);
            snap(from + margin, Math.min(to - margin, from + samples(2 * FARTHEST_MOVE_SECONDS)), this::add);
        });
    }

    @Override
    public void addNear(long sample) {
        if (snapshots.opened().isPresent()) {
            snap(sample - samples(SNAP_SECONDS), sample + samples(SNAP_SECONDS), this::add);
        }
    }

    private void add(long sample) {
        if (opened().hasStretches()) {
            notices.remark("With an AF detector, an answer is about the rhythm. Choose a beat detector to add a beat.");
        } else if (isFree(sample, OptionalLong.empty())) {
            // If the detector has a beat nearby, or one was deleted there, the answer goes on that beat.
            long reach = samples(SNAP_SECONDS);
            long at = opened().items(sample - reach, sample + reach)
                    .mapToLong(Item::sample)
                    .findFirst()
                    .orElse(sample);
            try {
                List<Change> changes = itemChanges().changes(Choice.beat("N"), at);
                selection.select(at);
                review.record(
                        "Add a beat",
                        changes,
                        "Added a normal beat. S, V, F or P changes its type, and " + Keyboard.name("Backspace")
                                + " takes it back.");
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
                || to >= opened().record().length()) {
            notices.remark("That is too far for a move; delete the beat and add another.");
        } else if (isFree(to, OptionalLong.of(at))) {
            review.record("Move the beat", List.of(itemChanges().move(selected, to)), "");
        }
    }

    private ReviewedRecord opened() {
        return snapshots.opened().orElseThrow();
    }

    private ItemChanges itemChanges() {
        return review.itemChanges(opened(), Origin.Given.SINGLY);
    }

    private long samples(double seconds) {
        return Math.round(seconds * opened().record().rateHz());
    }

    /** Returns the places of the reviewed beats near a sample, with a margin for those that were moved. */
    private LongStream beatsAround(long sample) {
        long margin = samples(4 * FARTHEST_MOVE_SECONDS);
        return opened().beats(sample - margin, sample + margin).stream()
                .filter(ReviewedBeat::isBeat)
                .mapToLong(ReviewedBeat::sample);
    }

    private boolean isFree(long sample, OptionalLong except) {
        long reach = opened().reach();
        boolean free = beatsAround(sample)
                .noneMatch(other -> Math.abs(other - sample) <= reach
                        && Math.abs(other - except.orElse(Long.MIN_VALUE / 2)) > reach / 2);
        if (!free) {
            notices.remark("There is a beat here already.");
        }
        return free;
    }

    private void snap(long first, long last, LongConsumer then) {
        EcgRecord record = opened().record();
        OptionalLong selected = selection.sample();
        OptionalInt lead = choices.leadProperty().get();
        snapping.runAwaited(
                "Looking for the peak",
                progress -> PeakSnap.between(
                        record.signal(LeadChoice.of(record, lead).index()), first, last),
                peak -> {
                    if (opened().record().path().equals(record.path())
                            && selection.sample().equals(selected)) {
                        peak.ifPresentOrElse(then, () -> notices.remark("There is no signal here."));
                    }
                });
    }

    @Override
    public Optional<Long> placedBetween(long first, long last) {
        return snapshots.opened().stream()
                .flatMap(open -> open.answers().places().stream()
                        .filter(place -> place.position() >= first && place.position() <= last)
                        .filter(place -> place.position() != place.sample() || open.standsAlone(place)))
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
        carried.get()
                .ifPresent(sample -> pen.vertical(
                        Ink.REVIEW, viewport.x(sample / opened().record().rateHz()), 0, paperBottom));
    }
}
