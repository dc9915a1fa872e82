package org.beatbench.signal.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.PackedMarks;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.RhythmComparison;

/**
 * What one detector found in one record, before any threshold.
 *
 * @param input the leads as the detector got them, with any added noise, and the beats
 *
 * @param engine the engine that ran the model; empty if there is no model
 *
 */
public record Detection(
        EcgRecord record,
        Detector detector,
        int lead,
        LeadBeats input,
        BeatSource beats,
        String engine,
        BeatScores scores,
        List<String> notices) {
    /** Returns the empty detection of a record on which no detector has run. */
    public static Detection none(EcgRecord record) {
        return new Detection(
                record,
                NoDetector.INSTANCE,
                -1,
                LeadBeats.of(Signal.of(record.rateHz(), new float[0]), new long[0]),
                BeatSource.REFERENCE,
                "",
                BeatScores.fixed(List.of()),
                List.of());
    }

    public Signal signal() {
        return input.lead();
    }

    public long[] samples() {
        return input.samples();
    }

    /** Whether the labels are of the rhythm, and not of the beats. */
    public boolean isRhythmic() {
        return detector instanceof RhythmClassifier;
    }

    public boolean hasRun() {
        return detector != NoDetector.INSTANCE;
    }

    /** Returns the beat finder's id, or the annotation file's ending with its dot. */
    public String beatSource() {
        return beats instanceof BeatSource.Annotated file
                ? "." + file.annotator()
                : ((BeatSource.Found) beats).finder().id();
    }

    /** Returns the facts of the model that scored the beats; empty for a detector that gives no scores. */
    public Optional<ModelFacts> model() {
        return detector instanceof BeatClassifier classifier
                        && !(detector instanceof LabelSource source && !source.hasScores())
                ? Optional.of(classifier.model())
                : Optional.empty();
    }

    /** Returns the first digits of the hash of the settings in a user's own card; empty for any other detector. */
    public Optional<String> card() {
        return detector instanceof BeatClassifier classifier ? classifier.cardHash() : Optional.empty();
    }

    /**
     * Names what gave the labels, with this many digits of each hash, as in {@code model 1f3a, card 77c0, engine
     * micro}; empty without a model.
     */
    public Optional<String> provenance(int digits) {
        if (detector instanceof LabelSource source) {
            return source.provenance(digits);
        }
        return model().map(model -> "model " + model.sha256().substring(0, digits)
                + card().map(hash -> ", card " + hash.substring(0, digits)).orElse("") + ", engine " + engine);
    }

    /** Returns the reasons not to trust the scores, each naming the record or the file of results. */
    public List<String> doubts() {
        return (scores.doubts().isEmpty() ? unscored().stream() : scores.doubts().stream())
                .map(doubt -> detector instanceof LabelSource ? doubt : record.name() + ": " + doubt)
                .toList();
    }

    /** Returns a doubt if an AF detector could score no beat, or another not most of them, since that flags each. */
    private Optional<String> unscored() {
        if (model().isEmpty() || detector instanceof LabelSource) {
            return Optional.empty();
        }
        float[] all = scores.scores();
        long count = IntStream.range(0, all.length)
                .filter(beat -> Float.isNaN(all[beat]))
                .count();
        if (isRhythmic()) {
            return Optional.of("AF was not assessed, since " + Decimal.counted(all.length, "beat")
                            + (all.length == 1 ? " is" : " are") + " too few for " + detector.id())
                    .filter(any -> count == all.length);
        }
        return 2 * count > all.length
                ? Optional.of(detector.id() + " could not score " + Decimal.grouped(count) + " of "
                        + Decimal.counted(all.length, "beat") + ", and each of those counts as flagged")
                : Optional.empty();
    }

    /** Returns the notices followed by the doubts. */
    public List<String> warnings() {
        return Stream.concat(notices.stream(), doubts().stream()).toList();
    }

    /** Returns the classifier's probe for these beats, and fails for a detector that a board cannot run. */
    public Probe probe() {
        return (detector instanceof BeatClassifier classifier ? classifier.probe(input) : Optional.<Probe>empty())
                .orElseThrow(() -> new SettingException(
                        detector.id() + " has no int8 model that a board can run; choose another classifier"));
    }

    /** Returns a detection of only the first {@code count} beats, all labelled N. */
    public Detection first(int count) {
        long[] kept = Arrays.copyOf(samples(), Math.min(count, input.count()));
        return new Detection(
                record,
                detector,
                lead,
                input.at(kept),
                beats,
                "",
                BeatScores.fixed(Collections.nCopies(kept.length, BeatClass.N)),
                notices);
    }

    /** Returns a detection of the same beats, scored by a classifier on the engine {@code on}. */
    public Detection classifiedBy(BeatClassifier classifier, Engine on, Progress progress) {
        on.unavailable().ifPresent(why -> {
            throw new BadInputException(why);
        });
        return new Detection(
                record, classifier, lead, input, beats, on.id(), classifier.score(input, on, progress), notices);
    }

    /**
     * Classifies the beats again with a reviewer's hints. Hints that change no score are dropped, and the detection is
     * returned as it is if its detector follows no hints.
     */
    public Detection around(Hints hints, Engine wanted, Progress progress) {
        return around(
                hints, (found, classifier) -> found.classifiedBy(classifier, classifier.engineFor(wanted), progress));
    }

    /** As the other, with a function that does the classifying. */
    public Detection around(Hints hints, BiFunction<Detection, BeatClassifier, Detection> classifying) {
        if (!(detector instanceof BeatClassifier classifier)
                || !classifier.tellsPaced()
                || hints.equals(input.hints())) {
            return this;
        }
        Function<Hints, Detection> with = given -> classifying.apply(
                new Detection(record, detector, lead, input.with(given), beats, engine, scores, notices), classifier);
        Detection plain = input.hints().isEmpty() ? this : with.apply(Hints.NONE);
        Detection again = hints.isEmpty() ? plain : with.apply(hints);
        return Arrays.equals(plain.scores.scores(), again.scores.scores())
                        && Arrays.equals(plain.scores.flaggedAs(), again.scores.flaggedAs())
                ? plain
                : again;
    }

    /** Returns the value of a choice of threshold. If none could be fitted to the record, the card's is used. */
    public float threshold(Threshold choice) {
        if (choice instanceof Threshold.Fixed fixed) {
            return fixed.value();
        }
        float card = model().map(ModelFacts::threshold).orElse(0f);
        return choice == Threshold.Named.RECORD
                ? (float) scores.recordThreshold().orElse(card)
                : card;
    }

    /** Returns a warning if the choice asks for a fitted threshold, and the card's has to stand in for it. */
    public Optional<String> thresholdWarning(Threshold choice) {
        if (choice != Threshold.Named.RECORD
                || model().isEmpty()
                || scores.recordThreshold().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                record.name() + ": " + detector.id() + " has no threshold fitted to this record, and uses the model's, "
                        + Decimal.exactFloat(threshold(choice)));
    }

    public Findings against(Reference reference, Threshold choice) {
        return new Findings(
                this,
                isRhythmic()
                        ? RhythmComparison.of(reference, samples(), record.rateHz(), RhythmClassifier.AF)
                        : Comparison.of(reference, samples(), record.rateHz(), record.length(), detector::expected),
                threshold(choice));
    }

    /** Whether the detector takes one of its beats for paced. */
    public boolean isPaced(int beat, float threshold) {
        BeatClass kind = scores.label(beat, threshold);
        return kind == BeatClass.Q && Vocabulary.of(detector).label(kind, scores.scores()[beat]) == BeatLabel.PACED;
    }

    /** Returns the periods in which the screening sought no beats. */
    public Periods lost() {
        return input.screening().map(Screening::lost).orElse(Periods.NONE);
    }

    /**
     * Returns the beats as WFDB annotations, each labelled with its class, and the screening's marks; for AF, N beats
     * and rhythm marks.
     */
    public List<Annotation> annotations(float threshold) {
        return annotations(threshold, BeatClass.Q.type());
    }

    /** As {@link #annotations(float)}, but marks paced beats with the type {@code paced}. */
    public List<Annotation> annotations(float threshold, AnnotationType paced) {
        Map<BeatClass, AnnotationType> types = new EnumMap<>(BeatClass.class);
        return PackedMarks.inTime(Stream.of(
                        Episodes.marks(Episodes.of(this, threshold)).stream(),
                        IntStream.range(0, input.count())
                                .mapToObj(beat -> Annotation.of(
                                        samples()[beat],
                                        isPaced(beat, threshold)
                                                ? paced
                                                : types.computeIfAbsent(
                                                        isRhythmic() ? BeatClass.N : scores.label(beat, threshold),
                                                        BeatClass::type))),
                        input.screening().stream().flatMap(screening -> screening.marks().stream()))
                .flatMap(marks -> marks));
    }
}
