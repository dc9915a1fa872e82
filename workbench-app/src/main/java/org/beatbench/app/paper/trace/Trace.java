package org.beatbench.app.paper.trace;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Progress;
import org.beatbench.signal.filter.Envelope;
import org.beatbench.signal.record.Signal;

/**
 * A stretch of one signal at the detail that a zoom needs: its samples, or the lowest and highest of each pixel column.
 *
 * @param first the index of the first point, counted from the record's start
 * @param high the same array as {@code low} where the points are samples
 */
public record Trace(long first, double secondsPerPoint, float[] low, float[] high, boolean columns) {
    /**
     * Beyond either of these two limits, bars are drawn: they look the same as a line through every sample, and are
     * faster.
     */
    private static final double MOST_SAMPLES_A_PIXEL = 24;

    private static final double MOST_SECONDS_A_PIXEL = 0.03;
    private static final int MEDIAN_POINTS = 400;

    /** The lowest and highest value of a stretch, and its median, which stands for the baseline. */
    public record Extent(double low, double centre, double high) {}

    /**
     * Reads a stretch as samples or, when zoomed out, as bars. A {@code wide} view has so many pixels that it changes
     * to bars sooner.
     */
    static Trace read(
            Signal signal,
            Envelope envelope,
            boolean wide,
            double from,
            double to,
            double pixelsPerSecond,
            Progress progress) {
        double samplesPerPixel = signal.rateHz() / pixelsPerSecond;
        if (samplesPerPixel <= 1
                || (samplesPerPixel <= MOST_SAMPLES_A_PIXEL
                        && (wide ? 2 : 1) / pixelsPerSecond <= MOST_SECONDS_A_PIXEL)) {
            long first = (long) Math.floor(from * signal.rateHz());
            float[] samples = signal.read(first, (long) Math.ceil(to * signal.rateHz()) + 1);
            return new Trace(first, 1 / signal.rateHz(), samples, samples, false);
        }
        long first = (long) Math.floor(from * pixelsPerSecond);
        Envelope.Columns bars =
                envelope.columns(first, (int) Math.ceil((to - from) * pixelsPerSecond) + 1, samplesPerPixel, progress);
        return new Trace(first, 1 / pixelsPerSecond, bars.low(), bars.high(), true);
    }

    private int index(double seconds) {
        return (int) Math.max(0, Math.min(low.length, Math.floor(seconds / secondsPerPoint) - first));
    }

    /** Returns the extent of all that is painted between two times, or nothing if there is no signal there. */
    Optional<Extent> extent(double fromSeconds, double toSeconds) {
        int from = Math.max(0, index(fromSeconds) - 1);
        int to = Math.min(low.length, index(toSeconds) + 2);
        int stride = Math.max(1, (to - from) / MEDIAN_POINTS);
        double[] levels = new double[(to - from) / stride + 1];
        int count = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to && index(fromSeconds) < index(toSeconds); i++) {
            if (Float.isFinite(low[i]) && Float.isFinite(high[i])) {
                least = Math.min(least, low[i]);
                most = Math.max(most, high[i]);
                if ((i - from) % stride == 0) {
                    levels[count++] = (low[i] + high[i]) / 2;
                }
            }
        }
        Arrays.sort(levels, 0, count);
        return least > most
                ? Optional.empty()
                : Optional.of(new Extent(least, count == 0 ? least : levels[count / 2], most));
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
     * Returns the indices of the lowest and the highest sample of each run that shares a pixel, in time order. A line
     * through them looks like one through all samples, and is far quicker to draw. Runs count from the record's start,
     * so that panning does not change them.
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
                // A gap counts as the lowest sample, so that it breaks the line.
                least = low[i] < low[least] || Float.isNaN(low[i]) ? i : least;
                most = low[i] > low[most] ? i : most;
            }
            points.add(Math.min(least, most)).add(Math.max(least, most));
        }
        return points.build().toArray();
    }

    public void paint(Pen pen, Ink ink, Viewport viewport, DoubleUnaryOperator y) {
        paint(pen, ink, viewport, new double[] {viewport.start(), viewport.end()}, 0, y);
    }

    /** Paints what lies between two {@code times}, moved {@code shift} pixels to the left. */
    void paint(Pen pen, Ink ink, Viewport viewport, double[] times, double shift, DoubleUnaryOperator y) {
        int from = index(times[0]);
        int to = from == index(times[1]) ? from : Math.min(low.length, index(times[1]) + 2);
        IntToDoubleFunction x = i -> viewport.x((first + i) * secondsPerPoint) - shift;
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
