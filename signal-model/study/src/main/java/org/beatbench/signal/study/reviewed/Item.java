package org.beatbench.signal.study.reviewed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;

/**
 * What is judged, a beat, a stretch or a whole strip, with what the reference, the detector and the reviewers say of
 * it. An item that is hidden says nothing of the first two.
 */
public abstract sealed class Item permits BeatItem, StretchItem, StripItem {
    final ReviewedRecord review;
    final long sample;

    /** The item's index among the beats of the findings; -1 for a place where neither side has a beat. */
    final int index;

    Item(ReviewedRecord review, int index, long sample) {
        this.review = review;
        this.index = index;
        this.sample = sample;
    }

    public ReviewedRecord review() {
        return review;
    }

    public long sample() {
        return sample;
    }

    /** Whether it is the same place, whatever has been answered in between. */
    public boolean isAt(Item other) {
        return sample == other.sample
                && review.record().path().equals(other.review.record().path());
    }

    /** Returns the handle that lists keep, which outlasts an answer. */
    public Optional<FoundBeat> found() {
        return index < 0 ? Optional.empty() : Optional.of(new FoundBeat(review.findings(), index));
    }

    Optional<ComparedBeat> beat() {
        return index < 0
                ? Optional.empty()
                : Optional.of(review.findings().beats().get(index));
    }

    private Optional<ComparedBeat> shown() {
        return isHidden() ? Optional.empty() : beat();
    }

    /** Returns the beats that an answer on the item covers, if it is more than one beat. */
    public Optional<Stretch> stretch() {
        return Optional.empty();
    }

    /** Returns the strip, if the item is the whole record. */
    public Optional<WholeStrip> strip() {
        return WholeStrip.of(review.findings());
    }

    /** Whether its beat is the one that stands for the item in a list. */
    public boolean opens() {
        return true;
    }

    public abstract boolean isHidden();

    /** Whether the detector may be wrong here: it differs from the reference or, without one, raises a flag. */
    public abstract boolean isSuspect();

    /** Returns the answer that counts. */
    public abstract Optional<LoggedAnswer> said();

    abstract boolean isAnswered(Predicate<LoggedAnswer> whose);

    /** Returns the sample at which a span covers the item. */
    abstract long position();

    /** Returns the reference's label as the log writes it, in the words of {@link Origin}; empty if it has none. */
    public abstract String referenceLabel();

    /** Returns the sample by which the answers know the item's beat, which is the reference's if that has it. */
    public long key() {
        return review.reference().hasBeats()
                ? beat().map(ComparedBeat::reference).map(Annotation::sample).orElse(sample)
                : sample;
    }

    /** Returns the answers, tags and notes on the item's beat. */
    public Optional<Place> place() {
        return review.answers().at(key());
    }

    public BeatLabel detector() {
        return shown().map(review.analysed()::label).orElse(BeatLabel.UNKNOWN);
    }

    public Outcome outcome() {
        return shown().map(review.findings()::outcome).orElse(Outcome.NOT_JUDGED);
    }

    public float score() {
        return shown().map(review.findings()::score).orElse(Float.NaN);
    }

    public boolean isFlagged() {
        return shown().filter(review.findings()::flagged).isPresent();
    }

    /** Returns the reference's mark here, a beat's rather than any other. */
    public Optional<Annotation> mark() {
        return isHidden()
                ? Optional.empty()
                : beat().map(ComparedBeat::reference)
                        .or(() -> review.answers().beatRow().loneMarksAt(sample).stream()
                                .findFirst());
    }

    /** Returns the beat's label before the review: the reference's if that has the beat, and else the detector's. */
    public BeatLabel given() {
        return mark().map(Annotation::type)
                .filter(AnnotationType::isBeat)
                .map(BeatLabel::of)
                .orElseGet(this::detector);
    }

    public BeatLabel answered() {
        return said().map(known -> known.answer().meaning()).orElse(BeatLabel.UNKNOWN);
    }

    /** Returns the answer that counts, if it is the reader's. */
    public Optional<LoggedAnswer> own() {
        return said().filter(known -> known.reviewer().equals(review.reader()));
    }

    public boolean isAnswered() {
        return isAnswered(known -> true);
    }

    public boolean isAnsweredByReader() {
        return isAnswered(known -> Readers.isOwn(known.reviewer(), review.reader()));
    }

    /** Whether reviewers differ on it, whether or not that is settled. */
    public abstract boolean isDisputed();

    /** Whether they differ, and nobody has settled that. */
    public abstract boolean isConflict();

    /** Returns the reviewers' own answers that differ on it, by name. */
    public List<LoggedAnswer> differing() {
        return Stream.concat(
                        place().filter(Place::isDisputed).stream()
                                .flatMap(place -> place.answers().stream())
                                .filter(said -> !said.isFinal()),
                        review.answers()
                                .differing(
                                        position(),
                                        stretch()
                                                .map(around -> Stretch.intervalOf(review.findings(), around.last()))
                                                .orElse(position())))
                .sorted(Comparator.comparing(LoggedAnswer::reviewer))
                .toList();
    }

    /** Whether its answer is a verdict of version 1 that names no label. */
    public boolean needsAnswer() {
        return said().filter(known -> !known.answer().isSettled()).isPresent();
    }

    /** Whether the queue holds it. A suspect that was answered at a new classification stays there. */
    public boolean isQueued() {
        return isSuspect()
                || ((review.analysed().wasQueued(sample - review.reach(), sample + review.reach())
                                || (review.answers().hasUnsettled() && needsAnswer()))
                        && opens());
    }

    /** Returns the detector's label as the log writes it; empty if none has run or the beat has no score. */
    public String detectorLabel() {
        BeatLabel label =
                beat().map(review.analysed()::label).orElse(review.analysed().labelWithoutBeat(sample));
        return switch (label) {
            case UNKNOWN, UNSCORED -> "";
            case NO_BEAT -> Origin.NONE;
            case UNTYPED -> Origin.BEAT;
            case ABNORMAL -> Origin.ABNORMAL;
            case AF -> Rhythm.AF;
            case NOT_AF -> Rhythm.SINUS;
            case YES -> Origin.YES;
            case NO -> Origin.NO;
            default -> label.type().symbol();
        };
    }

    public boolean isReferenceRight() {
        return !isHidden()
                && said().filter(known -> known.answer().agreesWith(referenceLabel()))
                        .isPresent();
    }

    /** Whether the answer bears out this detector, at this threshold. */
    public boolean isDetectorRight() {
        return !isHidden()
                && said().filter(known -> bearsOutDetector(known.answer())).isPresent();
    }

    /**
     * Whether an answer agrees with the detector's label. The detector itself maps the answer's type to a class, since
     * detectors differ in which types they take for normal.
     */
    public boolean bearsOutDetector(Answer answer) {
        String shown = detectorLabel();
        Detection detection = review.findings().detection();
        if (answer.type().isPresent() && detection.model().isPresent() && !shown.isEmpty()) {
            Optional<BeatClass> right = answer.type().flatMap(detection.detector()::expected);
            return right.isPresent() && right.equals(beat().map(review.findings()::label));
        }
        // Saying only that there is a beat does not confirm a classifier's label.
        return answer.agreesWith(shown) && (answer.saysWhatItIs() || shown.equals(Origin.BEAT));
    }

    /** Returns what the review makes of the item, taken as a suspect. */
    public Judgement judgement() {
        return isAnswered() ? judgementHere() : Judgement.UNANSWERED;
    }

    /** Judges by the answer that counts at the item's own beat. */
    Judgement judgementHere() {
        Answer answer =
                said().map(LoggedAnswer::answer).filter(Answer::isSettled).orElse(null);
        if (answer == null) {
            return Judgement.UNANSWERED;
        }
        if (bearsOutDetector(answer)) {
            return Judgement.REFERENCE_WRONG;
        }
        if (answer.meaning() == BeatLabel.ARTEFACT
                || answer.noisy()
                || review.answers()
                        .spanAt(position())
                        .filter(span -> span.episode() == EventKind.UNREADABLE)
                        .isPresent()) {
            return Judgement.NOISE;
        }
        return answer.kind() == Answer.Kind.AMBIGUOUS ? Judgement.AMBIGUOUS : Judgement.DETECTOR_WRONG;
    }

    public ItemWords words() {
        return new ItemWords(this);
    }
}
