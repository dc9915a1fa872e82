package org.beatbench.signal.study.reviewed;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.PackedMarks;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.ComparedBeats;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Answer;

/**
 * A record's findings judged against its reviewed reference, without the ambiguous items. A beat called an artefact
 * stays in with its reference label: a device meets artefacts too.
 *
 * @param leftOut the judged beats that were left out as ambiguous
 * @param corrected the answers that changed what the reference says of an item, or added or deleted a beat
 * @param notScored the beats that an answer made something that this detector is not scored on
 */
public record Rejudged(Findings findings, long leftOut, long corrected, long notScored) {
    static Rejudged of(ReviewedRecord review, Overlay reference) {
        Findings before = review.findings();
        if (review.answers().isEmpty()) {
            return new Rejudged(before, 0, 0, 0);
        }
        Detector detector = before.detection().detector();
        List<ReviewedBeat> beats = review.hasStretches() ? List.of() : reference.beats();
        int[] answered = new int[beats.size()];
        long[] answeredAt = new long[beats.size()];
        int count = 0;
        long corrected = 0;
        for (int index = 0; index < beats.size(); index++) {
            ReviewedBeat beat = beats.get(index);
            corrected += beat.isCorrected() ? 1 : 0;
            if (beat.said() != null && beat.isBeat()) {
                answered[count] = index;
                answeredAt[count++] = beat.sample();
            }
        }
        int answers = count;
        Reference known = review.reference();
        List<Annotation> marks = PackedMarks.inTime(Stream.concat(
                known.marks().all().stream().filter(mark -> !mark.type().isBeat()),
                new ReviewedMarks(reference).ofBeats(beats)));
        Findings again = before.detection()
                .against(
                        new Reference(
                                known.annotator(),
                                new AnnotationSet(marks, List.of()),
                                review.answers().rhythms(known.rhythms()),
                                List.of()),
                        new Threshold.Fixed(before.threshold()));
        int[] rows = new int[before.detection().samples().length];
        IntStream.range(0, before.beats().size())
                .filter(row -> before.beats().get(row).detected())
                .forEach(row -> rows[before.beats().get(row).detection()] = row);
        AtomicLong leftOut = new AtomicLong();
        AtomicLong notScored = new AtomicLong();
        List<ComparedBeat> judged = ComparedBeats.judgedAgain(again.beats(), beat -> {
            Annotation mark = review.hasStretches() ? null : beat.reference();
            int next = Sorted.firstWhere(answers, index -> answeredAt[index] >= beat.sample());
            ReviewedBeat own = mark != null && next < answers && answeredAt[next] == mark.sample()
                    ? beats.get(answered[next])
                    : null;
            BeatLabel said = own != null
                    ? own.answered()
                    : mark == null ? review.item(rows[beat.detection()]).answered() : BeatLabel.UNKNOWN;
            Annotation old = own == null ? null : own.before();
            // A beat that the reference lacks was scored as a false one.
            boolean wasScored =
                    own != null && (old == null || detector.expected(old.type()).isPresent());
            boolean typed = own != null && review.analysed().vocabulary() != Vocabulary.BEATS;
            BeatClass right = beat.expected();
            boolean counts = beat.judged();
            if (said == BeatLabel.AMBIGUOUS) {
                leftOut.addAndGet(counts || wasScored ? 1 : 0);
                counts = false;
            } else if (typed && said == BeatLabel.ABNORMAL) {
                right = Stream.of(again.label(beat), right)
                        .filter(kind -> kind != null && kind != BeatClass.N)
                        .findFirst()
                        .orElse(BeatClass.Q);
                counts = true;
            } else if (typed && (counts ? said == BeatLabel.UNTYPED && old == null : wasScored)) {
                notScored.incrementAndGet();
                counts = false;
            }
            return new ComparedBeat(beat.sample(), beat.reference(), beat.detection(), counts ? right : null, counts);
        });
        return new Rejudged(
                new Findings(
                        before.detection(),
                        new Comparison(judged, again.comparison().rhythms()),
                        before.threshold()),
                leftOut.get(),
                review.hasStretches() ? correctedSpans(review) : corrected,
                notScored.get());
    }

    /** Judges a strip by its answer. One that is answered as noisy counts as no, as one that is labelled so does. */
    static Rejudged ofStrip(Item item) {
        WholeStrip strip = item.strip().orElseThrow();
        Meaning said = Meaning.of(item.answered());
        if (!item.isAnswered() || !strip.isLabelled()) {
            return new Rejudged(strip.findings(), 0, 0, 0);
        }
        boolean corrected =
                said != Meaning.NONE && (said == Meaning.YES) != (strip.label().meaning() == Meaning.YES);
        return new Rejudged(
                strip.with(new StripLabels.Label(strip.label().text(), said)),
                said == Meaning.NONE ? 1 : 0,
                corrected ? 1 : 0,
                0);
    }

    private static long correctedSpans(ReviewedRecord review) {
        Comparison beats = review.findings().comparison();
        return review.answers().spans().stream()
                .filter(span -> span.answer().kind() == Answer.Kind.RHYTHM
                        && IntStream.range(beats.firstFrom(span.from() + 1), beats.firstFrom(span.to() + 1))
                                .anyMatch(row -> !review.item(row).isReferenceRight()))
                .map(span -> span.said().entry())
                .distinct()
                .count();
    }
}
