package org.beatbench.signal.detect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Comparison;

/**
 * What one detector found in one record, before any threshold.
 *
 * @param signal the lead as the detector got it, with any added noise
 *
 * @param engine the engine that ran the model; empty if there is no model
 * @param samples the beats' positions, rising
 */
public record Detection(
        EcgRecord record,
        Detector detector,
        int lead,
        Signal signal,
        BeatSource beats,
        String engine,
        long[] samples,
        BeatScores scores,
        List<String> notices) {
    /** For a record on which no detector has run. */
    public static Detection none(EcgRecord record) {
        return new Detection(
                record,
                NoDetector.INSTANCE,
                -1,
                Signal.of(record.rateHz(), new float[0]),
                BeatSource.REFERENCE,
                "",
                new long[0],
                BeatScores.fixed(List.of()),
                List.of());
    }

    public boolean hasRun() {
        return detector != NoDetector.INSTANCE;
    }

    /** The beat finder's id, or the annotation file's ending with its dot. */
    public String beatSource() {
        return beats instanceof BeatSource.Annotated file
                ? "." + file.annotator()
                : ((BeatSource.Found) beats).finder().id();
    }

    public Optional<ModelFacts> model() {
        return detector instanceof BeatClassifier classifier ? Optional.of(classifier.model()) : Optional.empty();
    }

    /** Fails for a detector that a board cannot run. */
    public Probe probe() {
        return (detector instanceof BeatClassifier classifier
                        ? classifier.probe(signal, samples)
                        : Optional.<Probe>empty())
                .orElseThrow(() -> new SettingException(
                        detector.id() + " has no int8 model for a board to run; choose a classifier"));
    }

    /** The same beats, scored by a classifier. */
    public Detection classifiedBy(BeatClassifier classifier, Engine on, Progress progress) {
        on.unavailable().ifPresent(why -> {
            throw new BadInputException(why);
        });
        return new Detection(
                record,
                classifier,
                lead,
                signal,
                beats,
                on.id(),
                samples,
                classifier.score(signal, samples, on, progress),
                notices);
    }

    /** The number that a choice means here. Where no threshold can be fitted, the card's stands in. */
    public float threshold(Threshold choice) {
        if (choice instanceof Threshold.Fixed fixed) {
            return fixed.value();
        }
        float card = model().map(ModelFacts::threshold).orElse(0f);
        return choice == Threshold.Named.RECORD
                ? (float) scores.recordThreshold().orElse(card)
                : card;
    }

    public Findings against(Reference reference, Threshold choice) {
        return new Findings(
                this,
                Comparison.of(reference, samples, record.rateHz(), record.length(), detector::expected),
                threshold(choice));
    }

    /** The beats as WFDB annotations, each labelled with its class. */
    public List<Annotation> annotations(float threshold) {
        Map<BeatClass, AnnotationType> types = new EnumMap<>(BeatClass.class);
        return IntStream.range(0, samples.length)
                .mapToObj(beat -> Annotation.of(
                        samples[beat], types.computeIfAbsent(scores.label(beat, threshold), BeatClass::type)))
                .toList();
    }
}
