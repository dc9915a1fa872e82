package org.beatbench.signal.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.signal.record.Signal;

/**
 * Polyphase resampling with a Kaiser-windowed sinc (beta 5, ten zero crossings a side). It looks ahead ten samples of
 * the slower rate, and widens a gap by as much.
 */
final class ResampledSignal extends BlockSignal {
    private static final int CROSSINGS = 10;
    private static final double KAISER_BETA = 5;
    private static final int MAX_PHASES = 1024;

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

    /** The fewest phases that hit every output exactly, as whole-number rates allow; else a fine grid. */
    private static int phaseCount(double step) {
        return IntStream.range(1, MAX_PHASES)
                .filter(count -> Math.abs(count * step - Math.rint(count * step)) < 1e-9)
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
    float[] compute(long from, long to) {
        long first = (long) (from * step) - reach;
        float[] input = Signals.readHoldingEnds(source, first, (long) (to * step) + reach + 2);
        float[] output = new float[(int) (to - from)];
        for (int i = 0; i < output.length; i++) {
            long position = Math.round((from + i) * step * phases.length);
            float[] taps = phases[(int) (position % phases.length)];
            int start = (int) (position / phases.length - reach + 1 - first);
            float even = 0;
            float odd = 0;
            for (int tap = 0; tap < taps.length; tap += 2) {
                even += taps[tap] * input[start + tap];
                odd += taps[tap + 1] * input[start + tap + 1];
            }
            output[i] = even + odd;
        }
        return output;
    }
}
