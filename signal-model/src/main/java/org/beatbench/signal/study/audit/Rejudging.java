package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Span;
import org.jspecify.annotations.Nullable;

/** Judges one record's findings again, against its reviewed reference. */
final class Rejudging {
    private final Audited audited;
    private final Reviewed review;
    private final Detector detector;

    /** The answered beats by where they lie after any move. */
    private final Map<Long, Place> answered = new HashMap<>();

    /**
     * For each of the detector's beats, the sample at which the reviewer saw it: the reference's if the two were
     * paired.
     */
    private long[] shownAt = {};

    private long leftOut;
    private long corrected;
    private long notScored;

    Rejudging(Audited audited) {
        this.audited = audited;
        review = audited.review();
        detector = audited.findings().detection().detector();
    }

    Refined result() {
        Findings before = audited.findings();
        if (review.isEmpty()) {
            return new Refined(List.of(before), List.of(before), 0, 0, 0, 0);
        }
        shownAt = new long[before.detection().samples().length];
        before.beats().stream()
                .filter(ComparedBeat::detected)
                .forEach(beat -> shownAt[beat.detection()] = beat.sample());
        Reference known = audited.reference();
        Findings rejudged = before.detection()
                .against(
                        new Reference(
                                known.annotator(),
                                audited.isRhythmic() ? known.marks() : new AnnotationSet(marks(), List.of()),
                                audited.isRhythmic() ? rhythms() : known.rhythms(),
                                List.of()),
                        new Threshold.Fixed(before.threshold()));
        List<ComparedBeat> beats = new ArrayList<>(rejudged.beats().size());
        rejudged.beats().forEach(beat -> beats.add(judged(beat, rejudged.label(beat))));
        return new Refined(
                List.of(before),
                List.of(new Findings(
                        before.detection(),
                        new Comparison(beats, rejudged.comparison().rhythms()),
                        before.threshold())),
                leftOut,
                corrected,
                notScored,
                audited.unsettled());
    }

    private List<Annotation> marks() {
        List<Annotation> marks = new ArrayList<>(audited.reference().marks().all().stream()
                .filter(mark -> !mark.type().isBeat())
                .toList());
        for (Reviewed.Beat beat : review.beats()) {
            marks.add(beat.mark());
            Place place = beat.place();
            if (place != null) {
                answered.put(beat.mark().sample(), place);
                corrected += differs(beat.mark(), place.beat()) ? 1 : 0;
            }
        }
        corrected += review.places().values().stream()
                .filter(place -> place.beat() != null && !place.equals(answered.get(place.position())))
                .count();
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return marks;
    }

    /**
     * Whether a reviewed beat corrects the reference's. A class's own letter on a finer type of that class, such as S
     * on A, does not.
     */
    private static boolean differs(Annotation now, @Nullable Annotation old) {
        return old == null
                || now.sample() != old.sample()
                || !(now.type().equals(old.type())
                        || ClassMapping.EC57
                                .classOf(old.type())
                                .map(BeatClass::type)
                                .equals(Optional.of(now.type())));
    }

    private List<Rhythm> rhythms() {

        corrected = review.spans().stream()
                .filter(span -> span.answer().kind() == Answer.Kind.RHYTHM)
                .filter(span -> IntStream.range(
                                audited.findings().comparison().firstFrom(span.from() + 1),
                                audited.findings().comparison().firstFrom(span.to() + 1))
                        .mapToObj(audited.findings().beats()::get)
                        .anyMatch(beat -> !audited.isReferenceRight(beat)))
                .map(Span::said)
                .distinct()
                .count();
        return review.rhythms(audited.reference().rhythms());
    }

    private ComparedBeat judged(ComparedBeat beat, @Nullable BeatClass label) {
        Annotation mark = beat.reference();
        Place place = audited.isRhythmic()
                ? null
                : mark != null
                        ? answered.get(mark.sample())
                        : review.at(shownAt[beat.detection()]).orElse(null);
        Optional<LoggedAnswer> said =
                audited.isRhythmic() ? audited.answerOn(beat) : review.onBeat(beat.sample(), place);
        Answer.Kind kind = said.map(known -> known.answer().kind()).orElse(null);
        ComparedBeat unjudged = new ComparedBeat(beat.sample(), mark, beat.detection(), null, false);
        if (kind == Answer.Kind.AMBIGUOUS) {
            leftOut += beat.judged() || (place != null && wasScored(place)) ? 1 : 0;
            return unjudged;
        }
        if (place == null || mark == null || detector instanceof BeatFinder) {
            return beat;
        }
        if (kind == Answer.Kind.ABNORMAL) {
            BeatClass right = label != null && label != BeatClass.N
                    ? label
                    : detector.expected(mark.type())
                            .filter(type -> type != BeatClass.N)
                            .orElse(BeatClass.Q);
            return new ComparedBeat(beat.sample(), mark, beat.detection(), right, true);
        }
        if ((kind == Answer.Kind.PRESENT && place.beat() == null) || (!beat.judged() && wasScored(place))) {
            notScored++;
            return unjudged;
        }
        return beat;
    }

    /** Whether a place was scored before the review. A beat that the reference lacks is scored as a false one. */
    private boolean wasScored(Place place) {
        Annotation old = place.beat();
        return old == null || detector.expected(old.type()).isPresent();
    }
}
