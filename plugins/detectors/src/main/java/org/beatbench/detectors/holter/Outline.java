package org.beatbench.detectors.holter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.beatbench.detectors.Values;
import org.beatbench.signal.filter.PacingSpikes;
import org.beatbench.signal.record.Signal;

/**
 * What the median beat of a group looks like at the record's own rate.
 *
 * @param milliseconds the length of the QRS in the lead where it is longest
 * @param abruptness the steepest slope of the QRS's first 14 ms over the steepest of all, in the lead where that is
 *     least
 * @param pWave the size of what comes before the QRS over the QRS's height, in the lead where that is most
 * @param bluntness the milliseconds for which the tallest wave stays above half its height, in the lead where that is
 *     least
 * @param spiked whether most of the beats follow straight on a pacemaker's spike
 */
record Outline(double milliseconds, double abruptness, double pWave, double bluntness, boolean spiked) {
    private static final int SAMPLED = 31;
    private static final double BEFORE_SECONDS = 0.36;
    private static final double AFTER_SECONDS = 0.22;

    /** The QRS is sought from this long before the mark. An atrial spike lies further out. */
    private static final double ONSET_SECONDS = 0.13;

    private static final double SAME_TIME_SECONDS = 0.024;
    /** The QRS lasts from the first to the last slope that passes this share of its steepest. */
    private static final double STEEP = 0.15;

    /** A lead whose QRS is smaller than this share of another's is ignored. */
    private static final double FAINT = 0.25;

    /** Measures some beats in {@code leads}. Spikes are sought in {@code others} too, since few leads may show them. */
    static Outline of(List<Signal> leads, List<Signal> others, long[] members) {
        int count = Math.min(SAMPLED, members.length);
        double rateHz = leads.get(0).rateHz();
        int mark = (int) (BEFORE_SECONDS * rateHz);
        long[] sampled = IntStream.range(0, count)
                .mapToLong(i -> members[(int) ((long) i * members.length / count)])
                .toArray();
        int after = (int) (AFTER_SECONDS * rateHz);
        List<List<float[]>> cuts = Stream.concat(leads.stream(), others.stream())
                .map(lead -> LongStream.of(sampled)
                        .mapToObj(sample -> lead.read(sample - mark, sample + after))
                        .toList())
                .toList();
        boolean spiked = cuts.stream().anyMatch(beats -> followSpikes(beats, rateHz));
        List<float[]> medians = new ArrayList<>();
        for (List<float[]> beats : cuts.subList(0, leads.size())) {
            beats.forEach(beat -> PacingSpikes.remove(beat, rateHz));
            float[] median = Values.of(
                    beats.get(0).length,
                    at -> Values.quantile(Values.of(count, i -> beats.get(i)[at] - beats.get(i)[mark / 2]), 0.5));
            if (!Values.hasGap(median)) {
                medians.add(median);
            }
        }
        double tallest = medians.stream().mapToDouble(Outline::height).max().orElse(0);
        return medians.stream()
                .filter(median -> height(median) > FAINT * tallest)
                .map(median -> ofLead(median, mark, rateHz, spiked))
                .reduce((one, other) -> new Outline(
                        Math.max(one.milliseconds, other.milliseconds),
                        Math.min(one.abruptness, other.abruptness),
                        Math.max(one.pWave, other.pWave),
                        Math.min(one.bluntness, other.bluntness),
                        one.spiked))
                .orElse(new Outline(Double.NaN, 0, 0, 0, false));
    }

    /** Tells whether most beats have a spike at one and the same time, just before the QRS or at its very start. */
    private static boolean followSpikes(List<float[]> beats, double rateHz) {
        int mark = (int) (ONSET_SECONDS * rateHz);
        int margin = (int) (AFTER_SECONDS * rateHz);
        int slack = (int) Math.ceil(SAME_TIME_SECONDS * rateHz);
        List<BitSet> spikes = beats.stream()
                .map(beat -> PacingSpikes.faintIn(
                        Arrays.copyOfRange(beat, beat.length - mark - 2 * margin, beat.length), rateHz))
                .toList();
        for (int from = margin; from < margin + mark - slack; from++) {
            int count = 0;
            for (BitSet own : spikes) {
                int next = own.nextSetBit(from);
                count += next >= 0 && next < from + slack ? 1 : 0;
            }
            if (3 * count > 2 * beats.size()) {
                return true;
            }
        }
        return false;
    }

    private static double height(float[] beat) {
        return Values.quantile(beat, 1) - Values.quantile(beat, 0);
    }

    private static Outline ofLead(float[] beat, int mark, double rateHz, boolean spiked) {
        int lag = (int) Math.max(1, Math.round(0.008 * rateHz));
        float[] slopes = Values.of(beat.length - lag, i -> Math.abs(beat[i + lag] - beat[i]));
        int from = mark - (int) (ONSET_SECONDS * rateHz);
        int to = Math.min(slopes.length, mark + (int) (0.18 * rateHz));
        float steepest = Values.quantile(slopes, from, to, 1);
        IntSummaryStatistics steep = IntStream.range(from, to)
                .filter(i -> slopes[i] >= STEEP * steepest)
                .summaryStatistics();
        int onset = steep.getMin();
        SimpleRegression before = new SimpleRegression();
        IntStream.range(Math.max(0, onset - (int) (0.22 * rateHz)), onset - (int) (0.03 * rateHz))
                .forEach(i -> before.addData(i, beat[i]));
        return new Outline(
                1000 * (steep.getMax() + 1 - onset) / rateHz,
                Values.quantile(slopes, onset, onset + (int) Math.round(0.014 * rateHz), 1) / steepest,
                Math.sqrt(before.getSumSquaredErrors() / before.getN()) / height(beat),
                1000 * halfWidth(beat, from, to) / rateHz,
                spiked);
    }

    /**
     * Returns the number of samples for which the tallest wave stays above half its height. This shows the QRS's length
     * in a tachycardia, where slopes cannot because the T waves are steep too.
     */
    private static int halfWidth(float[] beat, int from, int to) {
        float baseline = Values.quantile(beat, 0.5);
        int apex = IntStream.range(from, to)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(beat[i] - baseline)))
                .orElseThrow();
        IntPredicate high = i -> i >= 0 && i < beat.length && (beat[i] - baseline) / (beat[apex] - baseline) > 0.5;
        return (int) (IntStream.iterate(apex, high, i -> i - 1).count()
                + IntStream.iterate(apex + 1, high, i -> i + 1).count());
    }
}
