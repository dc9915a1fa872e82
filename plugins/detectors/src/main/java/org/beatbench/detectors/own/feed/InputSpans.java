package org.beatbench.detectors.own.feed;

import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.LeadBeats;

/**
 * Where a model's inputs lie in a record. Input {@code i} belongs to beat {@code i}, unless each spans many beats:
 * those follow each other from the record's start, and the last reaches back so that it is full.
 *
 * @param length the values of one channel
 */
public record InputSpans(OwnSteps steps, LeadBeats beats, int length) {
    /**
     * Kachuee, Fazeli and Sarrafzadeh 2018 scale the signal in parts of ten seconds, and take 1.2 median intervals from
     * each R.
     */
    private static final double KAGGLE_SECONDS = 10;

    private static final double KAGGLE_INTERVALS = 1.2;
    private static final double NEAR_SECONDS = 10;

    public int count() {
        return switch (steps.cut()) {
            case RHYTHM -> wholeOnes(samples());
            case INTERVALS -> wholeOnes(beats.count() - 1L);
            default -> beats.count();
        };
    }

    private int wholeOnes(long values) {
        return values < length ? 0 : (int) ((values + length - 1) / length);
    }

    private long samples() {
        return (long) (beats.lead().length() * steps.rateHz() / beats.lead().rateHz());
    }

    /** Returns the input that decides a beat, or -1 if the record is too short for one. */
    public int of(int beat) {
        return Math.min(
                count() - 1,
                switch (steps.cut()) {
                    case RHYTHM -> (int) (at(beat) / length);
                    case INTERVALS -> Math.max(0, beat - 1) / length;
                    default -> beat;
                });
    }

    /** Returns the first of the beats that an input holds. */
    public int firstBeat(int span) {
        return switch (steps.cut()) {
            case RHYTHM -> beatFrom(from(span));
            case INTERVALS -> 1 + Math.min(span * length, beats.count() - 1 - length);
            default -> span;
        };
    }

    /** Returns the beat after the last one that an input holds. */
    public int endBeat(int span) {
        return switch (steps.cut()) {
            case RHYTHM -> beatFrom(from(span) + length);
            case INTERVALS -> firstBeat(span) + length;
            default -> span + 1;
        };
    }

    /** Returns a beat's sample at the model's rate. */
    long at(int beat) {
        return Math.round(beats.seconds(beat) * steps.rateHz());
    }

    private int beatFrom(long sample) {
        return Sorted.firstWhere(beats.count(), beat -> at(beat) >= sample);
    }

    /** Returns an input's first sample, at the model's rate. */
    long from(int span) {
        return switch (steps.cut()) {
            case WINDOW -> at(span) - steps.samplesBefore();
            case RHYTHM -> Math.min((long) span * length, samples() - length);
            default -> at(span);
        };
    }

    /** Returns how many samples are cut for an input. */
    long size(int span) {
        return switch (steps.cut()) {
            case R_TO_R -> Math.round(beats.intervalSeconds(span + 1) * steps.rateHz());
            case KAGGLE ->
                Math.min(
                        length,
                        Math.round(KAGGLE_INTERVALS * steps.rateHz() * Values.quantile(intervals(part(span)), 0.5)));
            default -> length;
        };
    }

    /** Returns the ten seconds by which Kaggle's cut scales a beat. */
    Periods.Period part(int beat) {
        long size = Math.round(KAGGLE_SECONDS * steps.rateHz());
        long from = at(beat) / size * size;
        return new Periods.Period(from, from + size);
    }

    /** Returns the RR intervals that end in a period, or the next one if none does. */
    private float[] intervals(Periods.Period period) {
        int first = beatFrom(period.from());
        return Values.of(Math.max(1, beatFrom(period.to()) - first), i -> beats.intervalSeconds(first + i));
    }

    /** Returns the mean, in samples, of the plausible intervals within ten seconds of an input. */
    long meanInterval(int span) {
        long reach = Math.round(NEAR_SECONDS * steps.rateHz());
        float[] near = intervals(new Periods.Period(from(span) - reach, from(span) + length + reach));
        return Math.round(steps.rateHz()
                * IntStream.range(0, near.length)
                        .mapToDouble(i -> near[i])
                        .filter(seconds -> seconds > 0.3 && seconds < 2)
                        .average()
                        .orElse(1));
    }

    /** Returns the milliseconds from a beat to the start of an input; they are negative if the input starts earlier. */
    public double fromMs(int span, int beat) {
        return 1000 * (from(span) - at(beat)) / steps.rateHz();
    }

    /** Returns the milliseconds from an input's first value to its last. */
    public double lengthMs(int span) {
        return 1000
                * (steps.cut() == OwnSteps.Cut.R_TO_R
                        ? beats.intervalSeconds(span + 1)
                        : (length - 1) / steps.rateHz());
    }
}
