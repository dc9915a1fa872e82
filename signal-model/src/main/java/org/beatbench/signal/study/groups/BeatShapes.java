package org.beatbench.signal.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.filter.Correlation;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * The shape and timing of each beat of a record, from the detector's lead and one more if there is one. Shapes are in
 * units of the lead's usual QRS height, about their own baseline, so neither gain nor wander tells beats apart.
 */
public final class BeatShapes {
    public static final int POINTS = 76;
    public static final double FIRST_MS = -280;
    public static final double STEP_MS = 8;
    static final int QRS_FROM = point(-72);
    static final int QRS_TO = point(104);
    private static final int NEAR_INTERVALS = 8;
    private static final int MOST_FOR_MEDIAN = 1000;
    private static final int BEATS_A_PART = 8000;

    private final List<Integer> leads;
    private final double[] seconds;
    /**
     * One array for each lead, with the points of one beat after those of the other. A point is a number of its beat's
     * steps, of which the largest has 127, so that two weeks take 200 MB.
     */
    private final byte[][] curves;

    private final float[][] steps;

    private final float[] noise;
    private final float[] drift;
    private final boolean[] gaps;
    private final float[] usualIntervals;

    /** Cuts out the shapes of the findings' beats, in their order. Only the beats' positions are used. */
    public BeatShapes(Findings findings, Progress progress) {
        Detection detection = findings.detection();
        EcgRecord record = detection.record();
        if (detection.lead() < 0) {
            throw new BadInputException(record.path(), "the record has no signal to take beat shapes from");
        }
        leads = leadsOf(detection);
        seconds = findings.beats().stream()
                .mapToDouble(beat -> beat.sample() / record.rateHz())
                .toArray();
        curves = new byte[leads.size()][Math.multiplyExact(seconds.length, POINTS)];
        steps = new float[leads.size()][seconds.length];
        gaps = new boolean[seconds.length];
        noise = new float[seconds.length];
        drift = new float[seconds.length];
        Parts.run(seconds.length, BEATS_A_PART, progress, (from, to, told, none) -> {
            for (int lead = 0; lead < leads.size(); lead++) {
                told.report((double) lead / leads.size());
                cut(lead, lead == 0 ? detection.input().analysed() : record.signal(leads.get(lead)), from, to);
            }
        });
        IntStream.range(0, leads.size()).parallel().forEach(this::scale);
        float[] intervals = new float[seconds.length];
        IntStream.range(0, intervals.length).forEach(beat -> intervals[beat] = (float) interval(beat));
        usualIntervals = RunningMedian.quantiles(intervals, NEAR_INTERVALS, NEAR_INTERVALS, 0.5);
    }

    /** Returns the detector's lead, and the best other one to judge a beat by. */
    public static List<Integer> leadsOf(Detection detection) {
        return IntStream.concat(
                        IntStream.of(detection.lead()),
                        LeadChoice.second(detection.record(), detection.lead()).stream()
                                .mapToInt(lead -> lead))
                .boxed()
                .toList();
    }

    static int point(double milliseconds) {
        return (int) Math.round((milliseconds - FIRST_MS) / STEP_MS);
    }

    private void cut(int lead, Signal signal, int from, int to) {
        BeatCutter cutter = new BeatCutter(signal);
        float[] curve = new float[POINTS];
        for (int beat = from; beat < to; beat++) {
            BeatCutter.Quality quality = cutter.cut(seconds[beat], curve);
            float largest = Float.MIN_NORMAL * Byte.MAX_VALUE;
            for (float value : curve) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
            steps[lead][beat] = largest / Byte.MAX_VALUE;
            for (int point = 0; point < POINTS; point++) {
                curves[lead][beat * POINTS + point] = (byte) Math.round(curve[point] * (Byte.MAX_VALUE / largest));
            }
            if (lead == 0) {
                noise[beat] = quality.noise();
                drift[beat] = quality.drift();
                gaps[beat] = quality.gap();
            }
        }
    }

    /** Brings a lead's sizes to units of its usual QRS height. */
    private void scale(int lead) {
        double usual = IntStream.range(0, seconds.length)
                .mapToDouble(beat -> height(lead, beat))
                .filter(height -> height > 0)
                .sorted()
                .skip(seconds.length / 2)
                .findFirst()
                .orElse(1);
        for (float[] values : lead == 0 ? List.of(steps[lead], noise, drift) : List.of(steps[lead])) {
            for (int i = 0; i < values.length; i++) {
                values[i] /= (float) usual;
            }
        }
    }

    public int count() {
        return seconds.length;
    }

    /** The record's leads that the shapes are from; the methods here count them from 0. */
    public List<Integer> leads() {
        return leads;
    }

    public float value(int lead, int beat, int point) {
        return curves[lead][beat * POINTS + point] * steps[lead][beat];
    }

    /** Returns the mean of {@code count} of a beat's points. */
    float mean(int lead, int beat, int first, int count) {
        int sum = 0;
        for (int at = beat * POINTS + first, end = at + count; at < end; at++) {
            sum += curves[lead][at];
        }
        return sum * steps[lead][beat] / count;
    }

    /** The seconds since the beat before; NaN for the first beat and past the last. */
    public double interval(int beat) {
        return beat < 1 || beat >= seconds.length ? Double.NaN : seconds[beat] - seconds[beat - 1];
    }

    double usualInterval(int beat) {
        return Float.isNaN(usualIntervals[beat]) ? 1 : Math.max(1e-3, usualIntervals[beat]);
    }

    /** Returns the interval before a beat divided by the median of those around it; 1 for the first beat. */
    public double relativeInterval(int beat) {
        return beat == 0 ? 1 : interval(beat) / usualInterval(beat);
    }

    /** The QRS's height in the detector's lead; the usual one is 1. */
    public double height(int beat) {
        return height(0, beat);
    }

    private double height(int lead, int beat) {
        int low = Byte.MAX_VALUE;
        int high = Byte.MIN_VALUE;
        for (int at = beat * POINTS + QRS_FROM; at < beat * POINTS + QRS_TO; at++) {
            low = Math.min(low, curves[lead][at]);
            high = Math.max(high, curves[lead][at]);
        }
        return (high - low) * steps[lead][beat];
    }

    /** The mean roughness outside the QRS, in usual QRS heights. */
    public double noise(int beat) {
        return noise[beat];
    }

    /** Returns how far the baseline moves across the beat, in usual QRS heights. */
    public double drift(int beat) {
        return drift[beat];
    }

    public boolean hasGap(int beat) {
        return gaps[beat];
    }

    /** The pointwise median of at least one beat, from an even spread of them where they are many. */
    public float[] median(int lead, int[] beats) {
        float[] median = new float[POINTS];
        float[] column = new float[Math.min(beats.length, MOST_FOR_MEDIAN)];
        for (int point = 0; point < POINTS && column.length > 0; point++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = value(lead, beats[(int) ((long) i * beats.length / column.length)], point);
            }
            Arrays.sort(column);
            median[point] = column[column.length / 2];
        }
        return median;
    }

    /**
     * Pearson's correlation of a beat with a curve over the QRS and the start of the ST segment; 0 if either is flat.
     */
    public double correlation(int lead, int beat, float[] curve) {
        float[] own = new float[POINTS];
        for (int point = 0; point < POINTS; point++) {
            own[point] = value(lead, beat, point);
        }
        return Correlation.of(own, point(-100), curve, point(-100), point(160) - point(-100));
    }
}
