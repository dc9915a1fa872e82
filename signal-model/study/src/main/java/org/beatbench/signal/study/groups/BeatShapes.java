package org.beatbench.signal.study.groups;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.files.OffHeap;
import org.beatbench.signal.filter.Correlation;
import org.beatbench.signal.filter.Ranks;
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
    private static final int BEATS_A_PART = 1 << 13;

    /** The points of later beats than these lie in a temporary file, since those of two weeks take 200 MB. */
    private static final int MOST_ON_HEAP = 1 << 18;

    private final List<Integer> leads;
    private final double[] seconds;
    /**
     * For each lead and each part of the beats, the points of one beat after those of the other. A point is a number of
     * its beat's steps, of which the largest has 127.
     */
    private final ByteBuffer[][] curves;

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
        curves = new ByteBuffer[leads.size()][seconds.length / BEATS_A_PART + 1];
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
        ByteBuffer part = ByteBuffer.allocate((to - from) * POINTS);
        for (int beat = from; beat < to; beat++) {
            BeatCutter.Quality quality = cutter.cut(seconds[beat], curve);
            float largest = Float.MIN_NORMAL * Byte.MAX_VALUE;
            for (float value : curve) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
            steps[lead][beat] = largest / Byte.MAX_VALUE;
            for (int point = 0; point < POINTS; point++) {
                part.put((byte) Math.round(curve[point] * (Byte.MAX_VALUE / largest)));
            }
            if (lead == 0) {
                noise[beat] = quality.noise();
                drift[beat] = quality.drift();
                gaps[beat] = quality.gap();
            }
        }
        curves[lead][from / BEATS_A_PART] = from < MOST_ON_HEAP ? part : OffHeap.copyOf(part.flip());
    }

    /** Brings a lead's sizes to units of its usual QRS height. */
    private void scale(int lead) {
        double[] heights = IntStream.range(0, seconds.length)
                .mapToDouble(beat -> height(lead, beat))
                .filter(height -> height > 0)
                .toArray();
        // A lead that is flat for most beats is left as it is.
        double usual = heights.length > seconds.length / 2 ? Ranks.median(heights) : 1;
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
        return curves[lead][beat / BEATS_A_PART].get(beat % BEATS_A_PART * POINTS + point) * steps[lead][beat];
    }

    /** Returns all points of a beat. */
    float[] curve(int lead, int beat) {
        byte[] counts = new byte[POINTS];
        curves[lead][beat / BEATS_A_PART].get(beat % BEATS_A_PART * POINTS, counts);
        float step = steps[lead][beat];
        float[] curve = new float[POINTS];
        for (int point = 0; point < POINTS; point++) {
            curve[point] = counts[point] * step;
        }
        return curve;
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
        float[] curve = curve(lead, beat);
        float low = Float.MAX_VALUE;
        float high = -Float.MAX_VALUE;
        for (int point = QRS_FROM; point < QRS_TO; point++) {
            low = curve[point] < low ? curve[point] : low;
            high = curve[point] > high ? curve[point] : high;
        }
        return high - low;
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
        double[] column = new double[Math.min(beats.length, MOST_FOR_MEDIAN)];
        for (int point = 0; point < POINTS && column.length > 0; point++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = value(lead, beats[(int) ((long) i * beats.length / column.length)], point);
            }
            median[point] = (float) Ranks.median(column);
        }
        return median;
    }

    /**
     * Pearson's correlation of a beat with a curve over the QRS and the start of the ST segment; 0 if either is flat.
     */
    public double correlation(int lead, int beat, float[] curve) {
        return Correlation.of(curve(lead, beat), point(-100), curve, point(-100), point(160) - point(-100));
    }
}
