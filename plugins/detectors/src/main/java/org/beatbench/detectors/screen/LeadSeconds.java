package org.beatbench.detectors.screen;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.findings.Pulse;
import org.beatbench.signal.record.Signal;

/** What is known of each second of one lead: the network's three answers, and how large the signal is. */
final class LeadSeconds {
    private static final int RATE_HZ = ScreenInput.RATE_HZ;

    /**
     * An unreadable run is where the mean answer of each second and its neighbours stays above
     * {@code STILL_UNREADABLE}, and somewhere passes {@code SURELY_UNREADABLE}.
     */
    private static final double SURELY_UNREADABLE = 0.6;

    private static final double STILL_UNREADABLE = 0.4;

    /** Beats cannot be judged in a readable stretch that is shorter than this. */
    private static final int SHORTEST_CLEARING_SECONDS = 3;

    /**
     * A second is quiet below the share {@code QUIET} of the usual QRS, and holds a jolt above {@code JOLT} times it.
     */
    private static final double QUIET = 0.2;

    private static final double JOLT = 2.5;

    /** A still lead that lies this many QRS heights off its baseline is saturated. */
    private static final double RAIL = 1.5;

    private static final double TRACE_OF_HUM = 0.05;

    /** A lead that is quiet for this long may have come off, or the heart may have stopped. */
    private static final int SHORTEST_STILLNESS_SECONDS = 3;

    /** Beats in poor signal this near to unreadable time are kept only if they resemble the beats beside them. */
    private static final int FRINGE_SECONDS = 2;

    private static final int USUAL_REACH_SECONDS = 60;

    final Signal lead;
    final Signal filtered;
    private final float[][] signs;

    /** The largest absolute filtered value of each second. */
    private final float[] peaks;

    /** The mean change of the unfiltered lead within 8 ms, which is about half a cycle of the mains; NaN in a gap. */
    private final float[] hums;

    /** The first unfiltered sample of each second. */
    private final float[] levels;

    private final float[] usualPeaks;
    private final Periods gaps;
    private final Periods still;
    private final Periods pauses;

    LeadSeconds(Signal lead, Supplier<Inference> network, Progress progress) {
        this.lead = lead;
        filtered = ScreenInput.filtered(lead);
        int count = (int) Math.ceil(lead.length() / lead.rateHz());
        signs = new float[ScreenInput.Sign.values().length][count];
        peaks = new float[count];
        hums = new float[count];
        levels = new float[count];
        Stream.Builder<Periods.Period> missing = Stream.builder();
        try (Inference model = network.get()) {
            for (int first = 0; first < count; first += ScreenInput.SECONDS) {
                progress.report((double) first / count);
                int seconds = Math.min(count - first, ScreenInput.SECONDS);
                judge(first, seconds, model);
                measureHum(first, seconds).all().forEach(missing);
            }
        }
        usualPeaks = usualPeaks();
        gaps = Periods.of(missing.build());
        still = SecondRuns.where(count, this::isQuiet).where(run -> run.length() >= SHORTEST_STILLNESS_SECONDS);
        pauses = still.where(this::couldBePause);
    }

    private void judge(int first, int count, Inference model) {
        int leadIn = ScreenInput.MARGIN + ScreenInput.SIZE_REACH;
        float[] samples =
                filtered.read((long) first * RATE_HZ - leadIn, (long) (first + ScreenInput.SECONDS) * RATE_HZ + leadIn);
        float[] answers = model.run(ScreenInput.of(samples))[0];
        for (int second = 0; second < count; second++) {
            for (int sign = 0; sign < signs.length; sign++) {
                signs[sign][first + second] = answers[second * signs.length + sign];
            }
            float peak = 0;
            for (int i = leadIn + second * RATE_HZ, end = i + RATE_HZ; i < end; i++) {
                float size = Math.abs(samples[i]);
                peak = size > peak ? size : peak;
            }
            peaks[first + second] = peak;
        }
    }

    /** Measures the hum and the level of these seconds, and returns their missing samples. */
    private Periods measureHum(int first, int count) {
        long from = Math.round(first * lead.rateHz());
        float[] samples = lead.read(from, Math.min(lead.length(), Math.round((first + count) * lead.rateHz())));
        int lag = (int) Math.max(1, Math.round(0.008 * lead.rateHz()));
        for (int second = 0; second < count; second++) {
            int start = (int) (second * lead.rateHz());
            int end = Math.min(samples.length, (int) ((second + 1) * lead.rateHz())) - lag;
            float sum = 0;
            for (int i = start; i < end; i++) {
                sum += Math.abs(samples[i + lag] - samples[i]);
            }
            hums[first + second] = sum / Math.max(1, end - start);
            levels[first + second] = start < samples.length ? samples[start] : Float.NaN;
        }
        return Values.hasGap(samples)
                ? Signals.gaps(Signal.of(lead.rateHz(), samples), 0, samples.length)
                        .shifted(from)
                : Periods.NONE;
    }

    /** Tells whether the lead is a straight line, or all that the filter leaves of it is a trace of hum. */
    private boolean isDead(int second) {
        return hums[second] == 0 || peaks[second] == 0 || peaks[second] < TRACE_OF_HUM * hums[second];
    }

    /** Returns the height of the ordinary QRS near each second; NaN in a lead that has none. */
    private float[] usualPeaks() {
        int[] clean = IntStream.range(0, count() - 1)
                .filter(second -> sign(ScreenInput.Sign.UNREADABLE, second) < STILL_UNREADABLE
                        && sign(ScreenInput.Sign.FIBRILLATION, second) < 0.5
                        && !isDead(second))
                .toArray();
        float[] medians = RunningMedian.of(
                Values.of(clean.length, i -> Math.max(peaks[clean[i]], peaks[clean[i] + 1])), USUAL_REACH_SECONDS);
        return Values.of(
                count(),
                second -> clean.length == 0
                        ? Float.NaN
                        : medians[
                                Math.min(clean.length - 1, Sorted.firstWhere(clean.length, i -> clean[i] >= second))]);
    }

    int count() {
        return peaks.length;
    }

    float sign(ScreenInput.Sign sign, int second) {
        return signs[sign.ordinal()][second];
    }

    float peak(int second) {
        return peaks[second];
    }

    /** Tells whether the signal is far smaller than the QRS, or there is none. */
    boolean isQuiet(int second) {
        return isDead(second) || peaks[second] < QUIET * usualPeaks[second];
    }

    /**
     * Returns the unreadable periods, which exclude pauses. They are in seconds, as are all periods here unless stated
     * otherwise.
     */
    Periods unreadable() {
        return noise().plus(still())
                .minus(pauses().widened(2))
                .bridged(SHORTEST_CLEARING_SECONDS)
                .minus(pauses());
    }

    /**
     * Returns the periods in which the network sees no ECG. It knows no sizes, so the silence of a pause is noise to
     * it.
     */
    private Periods noise() {
        return SecondRuns.above(
                SecondRuns.smoothed(signs[ScreenInput.Sign.UNREADABLE.ordinal()], 1),
                SURELY_UNREADABLE,
                STILL_UNREADABLE);
    }

    Periods poor() {
        return SecondRuns.above(SecondRuns.smoothed(signs[ScreenInput.Sign.POOR.ordinal()], 1), 0.6, 0.4)
                .minus(pauses().widened(2));
    }

    Periods still() {
        return still;
    }

    /** Returns the still stretches that could be pauses of the heart. */
    Periods pauses() {
        return pauses;
    }

    /** Returns the periods of missing samples, in samples. */
    Periods gaps() {
        return gaps;
    }

    /**
     * Tells whether a still stretch could be a pause of the heart. An electrode that comes off jolts the signal, lets
     * hum in or drives the amplifier to its rail. At an end of the lead, the two cannot be told apart, and the answer
     * is no.
     */
    private boolean couldBePause(Periods.Period run) {
        int first = (int) run.from();
        int end = (int) run.to();
        float usual = usualPeaks[first];
        float level = Values.quantile(levels, first, end, 0.5);
        boolean atRail = Math.abs(level - Values.quantile(levels, first - 6, first - 1, 0.5)) > RAIL * usual
                && Math.abs(level - Values.quantile(levels, end + 2, end + 7, 0.5)) > RAIL * usual;
        return run.length() <= Pulse.LONGEST_PAUSE_SECONDS
                && first > 0
                && end < count()
                && !atRail
                && IntStream.of(first - 2, first - 1, end, end + 1)
                        .noneMatch(second -> second >= 0 && second < count() && peaks[second] > JOLT * usual)
                && hums[(first + end) / 2] < QUIET * usual;
    }

    /** Returns the still stretches in which nothing but the missing beats says that the electrodes are off. */
    Periods flat() {
        return still.where(run -> {
            int middle = (int) (run.from() + run.to()) / 2;
            return hums[middle] < QUIET * usualPeaks[middle];
        });
    }

    /** Returns the samples that cannot be read, with their edges fitted to these beats. */
    Periods lost(long[] beats) {
        Periods unreadable = unreadable();
        Periods fringe = poor().and(unreadable.widened(FRINGE_SECONDS));
        return new Edges(filtered, lead.rateHz(), beats)
                .fitted(inSamples(unreadable.plus(fringe)), lead.length())
                .plus(gaps.bridged(Math.round(lead.rateHz())));
    }

    /** Returns the samples of the pauses in which a beat finder can only have found noise. */
    Periods silent() {
        return inSamples(pauses.and(noise()));
    }

    /** Returns the seconds that some periods of samples touch. */
    Periods inSeconds(Periods samples) {
        return Periods.of(samples.all().stream()
                .map(period -> new Periods.Period(
                        (long) (period.from() / lead.rateHz()), (long) (period.to() / lead.rateHz()) + 1)));
    }

    /** Converts periods in seconds to the lead's samples. */
    Periods inSamples(Periods seconds) {
        return Periods.of(seconds.all().stream()
                .map(period -> new Periods.Period(
                        Math.max(0, Math.round(period.from() * lead.rateHz())),
                        Math.min(lead.length(), Math.round(period.to() * lead.rateHz())))));
    }
}
