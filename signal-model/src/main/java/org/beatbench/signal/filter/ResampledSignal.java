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

    /** Returns the fewest phases that hit every output exactly, as whole-number rates allow, or else the maximum. */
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
        int[] starts = new int[output.length + 3];
        float[][] taps = new float[starts.length][];
        for (int i = 0; i < starts.length; i++) {
            long position = Math.round((from + Math.min(i, output.length - 1)) * step * phases.length);
            long whole = position / phases.length;
            taps[i] = phases[(int) (position - whole * phases.length)];
            starts[i] = (int) (whole - reach + 1 - first);
        }
        float[] four = new float[4];
        for (int i = 0; i < output.length; i += 4) {
            filterFour(input, starts, taps, i, four);
            System.arraycopy(four, 0, output, i, Math.min(4, output.length - i));
        }
        return output;
    }

    /**
     * Computes four outputs at once, for speed: a single sum would have to wait for its last term. For the same reason,
     * each adds its even and odd taps apart.
     */
    private static void filterFour(float[] input, int[] starts, float[][] taps, int at, float[] outputs) {
        float[] tapsA = taps[at], tapsB = taps[at + 1], tapsC = taps[at + 2], tapsD = taps[at + 3];
        int a = starts[at], b = starts[at + 1], c = starts[at + 2], d = starts[at + 3];
        float evenA = 0, oddA = 0, evenB = 0, oddB = 0, evenC = 0, oddC = 0, evenD = 0, oddD = 0;
        for (int tap = 0; tap < tapsA.length; tap += 2) {
            evenA += tapsA[tap] * input[a + tap];
            oddA += tapsA[tap + 1] * input[a + tap + 1];
            evenB += tapsB[tap] * input[b + tap];
            oddB += tapsB[tap + 1] * input[b + tap + 1];
            evenC += tapsC[tap] * input[c + tap];
            oddC += tapsC[tap + 1] * input[c + tap + 1];
            evenD += tapsD[tap] * input[d + tap];
            oddD += tapsD[tap + 1] * input[d + tap + 1];
        }
        outputs[0] = evenA + oddA;
        outputs[1] = evenB + oddB;
        outputs[2] = evenC + oddC;
        outputs[3] = evenD + oddD;
    }
}
