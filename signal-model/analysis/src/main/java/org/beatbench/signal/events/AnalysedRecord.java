package org.beatbench.signal.events;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/**
 * A record with all that is said of it before any review: its reference, a detector's findings and the survey. It is
 * immutable, and equal only to itself.
 */
public final class AnalysedRecord {
    /** What stays the same at any threshold and with any hints. */
    private record Basis(
            Findings plain,
            Reference reference,
            RecordIdentity identity,
            Survey survey,
            Optional<Setup> setup,
            Labelling byReference,
            Lazy<LeadQuality> quality,
            Map<Hints, Findings> lastClassified,
            Optional<Supplier<AnalysedRecord>> inside,
            long end) {}

    private final Basis basis;
    private final Findings findings;
    private final FrozenHints hints;
    private final Vocabulary vocabulary;
    private final Lazy<Labelling> byDetector;
    private final Lazy<NavigableSet<Long>> kept;
    private final Lazy<long[]> paired = new Lazy<>(this::pair);

    private AnalysedRecord(Basis basis, Findings findings, FrozenHints hints) {
        this.basis = basis;
        this.findings = findings;
        this.hints = hints;
        vocabulary = Vocabulary.of(findings.detection().detector());
        kept = new Lazy<>(hints::kept);
        byDetector = new Lazy<>(() -> isStrip() ? byReference() : Labelling.of(findings, survey()));
    }

    /** Joins findings with their reference. Without {@code setup}, they cannot be classified again. */
    public static AnalysedRecord of(Findings findings, Reference reference, Survey survey, Optional<Setup> setup) {
        return of(findings, reference, survey, setup, List.of());
    }

    /** As the other, with the first of {@code known} that can as the judge of the lead's quality. */
    public static AnalysedRecord of(
            Findings findings, Reference reference, Survey survey, Optional<Setup> setup, List<Detector> known) {
        return of(
                findings,
                reference,
                Labelling.of(findings.detection().record(), reference),
                survey,
                setup,
                known,
                Long.MAX_VALUE);
    }

    /**
     * Returns the record with a detection of its first {@code length} samples, to look at while the rest is analysed.
     * Nothing is said of the later beats.
     */
    public AnalysedRecord withFirst(long length, Detection detection) {
        List<Annotation> marks = reference().marks().all();
        List<Annotation> early = marks.subList(0, Sorted.firstFrom(marks, Annotation::sample, (double) length));
        List<ComparedBeat> first = detection
                .against(
                        new Reference(
                                reference().annotator(),
                                new AnnotationSet(early, List.of()),
                                reference().rhythms(),
                                List.of()),
                        Threshold.CARD)
                .beats();
        List<ComparedBeat> later = findings.beats()
                .subList(
                        findings.comparison().firstFrom(length),
                        findings.beats().size());
        List<ComparedBeat> beats = LazyList.of(first.size() + later.size(), index -> {
            if (index < first.size()) {
                return first.get(index);
            }
            ComparedBeat beat = later.get(index - first.size());
            return new ComparedBeat(beat.sample(), beat.reference(), -1, null, false);
        });
        return of(
                new Findings(
                        detection, new Comparison(beats, reference().rhythms()), detection.threshold(Threshold.CARD)),
                reference(),
                byReference(),
                Survey.NONE,
                Optional.empty(),
                List.of(),
                length);
    }

    /** As {@link #surveyed}, for this record and its reference. */
    public AnalysedRecord with(Setup setup, Detection detection, List<Detector> known, Progress progress) {
        return surveyed(setup, detection, reference(), byReference(), known, progress);
    }

    /** Whether the detector has run on all of the record, or else only on its first part. */
    public boolean isComplete() {
        return basis.end == Long.MAX_VALUE;
    }

    /** Returns the sample up to which the detector has run; far past the end if it has run on all. */
    public long end() {
        return Math.min(basis.end, Long.MAX_VALUE / 2);
    }

    /** Returns how many of the findings' beats lie where the detector has run. */
    public int beatsCovered() {
        return findings.comparison().firstFrom(basis.end);
    }

    /** Returns the detector's label for a place where it has no beat. */
    public BeatLabel labelWithoutBeat(long sample) {
        return detection().hasRun() && sample < basis.end ? BeatLabel.NO_BEAT : BeatLabel.UNKNOWN;
    }

    /** The detector has run up to the sample {@code end}. */
    private static AnalysedRecord of(
            Findings findings,
            Reference reference,
            Labelling byReference,
            Survey survey,
            Optional<Setup> setup,
            List<Detector> known,
            long end) {
        Detection detection = findings.detection();
        EcgRecord record = detection.record();
        Lazy<LeadQuality> quality = new Lazy<>(() -> detection
                .input()
                .screening()
                .map(done -> new LeadQuality(done.poor(), done.unreadable()))
                .or(() -> known.stream()
                        .flatMap(detector -> detector instanceof BeatClassifier classifier && detection.lead() >= 0
                                ? classifier.screener().stream()
                                : Stream.empty())
                        .findFirst()
                        .map(judge -> setup.map(own -> own.quality(record, detection.lead(), judge, Progress.NONE))
                                .orElseGet(() -> judge.quality(detection.signal(), Progress.NONE))))
                .orElse(LeadQuality.GOOD));
        return new AnalysedRecord(
                new Basis(
                        findings,
                        reference,
                        RecordIdentity.of(record),
                        survey,
                        setup,
                        byReference,
                        quality,
                        new ConcurrentHashMap<>(),
                        Optional.empty(),
                        end),
                findings,
                FrozenHints.NONE);
    }

    /**
     * Returns a record that is judged as one strip. Thousands of these are held at once, so the analysis of its beats
     * is made again if memory has run short.
     */
    public static AnalysedRecord ofStrip(Findings strip, Setup setup, Supplier<AnalysedRecord> beats) {
        EcgRecord record = strip.detection().record();
        return new AnalysedRecord(
                new Basis(
                        strip,
                        Reference.NONE,
                        RecordIdentity.of(record),
                        Survey.NONE,
                        Optional.of(setup),
                        Labelling.of(record, Reference.NONE),
                        new Lazy<>(() -> LeadQuality.GOOD),
                        Map.of(),
                        Optional.of(Lazy.softly(beats)),
                        Long.MAX_VALUE),
                strip,
                FrozenHints.NONE);
    }

    public boolean isStrip() {
        return vocabulary == Vocabulary.STRIPS;
    }

    /** Returns the analysis of the beats within a strip, which may run the detector; for any other record, this one. */
    public AnalysedRecord inside() {
        return basis.inside
                .map(beats -> beats.get()
                        .at(
                                detection().model().isPresent()
                                        ? new Threshold.Fixed(findings.threshold())
                                        : Threshold.CARD))
                .orElse(this);
    }

    /** Compares a detection with the reference, and makes no survey. */
    public static AnalysedRecord of(Detection detection, Reference reference) {
        return of(detection.against(reference, Threshold.CARD), reference, Survey.NONE, Optional.empty());
    }

    /** Compares what a setup detected with the reference, and looks for AF with the first of {@code known} that can. */
    public static AnalysedRecord surveyed(
            Setup setup, Detection detection, Reference reference, List<Detector> known, Progress progress) {
        return surveyed(setup, detection, reference, Labelling.of(detection.record(), reference), known, progress);
    }

    private static AnalysedRecord surveyed(
            Setup setup,
            Detection detection,
            Reference reference,
            Labelling byReference,
            List<Detector> known,
            Progress progress) {
        Findings findings = detection.against(reference, Threshold.CARD);
        return of(
                findings,
                reference,
                byReference,
                Survey.of(findings, known, setup, progress),
                Optional.of(setup),
                known,
                Long.MAX_VALUE);
    }

    public AnalysedRecord at(Threshold choice) {
        return Float.compare(detection().threshold(choice), findings.threshold()) == 0
                ? this
                : new AnalysedRecord(basis, findings.at(choice), hints);
    }

    /** Whether the detector can classify again from hints. */
    public boolean takesHints() {
        return vocabulary == Vocabulary.WITH_PACED && basis.setup.isPresent();
    }

    /** Whether the labels are those that these hints give. */
    public boolean follows(FrozenHints wanted) {
        return !takesHints() || hints.equals(wanted);
    }

    /** Returns the record as the detector classifies it with these hints. Asking twice in a row runs it once. */
    public AnalysedRecord classified(FrozenHints wanted, Progress progress) {
        if (follows(wanted)) {
            return this;
        }
        Hints thawed = wanted.thawed();
        Findings again = thawed.isEmpty() ? basis.plain : basis.lastClassified.get(thawed);
        if (again == null) {
            Detection detection = basis.plain
                    .detection()
                    .around(
                            thawed,
                            (found, classifier) -> basis.setup.orElseThrow().classify(found, classifier, progress));
            again = detection.against(reference(), Threshold.CARD);
            basis.lastClassified.clear();
            basis.lastClassified.put(thawed, again);
        }
        return new AnalysedRecord(basis, again.at(new Threshold.Fixed(findings.threshold())), wanted);
    }

    /** Whether a beat in this range was an answered suspect when the record was classified again. */
    public boolean wasQueued(long first, long last) {
        return !kept.get().isEmpty()
                && !kept.get().subSet(first, true, last, true).isEmpty();
    }

    public Findings findings() {
        return findings;
    }

    public Detection detection() {
        return findings.detection();
    }

    public EcgRecord record() {
        return detection().record();
    }

    public RecordIdentity identity() {
        return basis.identity;
    }

    public Reference reference() {
        return basis.reference;
    }

    public Survey survey() {
        return basis.survey.following(findings);
    }

    /**
     * Returns how well the analysed lead can be read, whether or not the detector heeded that. The first call may judge
     * the whole lead.
     */
    public LeadQuality quality() {
        return basis.quality.get();
    }

    public Optional<Noise> noise() {
        return basis.setup.flatMap(Setup::noise);
    }

    /** Returns the file from which the detector's labels were read, if they were. */
    public Optional<Path> sourceFile() {
        return detection().detector() instanceof LabelSource source ? source.fileOf(record()) : Optional.empty();
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** Returns the detector's label for a beat of the findings. */
    public BeatLabel label(ComparedBeat beat) {
        BeatClass kind = findings.label(beat);
        return kind == null ? labelWithoutBeat(beat.sample()) : vocabulary.label(kind, findings.score(beat));
    }

    /**
     * Returns for each of the detector's beats the sample of the reference's beat that it is paired with, or else its
     * own.
     */
    public long[] pairedSamples() {
        return paired.get();
    }

    private long[] pair() {
        long[] samples = detection().samples().clone();
        for (ComparedBeat beat : findings.beats()) {
            Annotation mark = beat.reference();
            if (mark != null && beat.detected()) {
                samples[beat.detection()] = mark.sample();
            }
        }
        return samples;
    }

    public Labelling byReference() {
        return basis.byReference;
    }

    public Labelling byDetector() {
        return byDetector.get();
    }
}
