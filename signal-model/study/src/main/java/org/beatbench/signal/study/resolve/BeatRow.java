package org.beatbench.signal.study.resolve;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Entry;
import org.jspecify.annotations.Nullable;

/** The beats that a record's answers are matched to: the reference's or, if it has none, the detector's. */
public final class BeatRow {
    /** The rate that is assumed for version 1 studies, which hold none. At this rate the reach is never too long. */
    private static final double LOWEST_USUAL_RATE_HZ = 128;

    private final RecordIdentity record;
    private final @Nullable Reference reference;
    private final long[] beats;
    private final List<Long> unmatched;

    private final String finding;
    private volatile @Nullable Resolved latest;

    private BeatRow(RecordIdentity record, @Nullable Reference reference, long[] beats, List<Long> unmatched) {
        this(record, reference, beats, unmatched, "");
    }

    private BeatRow(
            RecordIdentity record, @Nullable Reference reference, long[] beats, List<Long> unmatched, String finding) {
        this.finding = finding;
        this.record = record;
        this.reference = reference;
        this.beats = beats;
        this.unmatched = unmatched;
    }

    /** Returns the train of a whole strip, which has one place and takes only the answers on one finding. */
    static BeatRow ofStrip(RecordIdentity record, String finding) {
        return new BeatRow(record, null, new long[] {0}, List.of(), finding);
    }

    boolean takes(Entry entry) {
        return entry.target().finding().equals(finding);
    }

    public static BeatRow of(AnalysedRecord analysed) {
        if (analysed.isStrip()) {
            return ofStrip(
                    analysed.identity(),
                    new WholeStrip(analysed.findings()).question().id());
        }
        return analysed.reference().hasBeats()
                ? new BeatRow(
                        analysed.identity(),
                        analysed.reference(),
                        analysed.byReference().samples(),
                        analysed.findings().beats().subList(0, analysed.beatsCovered()).stream()
                                .filter(beat -> beat.reference() == null)
                                .map(ComparedBeat::sample)
                                .toList())
                : new BeatRow(
                        analysed.identity(),
                        analysed.reference(),
                        analysed.detection().samples(),
                        List.of());
    }

    public static BeatRow of(RecordIdentity record, Reference reference) {
        return new BeatRow(record, reference, reference.marks().beatSamples(), List.of());
    }

    /** Returns a train without beats, for a record that is not open. Its answers are matched only with each other. */
    public static BeatRow unknown(RecordIdentity record) {
        return new BeatRow(record, null, new long[0], List.of());
    }

    /** Resolves the entries from the state that was resolved last. */
    Resolved resolve(List<Entry> entries, String reader) {
        Resolved known = latest;
        Resolved now = (known != null && known.reader().equals(reader) ? known : Resolved.none(this, reader))
                .with(entries.toArray());
        latest = now;
        return now;
    }

    public RecordIdentity record() {
        return record;
    }

    /** Returns the record's reference; null if the record is not open. */
    @Nullable
    Reference reference() {
        return reference;
    }

    /** Returns the most samples that may lie between an answer and the beat that it is matched to. */
    public long reach() {
        return Math.round(
                Comparison.SAME_BEAT_SECONDS * (record.rateHz() > 0 ? record.rateHz() : LOWEST_USUAL_RATE_HZ));
    }

    /** The samples of the detector's beats that the train lacks. */
    List<Long> unmatched() {
        return unmatched;
    }

    boolean hasBeatAt(long sample) {
        return Arrays.binarySearch(beats, sample) >= 0;
    }

    /** Returns the reference's marks at a sample where neither side has a beat. */
    public List<Annotation> loneMarksAt(long sample) {
        if (reference == null || hasBeatAt(sample) || Collections.binarySearch(unmatched, sample) >= 0) {
            return List.of();
        }
        List<Annotation> marks = reference.marks().all();
        return marks.subList(
                Sorted.firstFrom(marks, Annotation::sample, (double) sample),
                Sorted.firstFrom(marks, Annotation::sample, sample + 1.0));
    }

    boolean isMark(long sample) {
        return !loneMarksAt(sample).isEmpty();
    }

    /** Returns the nearest beat within reach of a sample, and of two such the earlier. */
    OptionalLong nearest(long sample) {
        int beat = Sorted.nearest(beats.length, index -> (double) beats[index], (double) sample);
        return beat >= 0 && Math.abs(beats[beat] - sample) <= reach()
                ? OptionalLong.of(beats[beat])
                : OptionalLong.empty();
    }

    /** Whether it has a beat at a sample, and no other within reach. */
    boolean isAlone(long sample) {
        int beat = Arrays.binarySearch(beats, sample);
        return beat >= 0
                && (beat == 0 || beats[beat - 1] < sample - reach())
                && (beat + 1 == beats.length || beats[beat + 1] > sample + reach());
    }

    LongStream beatsNear(long sample) {
        return Arrays.stream(
                beats,
                Sorted.firstWhere(beats.length, beat -> beats[beat] >= sample - reach()),
                Sorted.firstWhere(beats.length, beat -> beats[beat] > sample + reach()));
    }
}
