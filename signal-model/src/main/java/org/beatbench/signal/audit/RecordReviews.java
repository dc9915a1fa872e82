package org.beatbench.signal.audit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;

/**
 * The standing decisions on one record, laid over its beats. A decision on a found beat still applies when another
 * setting finds that beat a few samples away.
 */
public final class RecordReviews {
    public static final RecordReviews NONE = new RecordReviews(List.of(), List.of(), 1);
    /** Half the window in which EC57 pairs two beats. */
    private static final double REACH_SECONDS = 0.075;

    private final NavigableMap<Long, Entry> beats = new TreeMap<>();
    /** The decisions that are on none of the reference's marks. */
    private final NavigableMap<Long, Entry> loose = new TreeMap<>();

    private final List<Entry> spans;
    private final long reach;
    private final boolean ofRhythm;

    private RecordReviews(RecordReviews other) {
        beats.putAll(other.beats);
        loose.putAll(other.loose);
        spans = other.spans;
        reach = other.reach;
        ofRhythm = true;
    }

    /** These decisions as an audit of the findings sees them: for AF, a beat's verdict is that of its rhythm span. */
    public RecordReviews about(Findings findings) {
        return findings.detection().isRhythmic() && !ofRhythm ? new RecordReviews(this) : this;
    }

    /** The rhythm span that holds the interval which ends at a sample; of several, the latest decided. */
    public Optional<Entry> rhythmBefore(long sample) {
        return spansAt(sample - 1)
                .filter(span -> span.target().kind() == Target.Kind.RHYTHM)
                .max(Comparator.comparing(Entry::time));
    }

    /** Whether a span's label holds: it was marked by hand, or the verdict sides with the detector that gave it. */
    public static boolean labelHolds(Entry span) {
        return span.decision().verdict() == null || span.decision().verdict() == Verdict.DETECTOR;
    }

    /** {@code entries} hold one decision a target, and {@code marks} are the reference's. */
    public RecordReviews(List<Entry> entries, List<Annotation> marks, double rateHz) {
        ofRhythm = false;
        reach = Math.round(REACH_SECONDS * rateHz);
        spans = entries.stream()
                .filter(entry -> entry.target().kind() != Target.Kind.BEAT)
                .toList();
        entries.stream()
                .filter(entry -> entry.target().kind() == Target.Kind.BEAT)
                .forEach(entry -> {
                    long sample = entry.target().sample();
                    beats.put(sample, entry);
                    int index = Sorted.firstFrom(marks, Annotation::sample, (double) sample);
                    if (index == marks.size() || marks.get(index).sample() != sample) {
                        loose.put(sample, entry);
                    }
                });
    }

    /** The decisions on beats and other marks, by sample. */
    public NavigableMap<Long, Entry> beats() {
        return Collections.unmodifiableNavigableMap(beats);
    }

    public List<Entry> spans() {
        return spans;
    }

    public static long endOf(Entry span) {
        return Objects.requireNonNullElse(span.decision().to(), span.target().sample());
    }

    /** The decision on the beat or mark at a sample. */
    public Optional<Entry> on(long sample) {
        return beats.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(beats.get(sample))
                        .or(() -> loose.subMap(sample - reach, true, sample + reach, true).values().stream()
                                .min(Comparator.comparingLong(
                                        entry -> Math.abs(entry.target().sample() - sample))));
    }

    public Decision decision(long sample) {
        Decision own = on(sample).map(Entry::decision).orElse(Decision.NONE);
        if (!ofRhythm) {
            return own;
        }
        Decision plain = own.withVerdict(null, "", "").withEdit(null, null);
        return rhythmBefore(sample)
                .map(Entry::decision)
                .map(span ->
                        plain.withVerdict(span.verdict(), span.verdict() == null ? span.label() : "", span.detector()))
                .orElse(plain);
    }

    /** The sample under which a decision on this place is kept. */
    public long keyOf(long sample) {
        return on(sample).map(entry -> entry.target().sample()).orElse(sample);
    }

    /** The spans that hold a sample. */
    public Stream<Entry> spansAt(long sample) {
        return spans.stream().filter(span -> span.target().sample() <= sample && sample < endOf(span));
    }

    boolean isAmbiguous(long sample) {
        return decision(sample).verdict() == Verdict.AMBIGUOUS
                || (!spans.isEmpty()
                        && spansAt(sample).anyMatch(span -> span.target().kind() == Target.Kind.AMBIGUOUS));
    }
}
