package org.beatbench.signal.events;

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
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.filter.Signals;

/**
 * What is looked for in every record, whichever detector is chosen: atrial fibrillation, and missing samples.
 *
 * @param rhythm an AF detector's findings; empty if none could run
 * @param seen whether that detector's model was shaped by this patient
 * @param gaps the missing samples of the analysed lead or, after a screening, all that cannot be read
 */
public record Survey(Optional<Findings> rhythm, boolean seen, Periods gaps) {
    public static final Survey NONE = new Survey(Optional.empty(), false, Periods.NONE);

    /**
     * Runs the first AF detector among {@code known} on the findings' beats, or on the reference's if no detector has
     * run.
     */
    public static Survey of(Findings findings, List<Detector> known, Setup chosen, Progress progress) {
        Detection detection = findings.detection();
        Optional<RhythmClassifier> classifier = known.stream()
                .filter(RhythmClassifier.class::isInstance)
                .map(RhythmClassifier.class::cast)
                .findFirst();
        Optional<Detection> rhythm = Optional.empty();
        if (classifier.isPresent() && !detection.isRhythmic()) {
            Setup setup = new Setup(
                    classifier.get(),
                    BeatSource.REFERENCE,
                    OptionalInt.empty(),
                    chosen.engine(),
                    Optional.empty(),
                    chosen.cache());
            if (detection.hasRun()) {
                rhythm = Optional.of(chosen.classify(detection, classifier.get(), progress));
            } else if (!findings.beats().isEmpty() && setup.canRun(detection.record())) {
                rhythm = Optional.of(setup.run(detection.record(), progress));
            }
        }
        Optional<Findings> found = rhythm.map(run -> run.against(Reference.NONE, Threshold.CARD));
        Optional<ModelFacts> model = rhythm.flatMap(Detection::model);
        boolean seen = model.isPresent() && Exposure.of(model.get(), detection.record()) != Exposure.UNSEEN;
        Periods gaps = detection
                .input()
                .screening()
                .map(Screening::unreadable)
                .orElseGet(() ->
                        Signals.gaps(detection.signal(), 0, detection.signal().length()));
        return new Survey(found, seen, gaps).following(findings);
    }

    /** Returns the survey with these findings as its rhythm, at their threshold, if they are an AF detector's. */
    public Survey following(Findings findings) {
        return findings.detection().isRhythmic() ? new Survey(Optional.of(findings), seen, gaps) : this;
    }

    /** Returns the periods of AF; empty if AF was not assessed, as in a record of too few beats. */
    public Optional<Periods> fibrillation() {
        Findings found = rhythm.orElse(null);
        if (found == null || found.beats().stream().allMatch(beat -> Float.isNaN(found.score(beat)))) {
            return Optional.empty();
        }
        Periods episodes = Periods.of(Episodes.of(found.detection(), found.threshold()).stream()
                .map(episode -> new Periods.Period(episode.from(), episode.to())));
        return Optional.of(episodes.minus(gaps));
    }
}
