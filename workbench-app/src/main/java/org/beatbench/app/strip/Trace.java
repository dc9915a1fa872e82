package org.beatbench.app.strip;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.signal.Progress;
import org.beatbench.signal.filter.Envelope;
import org.beatbench.signal.record.Signal;

/**
 * A stretch of one signal at the detail that a zoom needs: its samples, or the lowest and highest of each pixel column.
 *
 * @param first the index of the first point, counted from the record's start
 * @param high the same array as {@code low} where the points are samples
 * @param lean how far the middle of the signal's usual swing lies above its baseline
 */
public record Trace(long first, double secondsPerPoint, float[] low, float[] high, boolean columns, double lean) {
    /** Past either, a line through every sample is a slow zigzag, and bars draw the same picture. */
    private static final double MOST_SAMPLES_A_PIXEL = 24;

    private static final double MOST_SECONDS_A_PIXEL = 0.03;
    private static final int MEDIAN_POINTS = 400;
    private static final int LEAN_STRETCHES = 5;
    private static final double LEAN_SECONDS = 4;

    static Trace read(
            Signal signal,
            Envelope envelope,
            double lean,
            double from,
            double to,
            double pixelsPerSecond,
            Progress progress) {
        double samplesPerPixel = signal.rateHz() / pixelsPerSecond;
        if (samplesPerPixel <= 1
                || (samplesPerPixel <= MOST_SAMPLES_A_PIXEL && 1 / pixelsPerSecond <= MOST_SECONDS_A_PIXEL)) {
            long first = (long) Math.floor(from * signal.rateHz());
            float[] samples = signal.read(first, (long) Math.ceil(to * signal.rateHz()) + 1);
            return new Trace(first, 1 / signal.rateHz(), samples, samples, false, lean);
        }
        long first = (long) Math.floor(from * pixelsPerSecond);
        Envelope.Columns bars =
                envelope.columns(first, (int) Math.ceil((to - from) * pixelsPerSecond) + 1, samplesPerPixel, progress);
        return new Trace(first, 1 / pixelsPerSecond, bars.low(), bars.high(), true, lean);
    }

    /** Taken once from a few stretches of the whole signal, so that the trace does not jump while panning. */
    static double leanOf(Signal signal) {
        double[] leans = IntStream.range(0, LEAN_STRETCHES)
                .mapToObj(stretch -> {
                    long from = signal.length() / LEAN_STRETCHES * stretch;
                    float[] samples = signal.read(from, from + (long) Math.min(20_000, LEAN_SECONDS * signal.rateHz()));
                    return IntStream.range(0, samples.length)
                            .mapToDouble(i -> samples[i])
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray();
                })
                .filter(levels -> levels.length > 0)
                .mapToDouble(levels -> (levels[0] + levels[levels.length - 1]) / 2 - levels[levels.length / 2])
                .sorted()
                .toArray();
        return leans.length == 0 ? 0 : leans[leans.length / 2];
    }

    private int index(double seconds) {
        return (int) Math.max(0, Math.min(low.length, Math.floor(seconds / secondsPerPoint) - first));
    }

    /** The median level of what the viewport shows, which stands for the baseline. */
    double centre(Viewport viewport) {
        int from = index(viewport.start());
        int to = index(viewport.end());
        int stride = Math.max(1, (int) (viewport.span() / secondsPerPoint) / MEDIAN_POINTS);
        // The same points are taken wherever the viewport starts, so the level does not jitter while panning.
        double[] levels = IntStream.range(from, to)
                .filter(i -> (first + i) % stride == 0)
                .mapToDouble(i -> (low[i] + high[i]) / 2)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return levels.length == 0 ? 0 : levels[levels.length / 2];
    }

    DoubleSummaryStatistics range(Viewport viewport) {
        return IntStream.range(index(viewport.start()), Math.min(low.length, index(viewport.end()) + 2))
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(low[i], high[i]))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** The largest magnitude that the viewport shows. */
    public double largest(Viewport viewport) {
        return IntStream.range(index(viewport.start()), index(viewport.end()))
                .mapToDouble(i -> Math.max(Math.abs(low[i]), Math.abs(high[i])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /**
     * The lowest and the highest sample of each run that shares a pixel, in their order. A line through them looks like one
     * through all, and is far quicker to draw. Runs count from the record's start, so that panning does not change them.
     */
    int[] extremes(int from, int to, int run) {
        if (run <= 2) {
            return IntStream.range(from, to).toArray();
        }
        IntStream.Builder points = IntStream.builder();
        for (int start = from - Math.floorMod(first + from, run); start < to; start += run) {
            int least = Math.max(0, start);
            int most = least;
            for (int i = least; i < Math.min(low.length, start + run); i++) {
                // A gap takes the lowest's place, so that it breaks the line.
                least = low[i] < low[least] || Float.isNaN(low[i]) ? i : least;
                most = low[i] > low[most] ? i : most;
            }
            points.add(Math.min(least, most)).add(Math.max(least, most));
        }
        return points.build().toArray();
    }

    public void paint(Pen pen, Ink ink, Viewport viewport, DoubleUnaryOperator y) {
        int from = index(viewport.start());
        int to = Math.min(low.length, index(viewport.end()) + 2);
        IntToDoubleFunction x = i -> viewport.x((first + i) * secondsPerPoint);
        if (!columns) {
            int[] points = extremes(from, to, (int) (1 / secondsPerPoint / viewport.pixelsPerSecond() / pen.density()));
            pen.curve(ink, 1.2, points.length, i -> x.applyAsDouble(points[i]), i -> y.applyAsDouble(low[points[i]]));
            return;
        }
        double width = Math.ceil(secondsPerPoint * viewport.pixelsPerSecond() - 1e-6);
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(low[i])) {
                // Each bar reaches its neighbour, so that a steep edge has no holes.
                boolean joined = i > 0 && !Float.isNaN(low[i - 1]);
                double top = Math.floor(y.applyAsDouble(joined ? Math.max(high[i], low[i - 1]) : high[i]));
                double bottom = Math.floor(y.applyAsDouble(joined ? Math.min(low[i], high[i - 1]) : low[i]));
                pen.fill(ink, (double) Math.round(x.applyAsDouble(i)), top, width, bottom - top + 1);
            }
        }
    }
}
