package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.resolve.Train;

/** A record's findings with its reference and its review. */
public record Audited(Findings findings, Reference reference, Reviewed review) {
    public static Audited of(Findings findings, Reference reference, Reviews all, String reader) {
        return new Audited(findings, reference, Resolver.resolve(all, reader, Train.of(findings, reference)));
    }

    /** Joins findings with their review, and reads the reference from their record. */
    public static Audited of(Findings findings, Reviews all, String reader) {
        return of(findings, Reference.of(findings.detection().record()), all, reader);
    }

    public EcgRecord record() {
        return findings.detection().record();
    }

    /** Whether the detector judges the rhythm, so that answers are about its episodes. */
    public boolean isRhythmic() {
        return findings.detection().isRhythmic();
    }

    /** Returns the beat of the findings at exactly this sample. */
    public Optional<ComparedBeat> beatAt(long sample) {
        int index = findings.comparison().firstFrom(sample);
        return index < findings.beats().size() && findings.beats().get(index).sample() == sample
                ? Optional.of(findings.beats().get(index))
                : Optional.empty();
    }

    /**
     * Returns the sample by which the review knows a beat of the findings. It differs only for an AF detector, whose
     * beats lie where they were found and not at the reference's marks.
     */
    public long reviewedSample(long sample) {
        return isRhythmic()
                ? beatAt(sample)
                        .map(ComparedBeat::reference)
                        .map(Annotation::sample)
                        .orElse(sample)
                : sample;
    }

    public Optional<Place> placeAt(long sample) {
        return review.places().isEmpty() ? Optional.empty() : review.at(reviewedSample(sample));
    }

    /** Whether no beat of the findings stands for a place, as for one that a reviewer added. */
    public boolean standsAlone(Place place) {
        int nearest = findings.comparison().nearest(place.sample());
        return nearest < 0 || !placeAt(findings.beats().get(nearest).sample()).equals(Optional.of(place));
    }

    /** Returns the answer that counts for a beat or, under an AF detector, for the interval before it. */
    public Optional<LoggedAnswer> answerOn(ComparedBeat beat) {
        return isRhythmic()
                ? review.spanAt(Stretch.intervalOf(findings, beat.detection())).map(Span::said)
                : review.onBeat(beat.sample(), placeAt(beat.sample()).orElse(null));
    }

    /** Whether anyone has answered for a beat or, under an AF detector, for all of its stretch. */
    public boolean isAnswered(ComparedBeat beat) {
        return isAnswered(beat, said -> true);
    }

    /** As {@link #isAnswered(ComparedBeat)}, but only the reader's own answers count. */
    public boolean isAnsweredByReader(ComparedBeat beat) {
        return isAnswered(beat, said -> said.reviewer().equals(review.reader()));
    }

    private boolean isAnswered(ComparedBeat beat, Predicate<LoggedAnswer> whose) {
        Predicate<LoggedAnswer> counts = whose.and(said -> settles(said.answer(), beat));
        if (review.isEmpty() || !isRhythmic()) {
            return answerOn(beat).filter(counts).isPresent();
        }
        return Stretch.around(findings, beat)
                .isCoveredBy(sample ->
                        review.spanAt(sample).map(Span::said).filter(counts).isPresent());
    }

    /**
     * Whether an answer decides a beat. Saying only that there is a beat, as a move does, leaves a classifier's label
     * open.
     */
    private boolean settles(Answer answer, ComparedBeat beat) {
        return answer.isSettled()
                && (answer.kind() != Answer.Kind.PRESENT
                        || !beat.detected()
                        || findings.detection().detector() instanceof BeatFinder);
    }

    /** Counts the verdicts on beats that name no label; 0 under an AF detector, which does not judge beats. */
    public long unsettled() {
        return isRhythmic()
                ? 0
                : review.places().values().stream()
                        .filter(place -> place.answer()
                                .filter(answer -> !answer.isSettled())
                                .isPresent())
                        .count();
    }

    /** As {@link #answerOn}, but under an AF detector the first answer on any part of the beat's stretch. */
    public Optional<LoggedAnswer> answerWithin(ComparedBeat beat) {
        if (!isRhythmic() || review.isEmpty()) {
            return answerOn(beat);
        }
        Stretch stretch = Stretch.around(findings, beat);
        for (ComparedBeat member : findings.beats().subList(stretch.first(), stretch.last() + 1)) {
            Optional<LoggedAnswer> answer = answerOn(member);
            if (answer.isPresent()) {
                return answer;
            }
        }
        return Optional.empty();
    }

    public boolean needsAnswer(ComparedBeat beat) {
        return !review.isEmpty()
                && answerOn(beat).filter(said -> !said.answer().isSettled()).isPresent();
    }

    /**
     * Returns the label that the reference shows for a beat, written as in {@link Origin}; empty if there is no
     * reference.
     */
    public String referenceLabel(long sample) {
        if (isRhythmic()) {
            return beatAt(sample)
                    .flatMap(beat -> Rhythm.at(reference.rhythms(), Stretch.intervalOf(findings, beat.detection())))
                    .map(Rhythm::text)
                    .orElse("");
        }
        return reference.hasBeats()
                ? reference.beatNear(sample, 0).map(Annotation::symbol).orElse(Origin.NONE)
                : "";
    }

    /**
     * Returns the label that the detector shows for a beat, written as in {@link Origin}; empty if none has run or the
     * beat has no score.
     */
    public String detectorLabel(long sample) {
        Detection detection = findings.detection();
        ComparedBeat beat = beatAt(sample).orElse(null);
        BeatClass label = beat == null ? null : findings.label(beat);
        if (beat == null || label == null) {
            return detection.hasRun() && !isRhythmic() ? Origin.NONE : "";
        }
        if (detection.detector() instanceof BeatFinder) {
            return Origin.BEAT;
        }
        if (Float.isNaN(findings.score(beat))) {
            return "";
        }
        if (isRhythmic()) {
            return label == BeatClass.N ? Rhythm.SINUS : Rhythm.AF;
        }
        if (findings.isPaced(beat)) {
            return AnnotationType.PACED.symbol();
        }
        return label != BeatClass.N && BeatWords.isTwoWay(detection.detector()) ? Origin.ABNORMAL : label.name();
    }

    /** Whether the answer on a beat bears out the reference. */
    public boolean isReferenceRight(ComparedBeat beat) {
        return answerOn(beat)
                .map(LoggedAnswer::answer)
                .filter(answer ->
                        answer.kind() == Answer.Kind.AS_REFERENCE || answer.agreesWith(referenceLabel(beat.sample())))
                .isPresent();
    }

    /** Whether the answer on a beat bears out this detector, at this threshold. */
    public boolean isDetectorRight(ComparedBeat beat) {
        return answerOn(beat)
                .map(LoggedAnswer::answer)
                .filter(answer -> bearsOutDetector(answer, beat.sample()))
                .isPresent();
    }

    /**
     * Whether an answer agrees with the detector's label at a sample. The detector itself maps the answer's type to a
     * class, since detectors differ in which types they take for normal.
     */
    public boolean bearsOutDetector(Answer answer, long sample) {
        String shown = detectorLabel(sample);
        if (answer.kind() == Answer.Kind.BEAT
                && findings.detection().model().isPresent()
                && !shown.isEmpty()
                && !isRhythmic()) {
            Optional<BeatClass> right = AnnotationType.beat(answer.label())
                    .flatMap(findings.detection().detector()::expected);
            return right.isPresent() && right.equals(beatAt(sample).map(findings::label));
        }
        // Saying only that there is a beat does not confirm a classifier's label.
        return answer.agreesWith(shown) && (answer.kind() != Answer.Kind.PRESENT || shown.equals(Origin.BEAT));
    }

    /**
     * Whether a beat belongs in the queue: an error, or without a reference a flagged beat. For AF, only the first of a
     * stretch does.
     */
    public boolean isSuspect(ComparedBeat beat) {
        if (isRhythmic()) {
            return Stretch.opensSuspect(findings, beat);
        }
        return reference.hasBeats() ? findings.outcome(beat).isError() : findings.flagged(beat);
    }

    /** Returns a line for each reviewer on what they say at a sample, with the answer that counts first. */
    public List<String> lines(long sample) {
        return lines(sample, reviewer -> true);
    }

    /** As {@link #lines(long)}, but only for some of the reviewers. */
    public List<String> lines(long sample, Predicate<String> reviewers) {
        Map<String, List<String>> parts = new LinkedHashMap<>();
        Optional<Place> place = placeAt(sample);
        Stream.concat(
                        beatAt(sample).flatMap(this::answerOn).stream(),
                        place.stream().flatMap(known -> known.answers().stream()))
                .distinct()
                .forEach(said -> parts.computeIfAbsent(said.reviewer(), name -> new ArrayList<>())
                        .add(AnswerWords.phrase(
                                said.answer(), said.entry().target().isSpan())));
        place.stream()
                .flatMap(known -> known.entries().stream())
                .filter(entry -> !AnswerWords.remarks(entry.decision()).isEmpty())
                .forEach(entry -> parts.computeIfAbsent(entry.reviewer(), name -> new ArrayList<>())
                        .add(AnswerWords.remarks(entry.decision())));
        return parts.entrySet().stream()
                .filter(said -> reviewers.test(said.getKey()))
                .map(said -> said.getKey() + ": " + String.join("; ", said.getValue()))
                .toList();
    }
}
