package org.beatbench.signal.study.reviewed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.Periods;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Resolver;
import org.jspecify.annotations.Nullable;

/** What a record shows by the detector, by the reference and as reviewed. Each is worked out when first needed. */
public final class Sides {
    private final AnalysedRecord analysed;
    private final Lazy<Summary> reference;
    private final Lazy<Summary> unreviewed;
    private final Lazy<List<ReviewedBeat>> beats;
    private final Lazy<Summary> reviewed;

    /** {@code earlier} are the sides of the same analysis under other answers, if they are at hand. */
    Sides(AnalysedRecord analysed, Supplier<Placement> answers, @Nullable Sides earlier) {
        this.analysed = analysed;
        reference = earlier != null ? earlier.reference : new Lazy<>(() -> Summary.of(analysed.byReference()));
        unreviewed = earlier != null
                ? earlier.unreviewed
                : new Lazy<>(() -> ReviewedLabelling.summary(
                        base(analysed, Resolver.resolve(List.of(), "", BeatRow.unknown(analysed.identity())), false)));
        beats = new Lazy<>(() -> base(analysed, answers.get(), false).beats());
        reviewed = new Lazy<>(() -> answers.get().isEmpty()
                ? unreviewed.get()
                : Summary.of(new ReviewedLabelling(base(analysed, answers.get(), false))
                        .of(
                                beats.get(),
                                Periods.of(unreviewed.get().events(EventKind.PAUSE).stream()
                                        .map(pause -> new Periods.Period(pause.from(), pause.to()))))));
    }

    /** Returns the side that the answers are laid over: the detector or, where none could run, the reference. */
    static Overlay base(AnalysedRecord analysed, Placement answers, boolean hidden) {
        boolean ran = analysed.detection().hasRun();
        Labelling known = analysed.byReference();
        return new Overlay(
                analysed,
                answers,
                ran
                        ? analysed.byDetector()
                        : analysed.survey()
                                .fibrillation()
                                .map(known::orFibrillation)
                                .orElse(known),
                ran,
                hidden);
    }

    /** Returns the detector's summary. Where it could not run, that is the AF detector's, if one could. */
    public Optional<Summary> detector() {
        return analysed.detection().hasRun()
                ? Optional.of(unreviewed.get())
                : analysed.survey()
                        .fibrillation()
                        .map(found -> Summary.of(analysed.byReference()
                                .onlyFibrillation(found, reference.get().pulse().unreadable())));
    }

    public Optional<Summary> reference() {
        return analysed.reference().hasBeats()
                        || !analysed.reference().rhythms().isEmpty()
                ? Optional.of(reference.get())
                : Optional.empty();
    }

    /** Returns the reviewed summary as it would be without any answer. */
    public Summary unreviewed() {
        return unreviewed.get();
    }

    public Summary reviewed() {
        return reviewed.get();
    }

    /** Returns the beats behind the reviewed summary, with the places that were answered as holding none. */
    public List<ReviewedBeat> beats() {
        return beats.get();
    }
}
