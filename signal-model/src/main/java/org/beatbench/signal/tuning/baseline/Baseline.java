package org.beatbench.signal.tuning.baseline;

import java.util.Collections;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.engine.Engine;

/**
 * What a detector is held against. It gets the same beats, lead and noise, and keeps its own threshold.
 *
 * @param beats matter only for a beat finder, whose parameters they hold
 */
public record Baseline(String name, Detector detector, BeatSource beats, Threshold threshold) {
    public static Baseline of(String name, Detector detector) {
        return new Baseline(
                name,
                detector,
                detector instanceof BeatFinder ? BeatSource.Found.by(detector) : BeatSource.REFERENCE,
                Threshold.CARD);
    }

    /** Whether the two detectors' labels can be judged in the same way. */
    public boolean isLike(Detector other) {
        Vocabulary own = Vocabulary.of(detector);
        Vocabulary theirs = Vocabulary.of(other);
        return own == theirs
                || (own != Vocabulary.RHYTHM
                        && theirs != Vocabulary.RHYTHM
                        && own != Vocabulary.BEATS
                        && (theirs != Vocabulary.BEATS || detector instanceof LabelSource));
    }

    public void requireLike(Detector other) {
        if (!isLike(other)) {
            throw new SettingException(name + " " + task(Vocabulary.of(detector)) + ", and " + other.id() + " "
                    + task(Vocabulary.of(other)) + ", so they cannot be compared");
        }
    }

    private static String task(Vocabulary words) {
        return words == Vocabulary.RHYTHM ? "detects AF" : words == Vocabulary.BEATS ? "finds beats" : "labels beats";
    }

    /** Runs the baseline on what another detector was given. */
    public Findings beside(Detection other, Reference reference, Engine engine, Progress progress) {
        Detection own;
        if (detector instanceof LabelSource source) {
            source.prepare(other.record(), progress);
            own = source.read(other.record(), other.beats(), any -> other);
        } else if (detector instanceof BeatClassifier classifier) {
            if (classifier.needsSignal() && other.lead() < 0) {
                throw new BadInputException(other.record().path(), "there is no signal for " + name);
            }
            Detection plain = new Detection(
                    other.record(),
                    detector,
                    other.lead(),
                    other.input().with(Hints.NONE),
                    other.beats(),
                    "",
                    other.scores(),
                    List.of());
            own = detector.equals(other.detector()) && other.input().hints().isEmpty()
                    ? other
                    : plain.classifiedBy(classifier, classifier.engineFor(engine), progress);
        } else {
            BeatSource.Found found = (BeatSource.Found) beats;
            long[] samples = found.finder().find(other.signal(), found.values(), progress);
            own = new Detection(
                    other.record(),
                    detector,
                    other.lead(),
                    other.input().at(samples),
                    beats,
                    "",
                    BeatScores.fixed(Collections.nCopies(samples.length, BeatClass.N)),
                    List.of());
        }
        return own.against(reference, threshold);
    }
}
