package org.beatbench.signal.study.resolve;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * The beats and other marks of a record that answers are matched to. Each part is worked out when it is first needed.
 */
public final class Train {

    /** The rate that is assumed for version 1 studies, which hold none. At this rate the reach is never too long. */
    private static final double LOWEST_USUAL_RATE_HZ = 128;

    private final RecordIdentity record;
    private final @Nullable Reference reference;
    private final @Nullable Findings findings;
    private final boolean detected;
    private final Blocks blocks;
    private @Nullable List<Annotation> marks;
    private @Nullable List<Annotation> beats;
    private @Nullable List<Long> unmatched;

    private Train(RecordIdentity record, @Nullable Reference reference, @Nullable Findings findings, boolean detected) {
        this.record = record;
        this.reference = reference;
        this.findings = findings;
        this.detected = detected;
        blocks = new Blocks(reach());
    }

    Blocks blocks() {
        return blocks;
    }

    /** Uses the reference's beats, so that every detector sees the same review, or the detector's if it has none. */
    public static Train of(Findings findings, Reference reference) {
        return new Train(RecordIdentity.of(findings.detection().record()), reference, findings, !reference.hasBeats());
    }

    /** Uses the detector's beats, even where the reference has its own. */
    public static Train ofDetector(Findings findings, Reference reference) {
        return new Train(RecordIdentity.of(findings.detection().record()), reference, findings, true);
    }

    public static Train of(RecordIdentity record, Reference reference) {
        return new Train(record, reference, null, false);
    }

    /** Returns a train without beats, for a record that is not open. Its answers are matched only with each other. */
    public static Train unknown(RecordIdentity record) {
        return new Train(record, null, null, false);
    }

    public RecordIdentity record() {
        return record;
    }

    /** Returns the record's reference; null if the record is not open. */
    @Nullable
    Reference reference() {
        return reference;
    }

    /** Whether the beats are a detector's. */
    boolean isDetected() {
        return detected;
    }

    /** Returns the most samples that may lie between an answer and the beat that it is matched to. */
    public long reach() {
        return Math.round(
                Comparison.SAME_BEAT_SECONDS * (record.rateHz() > 0 ? record.rateHz() : LOWEST_USUAL_RATE_HZ));
    }

    /** Whether the rhythms are a detector's. */
    boolean hasDetectedRhythms() {
        return detected && findings != null && findings.detection().isRhythmic();
    }

    /** Returns all marks, beats included, in time order. */
    synchronized List<Annotation> marks() {
        if (marks == null) {
            List<Annotation> known =
                    reference == null ? List.of() : reference.marks().all();
            marks = detected && findings != null
                    ? Stream.concat(
                                    known.stream()
                                            .filter(mark -> !mark.type().isBeat()
                                                    && !(hasDetectedRhythms()
                                                            && mark.type().equals(AnnotationType.RHYTHM))),
                                    findings
                                            .detection()
                                            .annotations(findings.threshold(), AnnotationType.PACED)
                                            .stream())
                            .sorted(Comparator.comparingLong(Annotation::sample))
                            .toList()
                    : known;
        }
        return marks;
    }

    synchronized List<Annotation> beats() {
        if (beats == null) {
            beats = marks().stream().filter(mark -> mark.type().isBeat()).toList();
        }
        return beats;
    }

    /** The samples of the detector's beats that the train lacks. */
    synchronized List<Long> unmatched() {
        if (unmatched == null) {
            unmatched = detected || findings == null
                    ? List.of()
                    : findings.beats().stream()
                            .filter(beat -> beat.reference() == null)
                            .map(ComparedBeat::sample)
                            .toList();
        }
        return unmatched;
    }

    /** Returns the train's beat at exactly this sample. */
    public Optional<Annotation> beatAt(long sample) {
        return between(beats(), sample, sample).stream().findFirst();
    }

    /** Whether a mark that is no beat stands alone at this sample. */
    public boolean isMark(long sample) {
        return !between(marks(), sample, sample).isEmpty()
                && beatAt(sample).isEmpty()
                && Collections.binarySearch(unmatched(), sample) < 0;
    }

    List<Annotation> beatsNear(long sample) {
        return between(beats(), sample - reach(), sample + reach());
    }

    static List<Annotation> between(List<Annotation> marks, long first, long last) {
        return marks.subList(
                Sorted.firstFrom(marks, Annotation::sample, (double) first),
                Sorted.firstFrom(marks, Annotation::sample, last + 1.0));
    }
}
