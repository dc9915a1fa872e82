package org.beatbench.signal.tuning.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;

/** Runs classifiers on the same beats of one record after another, and keeps only their counts. */
public final class ModelTrials {
    private static final class Entrant {
        private final BeatClassifier classifier;
        private final TimedEngine engine;
        private final Confusion counts = new Confusion();
        private long beats;
        private boolean shared;

        Entrant(BeatClassifier classifier, Engine engine) {
            this.classifier = classifier;
            this.engine = new TimedEngine(engine);
        }
    }

    private final Setup setup;
    private final Function<Detector, Threshold> thresholds;
    private final List<Entrant> entrants;
    private final List<String> failures = new ArrayList<>();

    /** Prepares the trials. The beats, lead, engine and noise come from {@code setup}; its detector is not used. */
    public ModelTrials(List<BeatClassifier> classifiers, Setup setup, Function<Detector, Threshold> thresholds) {
        this.setup = setup;
        this.thresholds = thresholds;
        entrants = classifiers.stream()
                .map(classifier -> new Entrant(classifier, classifier.engineFor(setup.engine())))
                .toList();
    }

    /**
     * Runs the classifiers on one more record. One that needs a signal skips a record that has none, and a user's model
     * skips one that lacks its leads.
     */
    public void add(EcgRecord record, Progress progress) {
        List<Entrant> able = entrants.stream()
                .filter(entrant -> setup.with(entrant.classifier).canRun(record))
                .toList();
        if (able.isEmpty()) {
            return;
        }
        Reference reference = Reference.of(record);

        Detection beats = setup.with(able.get(0).classifier).allPositions(record, progress.part(0, able.size() + 1));
        for (Entrant entrant : able) {
            Findings findings;
            try {
                findings = beats.classifiedBy(
                                entrant.classifier,
                                entrant.engine,
                                progress.part(able.indexOf(entrant) + 1, able.size() + 1))
                        .against(reference, thresholds.apply(entrant.classifier));
            } catch (CancellationException cancelled) {
                throw cancelled;
            } catch (RuntimeException failure) {
                if (isPlugin(entrant.classifier)) {
                    failures.add(entrant.classifier.id() + " is not measured on " + record.name() + ": "
                            + BadInputException.messageOf(failure));
                } else if (entrant.classifier.cardHash().isEmpty() || !(failure instanceof BadInputException)) {
                    throw failure;
                }
                continue;
            }
            findings.beats().forEach(beat -> count(findings, beat, entrant.counts));
            entrant.beats += beats.samples().length;
            entrant.shared |= Patients.of(List.of(findings)).shapedModel();
        }
    }

    /**
     * Counts one beat. Missed and false beats are left out: they are the beat finder's errors, and the same for all
     * classifiers.
     */
    private static void count(Findings findings, ComparedBeat beat, Confusion counts) {
        Annotation mark = beat.reference();
        BeatClass right = findings.detection().isRhythmic()
                ? beat.expected()
                : mark == null
                        ? null
                        : ClassMapping.DE_CHAZAL
                                .classOf(mark.type())
                                .filter(kind -> kind != BeatClass.Q)
                                .orElse(null);
        if (right != null && beat.detected()) {
            counts.add(
                    right == BeatClass.N ? BeatClass.N : BeatClass.Q,
                    findings.flagged(beat) ? BeatClass.Q : BeatClass.N);
        }
    }

    private static boolean isPlugin(BeatClassifier classifier) {
        return !Objects.equals(classifier.getClass().getClassLoader(), ModelTrials.class.getClassLoader());
    }

    /** Returns a message for each record on which a user's plugin failed. The other classifiers were still measured. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    public List<ModelResult> modelResults() {
        return entrants.stream()
                .map(entrant -> new ModelResult(
                        entrant.classifier,
                        entrant.counts.copy(),
                        entrant.engine.totalMicros() / entrant.beats,
                        entrant.shared))
                .toList();
    }

    /**
     * Returns the beats that another classifier labels differently. Against a two-way one, only flagged or not is
     * compared.
     */
    public static List<FoundBeat> disagreements(Findings findings, Detection other, Threshold choice) {
        float threshold = other.threshold(choice);
        boolean twoWay = Stream.of(findings.detection(), other)
                .anyMatch(one -> Vocabulary.classesOf(one.detector()).size() == 2);
        return FoundBeat.where(List.of(findings), (own, beat) -> {
            BeatClass theirs = beat.detected() ? other.scores().label(beat.detection(), threshold) : null;
            return theirs != null
                    && (twoWay ? own.flagged(beat) == (theirs == BeatClass.N) : own.label(beat) != theirs);
        });
    }
}
