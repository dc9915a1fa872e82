package org.beatbench.signal.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * Polyphase resampling with a Kaiser-windowed sinc (beta 5, ten zero crossings a side). It looks ahead ten samples of
 * the slower rate, and widens a gap by as much.
 */
final class ResampledSignal extends BlockSignal {
    private static final int CROSSINGS = 10;
    private static final double KAISER_BETA = 5;
    private static final int MAX_PHASES = 1024;
    private static final double EXACT = 1e-9;
    private static final int FEWEST_CYCLES = 32;

    private final Signal source;
    private final double step;
    private final int reach;
    private final float[][] phases;

    ResampledSignal(Signal source, double rateHz) {
        super(rateHz, (long) Math.ceil(source.length() * rateHz / source.rateHz()));
        this.source = source;
        step = source.rateHz() / rateHz;
        double stretch = Math.max(1, step);
        reach = (int) Math.ceil(CROSSINGS * stretch);
        phases = new float[phaseCount(step)][];
        Arrays.setAll(phases, phase -> taps((double) phase / phases.length, stretch, reach));
    }

    /** Returns the fewest phases that hit every output exactly, as whole-number rates allow, or else the maximum. */
    private static int phaseCount(double step) {
        return IntStream.range(1, MAX_PHASES)
                .filter(count -> Math.abs(count * step - Math.rint(count * step)) < EXACT)
                .findFirst()
                .orElse(MAX_PHASES);
    }

    private static float[] taps(double fraction, double stretch, int reach) {
        double[] weights = new double[2 * reach];
        Arrays.setAll(weights, i -> windowedSinc((i - reach + 1 - fraction) / stretch));
        double sum = Arrays.stream(weights).sum();
        float[] taps = new float[weights.length];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (weights[i] / sum);
        }
        return taps;
    }

    private static double windowedSinc(double x) {
        if (Math.abs(x) >= CROSSINGS) {
            return 0;
        }
        // The Bessel function I0 by its power series, whose terms are negligible after twenty.
        double quarterSquare = KAISER_BETA * KAISER_BETA * (1 - x * x / (CROSSINGS * CROSSINGS)) / 4;
        double window = 1;
        double term = 1;
        for (int k = 1; k < 20; k++) {
            term *= quarterSquare / (k * k);
            window += term;
        }
        return x == 0 ? window : window * StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    @Override
    protected float[] compute(long from, long to) {
        long first = (long) (from * step) - reach;
        float[] input = Signals.readHoldingEnds(source, first, (long) (to * step) + reach + 2);
        float[] output = new float[(int) (to - from)];
        int cycle = (int) Math.round(phases.length * step);
        if (Math.abs(phases.length * step - cycle) < EXACT && output.length >= FEWEST_CYCLES * phases.length) {
            filterCycles(input, position(from) - first * phases.length, cycle, output);
            return output;
        }
        for (int i = 0; i < output.length; i++) {
            long position = position(from + i) - first * phases.length;
            output[i] = filter(
                    input, (int) (position / phases.length) - reach + 1, phases[(int) (position % phases.length)]);
        }
        return output;
    }

    /** Returns where an output lies in the source, counted in phases. */
    private long position(long output) {
        return Math.round(output * step * phases.length);
    }

    /** The even and the odd taps are added apart, since a single sum would have to wait for its last term. */
    private static float filter(float[] input, int start, float[] taps) {
        float even = 0;
        float odd = 0;
        for (int tap = 0; tap < taps.length; tap += 2) {
            even += taps[tap] * input[start + tap];
            odd += taps[tap + 1] * input[start + tap + 1];
        }
        return even + odd;
    }

    /**
     * Gives the same bits as {@link #filter}, several times as fast, where the phases recur every {@code cycle} input
     * samples. A row holds one sample of each cycle, so that a tap is applied to all cycles by vector instructions.
     */
    private void filterCycles(float[] input, long position, int cycle, float[] output) {
        int count = phases.length;
        int cycles = (output.length + count - 1) / count;
        int origin = (int) (position / count) - reach + 1;
        float[][] rows = new float[2 * reach][cycles];
        float[] even = new float[cycles];
        float[] odd = new float[cycles];
        for (int place = 0, filled = 0; place < count; place++) {
            long at = position % count + (long) place * cycle;
            int start = (int) (at / count);
            for (; filled < start + rows.length; filled++) {
                gather(input, origin + filled, cycle, rows[filled % rows.length]);
            }
            float[] taps = phases[(int) (at % count)];
            Arrays.fill(even, 0);
            Arrays.fill(odd, 0);
            for (int tap = 0; tap < taps.length; tap += 2) {
                add(even, taps[tap], rows[(start + tap) % rows.length]);
                add(odd, taps[tap + 1], rows[(start + tap + 1) % rows.length]);
            }
            scatter(even, odd, output, place, count);
        }
    }

    private static void gather(float[] input, int from, int stride, float[] row) {
        for (int i = 0, at = from; i < row.length && at < input.length; i++, at += stride) {
            row[i] = input[at];
        }
    }

    private static void add(float[] sums, float weight, float[] row) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * row[i];
        }
    }

    private static void scatter(float[] even, float[] odd, float[] output, int from, int stride) {
        for (int i = 0, at = from; at < output.length; i++, at += stride) {
            output[at] = even[i] + odd[i];
        }
    }
}
