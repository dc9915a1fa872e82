package org.beatbench.app.paper.sheet;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import org.beatbench.signal.Progress;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.Signal;

/** The beats of a list laid over each other, each about the level just before its QRS. */
final class Superimposition {
    static final double FIRST_MS = -300;
    static final double STEP_MS = 6;
    static final int POINTS = 134;

    /** The points from 150 to 60 ms before the beat, whose median is its level. */
    private static final int LEVEL_FROM = 25;

    private static final int LEVEL_TO = 40;

    /** More traces would only blacken the plot. Half of these are the beats least like the rest. */
    static final int MOST_DRAWN = 240;

    /** One beat, with a curve for each lead that its record has. */
    record Curves(Spot spot, List<float[]> leads) {}

    private final List<Spot> spots;
    private final Map<Path, List<Signal>> signals;

    Superimposition(List<Spot> spots, Map<Path, List<Signal>> signals) {
        this.spots = spots;
        this.signals = signals;
    }

    private Curves read(Spot spot) {
        return new Curves(
                spot,
                signals.getOrDefault(spot.record(), List.of()).stream()
                        .map(lead -> cut(lead, spot.from()))
                        .toList());
    }

    private static float[] cut(Signal lead, long beat) {
        IntToLongFunction sample = point -> beat + Math.round((FIRST_MS + point * STEP_MS) * lead.rateHz() / 1000);
        long from = sample.applyAsLong(0);
        float[] samples = lead.read(from, sample.applyAsLong(POINTS - 1) + 1);
        float level = (float) Ranks.median(IntStream.range(LEVEL_FROM, LEVEL_TO)
                .mapToDouble(point -> samples[(int) (sample.applyAsLong(point) - from)]));
        float[] curve = new float[POINTS];
        for (int point = 0; point < POINTS; point++) {
            curve[point] = samples[(int) (sample.applyAsLong(point) - from)] - level;
        }
        return curve;
    }

    /** Returns the beats to draw: all of a short list, and of a long one an even spread and the most unusual. */
    List<Curves> drawn(Progress progress) {
        int count = Math.min(spots.size(), spots.size() <= MOST_DRAWN ? MOST_DRAWN : MOST_DRAWN / 2);
        List<Curves> spread = IntStream.range(0, count)
                .mapToObj(i -> read(spots.get((int) ((long) i * spots.size() / count))))
                .toList();
        if (count == spots.size()) {
            return spread;
        }

        float[][] usual = new float[2][POINTS];
        for (int lead = 0; lead < usual.length; lead++) {
            for (int point = 0; point < POINTS; point++) {
                int l = lead;
                int p = point;
                usual[lead][point] = (float) Ranks.median(spread.stream()
                        .filter(beat -> l < beat.leads.size())
                        .mapToDouble(beat -> beat.leads.get(l)[p]));
            }
        }
        double[] distances = IntStream.range(0, spots.size())
                .mapToDouble(index -> {
                    progress.report((double) index / spots.size());
                    return distance(read(spots.get(index)), usual);
                })
                .toArray();
        Set<Spot> taken = spread.stream().map(Curves::spot).collect(Collectors.toSet());
        return Stream.concat(
                        spread.stream(),
                        IntStream.range(0, spots.size())
                                .boxed()
                                .filter(index -> !taken.contains(spots.get(index)))
                                .sorted(Comparator.comparingDouble(index -> -distances[index]))
                                .limit(MOST_DRAWN - count)
                                .map(index -> read(spots.get(index))))
                .toList();
    }

    private static double distance(Curves beat, float[][] usual) {
        return IntStream.range(0, beat.leads.size() * POINTS)
                .mapToDouble(i -> Math.abs(beat.leads.get(i / POINTS)[i % POINTS] - usual[i / POINTS][i % POINTS]))
                .filter(Double::isFinite)
                .sum();
    }

    /**
     * Returns all the beats, drawn or not, whose trace in a lead passes through a box of milliseconds and millivolts.
     */
    List<Spot> through(int lead, Rectangle2D box, Progress progress) {
        return IntStream.range(0, spots.size())
                .filter(index -> {
                    progress.report((double) index / spots.size());
                    return read(spots.get(index)).leads.stream()
                            .skip(lead)
                            .limit(1)
                            .anyMatch(curve -> crosses(curve, box));
                })
                .mapToObj(spots::get)
                .toList();
    }

    static boolean crosses(float[] curve, Rectangle2D box) {
        for (int point = 1; point < curve.length; point++) {
            double start = FIRST_MS + (point - 1) * STEP_MS;
            double left = Math.max(start, box.getMinX());
            double right = Math.min(start + STEP_MS, box.getMaxX());
            double slope = (curve[point] - curve[point - 1]) / STEP_MS;
            double one = curve[point - 1] + slope * (left - start);
            double other = curve[point - 1] + slope * (right - start);
            if (left <= right && Math.min(one, other) <= box.getMaxY() && Math.max(one, other) >= box.getMinY()) {
                return true;
            }
        }
        return false;
    }
}
