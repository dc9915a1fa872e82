package org.beatbench.signal.findings;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.filter.Signals;

/**
 * What is looked for in every record, whichever detector is chosen: atrial fibrillation, and missing samples.
 *
 * @param rhythm an AF detector's findings; empty if none could run
 * @param seen whether that detector's model was shaped by this patient
 * @param gaps those of the analysed lead or, after a screening, all that cannot be read
 */
public record Survey(Optional<Findings> rhythm, boolean seen, Periods gaps) {
    public static final Survey NONE = new Survey(Optional.empty(), false, Periods.NONE);

    /** Runs the first AF detector among {@code known} on the findings' beats, or on the reference's if no detector has run. */
    public static Survey of(Findings findings, List<Detector> known, Engine engine, Progress progress) {
        Detection detection = findings.detection();
        Optional<RhythmClassifier> classifier = known.stream()
                .filter(RhythmClassifier.class::isInstance)
                .map(RhythmClassifier.class::cast)
                .findFirst();
        Optional<Detection> rhythm = Optional.empty();
        if (classifier.isPresent() && !detection.isRhythmic()) {
            Setup setup =
                    new Setup(classifier.get(), BeatSource.REFERENCE, OptionalInt.empty(), engine, Optional.empty());
            if (detection.hasRun()) {
                rhythm = Optional.of(detection.classifiedBy(
                        classifier.get(), classifier.get().engineFor(engine), progress));
            } else if (!findings.beats().isEmpty() && setup.canRun(detection.record())) {
                rhythm = Optional.of(setup.run(detection.record(), progress));
            }
        }
        return new Survey(
                        rhythm.map(found -> found.against(Reference.NONE, Threshold.CARD)),
                        rhythm.flatMap(Detection::model)
                                .filter(model -> Exposure.of(model, detection.record()) != Exposure.UNSEEN)
                                .isPresent(),
                        detection
                                .input()
                                .screening()
                                .map(Screening::unreadable)
                                .orElseGet(() -> Signals.gaps(
                                        detection.signal(),
                                        0,
                                        detection.signal().length())))
                .following(findings);
    }

    /** An AF detector that is the chosen one speaks for itself, at its present threshold. */
    public Survey following(Findings findings) {
        return findings.detection().isRhythmic() ? new Survey(Optional.of(findings), seen, gaps) : this;
    }

    /** Empty where AF was not assessed, as in a record of too few beats. */
    public Optional<Periods> fibrillation() {
        return rhythm.filter(found -> found.beats().stream().anyMatch(beat -> !Float.isNaN(found.score(beat))))
                .map(found -> Periods.of(Episodes.of(found.detection(), found.threshold()).stream()
                                .map(episode -> new Periods.Period(episode.from(), episode.to())))
                        .minus(gaps));
    }
}
