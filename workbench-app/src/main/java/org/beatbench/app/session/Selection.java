package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.Target;

/** The one selected place in the open record. It is a sample, so it outlasts a change of detector or threshold. */
public final class Selection {

    private final RecordSession session;
    private final Analysis analysis;
    private final ObjectProperty<OptionalLong> sample = new SimpleObjectProperty<>(OptionalLong.empty());
    private final List<LongConsumer> revealers = new ArrayList<>();

    private Supplier<LongStream> neighbours = LongStream::empty;
    private LongPredicate inSight = at -> true;

    public Selection(RecordSession session, Analysis analysis) {
        this.session = session;
        this.analysis = analysis;
        session.currentProperty().addListener((changed, old, now) -> sample.set(OptionalLong.empty()));
        analysis.shownFindings().addListener((changed, old, now) -> now.ifPresent(found -> keepBeat()));
    }

    /**
     * Moves the selection to the matching beat of new findings. Without a reference, each beat finder and lead puts a
     * beat at a slightly different sample, as does an AF detector.
     */
    private void keepBeat() {
        if (beat().isEmpty()) {
            sample().ifPresent(this::pickNear);
        }
    }

    /** Selects the beat that EC57 would match with this sample, or else the sample itself. */
    private void pickNear(long at) {
        Comparison comparison = analysis.comparison();
        int nearest = comparison.nearest(at);
        long beat = nearest < 0 ? at : comparison.beats().get(nearest).sample();
        pick(
                session.current()
                                .filter(open -> Math.abs(open.seconds(beat - at)) <= Comparison.SAME_BEAT_SECONDS)
                                .isPresent()
                        ? beat
                        : at);
    }

    /** As {@link #select(Path, long)}, but snaps to the matching beat, since another finder may have placed it. */
    public void selectNear(Path record, long at) {
        session.show(record, opened -> {
            pickNear(at);
            sample().ifPresent(this::select);
        });
    }

    public ReadOnlyObjectProperty<OptionalLong> sampleProperty() {
        return sample;
    }

    public OptionalLong sample() {
        return sample.get();
    }

    /** Runs {@code update} now, and whenever the record, its findings or the selection change. */
    public void follow(Runnable update) {
        Follow.now(update, session.currentProperty(), analysis.shownFindings(), sample);
    }

    /** Sets what gives the samples of the open record that are likely to be selected next. */
    public void setNeighbours(Supplier<LongStream> likely) {
        neighbours = likely;
    }

    /** Returns the beats that are likely to be selected next, so that their views can be prepared. */
    public Stream<ComparedBeat> neighbours() {
        return neighbours.get().mapToObj(this::beatAt).flatMap(Optional::stream);
    }

    public void clear() {
        sample.set(OptionalLong.empty());
    }

    /** Registers a callback that scrolls a selected sample into view. */
    public void onReveal(LongConsumer revealer) {
        revealers.add(revealer);
    }

    /** Sets the test of whether a sample is in view. */
    public void setSight(LongPredicate test) {
        inSight = test;
    }

    public boolean isInSight() {
        return sample().stream().allMatch(inSight);
    }

    /** Returns whether the selection was in view, and scrolls to it if it was not. */
    public boolean requireInSight() {
        boolean seen = isInSight();
        if (!seen) {
            select(sample().orElseThrow());
        }
        return seen;
    }

    /** Selects a sample without scrolling, for when the user is already pointing at it. */
    public void pick(long at) {
        sample.set(OptionalLong.of(at));
    }

    /** Selects a sample and shows it. */
    public void select(long at) {
        pick(at);
        revealers.forEach(revealer -> revealer.accept(at));
    }

    public void select(FoundBeat beat) {
        select(beat.record().path(), beat.sample());
    }

    /** Returns the selected beat's index in a list, or -1 if it is not there. */
    public int indexIn(List<FoundBeat> beats) {
        return sample().isPresent() || analysis.hasStrips() ? indexOf(sample().orElse(0), beats) : -1;
    }

    /**
     * Returns the index in a list of the open record's beat at a sample, or of the open strip, or -1. The list may come
     * from other findings than those shown.
     */
    public int indexOf(long at, List<FoundBeat> beats) {
        Optional<Path> path = session.current().map(OpenRecord::path);
        // A long list is mostly of one record and in time order.
        int likely = Sorted.firstFrom(beats, FoundBeat::sample, (double) at);
        return IntStream.concat(
                        IntStream.range(likely, Math.min(beats.size(), likely + 1)), IntStream.range(0, beats.size()))
                .filter(i -> (analysis.hasStrips() || beats.get(i).sample() == at)
                        && path.equals(Optional.of(beats.get(i).record().path())))
                .findFirst()
                .orElse(-1);
    }

    /** Selects the beat that a step's target is about, if its record is open or among {@code others}. */
    public void select(RecordIdentity record, Target target, List<AnalysedRecord> others) {
        Stream.concat(session.current().map(OpenRecord::unanalysed).stream(), others.stream())
                .filter(known -> known.identity().matches(record))
                .map(known -> known.record().path())
                .findFirst()
                // A stretch begins at the beat before its first.
                .ifPresent(path -> session.show(
                        path,
                        opened -> selectNear(
                                path,
                                target.isSpan()
                                        ? next(target.sample(), 1, beat -> true).orElse(target.sample())
                                        : target.sample())));
    }

    /** Opens a listed record if need be, and selects a sample in it. */
    public void select(Path record, long at) {
        if (session.current().filter(open -> open.path().equals(record)).isEmpty()) {
            // A key pressed while the record opens must not act on the beat that is being left.
            sample.set(OptionalLong.empty());
        }
        session.show(record, opened -> select(at));
    }

    /** The selected beat; empty if nothing, or a mark that is no beat, is selected. */
    public Optional<ComparedBeat> beat() {
        return sample().isPresent() ? beatAt(sample().getAsLong()) : Optional.empty();
    }

    private Optional<ComparedBeat> beatAt(long at) {
        Comparison comparison = analysis.comparison();
        return comparison.beats().subList(comparison.firstFrom(at), comparison.firstFrom(at + 1)).stream()
                .findFirst();
    }

    /** Returns the sample of the nearest wanted beat after {@code from}, or before it if {@code direction} is -1. */
    public OptionalLong next(long from, int direction, Predicate<ComparedBeat> wanted) {
        Comparison comparison = analysis.comparison();
        int start = direction > 0 ? comparison.firstFrom(from + 1) : comparison.firstFrom(from) - 1;
        for (int index = start; index >= 0 && index < comparison.beats().size(); index += direction) {
            if (wanted.test(comparison.beats().get(index))) {
                return OptionalLong.of(comparison.beats().get(index).sample());
            }
        }
        return OptionalLong.empty();
    }
}
