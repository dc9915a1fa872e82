package org.beatbench.signal.tuning.baseline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.strips.audit.StripCache;

/**
 * What a detector is held against. It gets the same beats, lead and noise, and keeps its own threshold and screening.
 *
 * @param beats its own, which count only if both sides find beats and do so with different finders or parameters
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

    private static boolean differ(BeatSource.Found one, BeatSource.Found other) {
        return !one.finder().id().equals(other.finder().id())
                || one.finder().parameters().stream()
                        .anyMatch(parameter -> parameter.in(one.values()) != parameter.in(other.values()));
    }

    /** Returns the reasons not to trust what the baseline found beside a detector with this setup. */
    public List<String> doubts(Findings own, Setup setup) {
        return Stream.concat(
                        setup.noise().filter(any -> detector instanceof LabelSource).stream()
                                .map(any -> "the labels of " + name
                                        + " were made elsewhere, so the noise is added for the new detector alone"),
                        own.detection().doubts().stream())
                .toList();
    }

    /** Runs the baseline on a record that another detector has analysed, as beats or, with an audit, as one strip. */
    public AnalysedRecord beside(
            AnalysedRecord other, Setup setup, Optional<StripAudit> audit, List<Detector> known, Progress progress) {
        if (audit.isPresent()) {
            return audit.get()
                    .analyse(
                            new Setup(
                                    detector,
                                    beats instanceof BeatSource.Found ? beats : setup.beats(),
                                    setup.lead(),
                                    setup.engine(),
                                    setup.noise()),
                            other.record(),
                            known,
                            StripCache.NONE)
                    .at(threshold);
        }
        requireLike(other.detection().detector());
        return AnalysedRecord.of(
                beside(other.detection(), other.reference(), setup, progress),
                other.reference(),
                Survey.NONE,
                Optional.empty());
    }

    /** Returns how the baseline finds its own beats, if its finder or its screening is not the other detector's. */
    private Optional<BeatSource.Found> ownFinding(Detection other, Setup setup) {
        Optional<BeatSource.Found> theirs =
                other.beats() instanceof BeatSource.Found found ? Optional.of(found) : Optional.empty();
        if (beats instanceof BeatSource.Found found
                && (detector instanceof BeatFinder
                        || theirs.filter(one -> differ(found, one)).isPresent())) {
            return Optional.of(found);
        }
        return theirs.filter(any -> !setup.with(detector)
                .screener()
                .equals(setup.with(other.detector()).screener()));
    }

    /** Runs the baseline on what another detector was given, by the setup that gave it. */
    private Findings beside(Detection other, Reference reference, Setup setup, Progress progress) {
        Optional<BeatSource.Found> finding = ownFinding(other, setup);
        Detection own;
        if (detector instanceof LabelSource source) {
            source.prepare(other.record(), progress);
            own = source.read(other.record(), other.beats(), any -> other);
        } else if (finding.isPresent()) {
            own = new Setup(detector, finding.get(), setup.lead(), setup.engine(), setup.noise(), setup.cache())
                    .run(other.record(), progress);
        } else {
            BeatClassifier classifier = (BeatClassifier) detector;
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
                    : plain.classifiedBy(classifier, classifier.engineFor(setup.engine()), progress);
        }
        return own.against(reference, threshold);
    }
}
