package org.beatbench.signal.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Tally;

/**
 * The scores of normal and abnormal beats, sorted, from which the counts at any threshold follow. A false beat counts
 * as normal, and an abnormal beat that was not found is missed at every threshold.
 */
public final class ScoreCurve {
    /** The side that a beat's score is counted on. */
    public enum Side {
        NORMAL,
        ABNORMAL,
        UNJUDGED;

        public static Side of(ComparedBeat beat) {
            return !beat.judged()
                    ? UNJUDGED
                    : beat.expected() == null || beat.expected() == BeatClass.N ? NORMAL : ABNORMAL;
        }
    }

    /** The result of one threshold, with abnormal as the positive class. */
    public record Point(float threshold, Tally abnormal, long normals) {
        /** The percentage of normal beats that are flagged. */
        public double falseAlarmRate() {
            return Confusion.percent(abnormal.extra(), normals);
        }
    }

    /** The sorted scores of each side. A beat without a score is always flagged, and has an infinite one here. */
    private final double[][] scores = new double[Side.values().length][];

    private final long notFound;
    private final List<Point> points;

    public ScoreCurve(List<Findings> records) {
        List<DoubleStream.Builder> sides =
                Stream.generate(DoubleStream::builder).limit(scores.length).toList();
        long lost = 0;
        for (Findings findings : records) {
            for (ComparedBeat beat : findings.beats()) {
                if (beat.detected()) {
                    float score = findings.score(beat);
                    sides.get(Side.of(beat).ordinal()).add(Float.isNaN(score) ? Double.POSITIVE_INFINITY : score);
                } else if (Side.of(beat) == Side.ABNORMAL) {
                    lost++;
                }
            }
        }
        notFound = lost;
        Arrays.setAll(scores, side -> sides.get(side).build().sorted().toArray());
        double[] all = DoubleStream.concat(
                        DoubleStream.of(0), DoubleStream.concat(finite(Side.NORMAL), finite(Side.ABNORMAL)))
                .sorted()
                .toArray();
        points = IntStream.range(0, all.length)
                .filter(i -> i + 1 == all.length || all[i + 1] > all[i])
                .mapToObj(i -> at((float) all[i]))
                .toList();
    }

    private DoubleStream finite(Side side) {
        return Arrays.stream(scores[side.ordinal()]).filter(Double::isFinite);
    }

    public long count(Side side) {
        return scores[side.ordinal()].length;
    }

    /** Counts the scores of one side that lie above a threshold. */
    public long above(Side side, float threshold) {
        double[] sorted = scores[side.ordinal()];
        return (long) sorted.length - Sorted.firstWhere(sorted.length, i -> sorted[i] > threshold);
    }

    public Point at(float threshold) {
        long found = above(Side.ABNORMAL, threshold);
        return new Point(
                threshold,
                new Tally(found, count(Side.ABNORMAL) - found + notFound, above(Side.NORMAL, threshold)),
                count(Side.NORMAL));
    }

    /** One point for each threshold that changes a count, rising from 0. */
    public List<Point> points() {
        return points;
    }

    /** The area under the ROC curve, 0..1; NaN unless both sides have beats. */
    public double area() {
        double area = 0;
        double lastX = 100;
        double lastY = Confusion.percent(count(Side.ABNORMAL), count(Side.ABNORMAL) + notFound);
        for (Point point : points) {
            area += (lastX - point.falseAlarmRate()) * (lastY + point.abnormal.sensitivity()) / 2;
            lastX = point.falseAlarmRate();
            lastY = point.abnormal.sensitivity();
        }
        return (area + lastX * lastY / 2) / 10_000;
    }

    /** The mean plus one standard deviation of the normal beats' scores, or of all scores where none is judged. */
    public OptionalDouble meanPlusDeviation() {
        Side side = count(Side.NORMAL) + count(Side.ABNORMAL) == 0 ? Side.UNJUDGED : Side.NORMAL;
        return Threshold.meanPlusDeviation(finite(side).toArray());
    }

    public double highestScore() {
        return Arrays.stream(Side.values()).flatMapToDouble(this::finite).max().orElse(1);
    }

    /** Returns the threshold with the highest F1; empty if none finds an abnormal beat. */
    public Optional<Threshold> bestF1() {
        return best(point -> point.abnormal.found() > 0, Tally::f1);
    }

    /**
     * Returns the threshold with the highest precision among those that reach this recall, in percent; empty if none
     * does.
     */
    public Optional<Threshold> bestPrecision(double leastRecall) {
        return best(
                point -> point.abnormal.found() > 0 && point.abnormal.sensitivity() >= leastRecall, Tally::precision);
    }

    private Optional<Threshold> best(Predicate<Point> allowed, ToDoubleFunction<Tally> figure) {
        return IntStream.range(0, points.size())
                .filter(i -> allowed.test(points.get(i)))
                .boxed()
                .max(Comparator.comparingDouble(i -> figure.applyAsDouble(points.get(i).abnormal)))
                .map(i -> new Threshold.Fixed(
                        roundest(points.get(i).threshold, i + 1 < points.size() ? points.get(i + 1).threshold : 1)));
    }

    /** The number with the fewest digits near the middle of a range in which every threshold gives the same counts. */
    private static float roundest(float low, float high) {
        for (int places = 1; places <= 8; places++) {
            float round = Float.parseFloat(Decimal.fixed((low + high) / 2.0, places));
            if (round >= low && round < high) {
                return round;
            }
        }
        return low;
    }
}
