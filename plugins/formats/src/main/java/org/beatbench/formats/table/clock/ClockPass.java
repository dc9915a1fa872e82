package org.beatbench.formats.table.clock;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.beatbench.signal.filter.Ranks;

/**
 * One pass from the last stamp to the first, which finds the gaps under a guess of the step and improves the guess.
 *
 * <p>A stamp can be late but not early. So a pause between two stamps is a gap only if no later stamp makes up for it,
 * as those of a backlog do. The step is then the slope of a least-squares line with an offset of its own after each
 * gap.
 */
final class ClockPass {
    /** The share by which the guess may be off. A later stamp must make up for a pause faster than this. */
    private static final double DOUBT = 0.03;

    private static final int SAMPLED = 100_000;

    /** A pause needs this many stamps after it before they can have made up for it. */
    private static final int FEWEST_AFTER = 3;

    /**
     * What a pass assumes about the clock, in the stamps' unit.
     *
     * @param jitter how late nine stamps in ten are at most
     * @param latest how late the latest stamp is
     * @param shortestGap the least excess that counts as a gap
     * @param checkedRows over how many rows either side a gap must show; 0 while the step is too rough for that
     */
    record Guess(double step, double jitter, double latest, double shortestGap, long checkedRows) {}

    private final Stamps stamps;
    private final Guess guess;
    private final NavigableMap<Long, Double> gaps = new TreeMap<>();
    private final DoubleStream.Builder lateness = DoubleStream.builder();
    private final SimpleRegression line = new SimpleRegression();
    private double rowSquares;
    private double products;
    private double timeSquares;
    private long fitted;
    private int lines;

    /** Runs the pass. {@code breaks} are the stamps from which the clock begins anew, the first stamp among them. */
    ClockPass(Stamps stamps, NavigableSet<Long> breaks, Guess guess) {
        this.stamps = stamps;
        this.guess = guess;
        long last = stamps.count() - 1;
        for (long first : breaks.descendingSet()) {
            sweep(first, last);
            last = first - 1;
        }
    }

    private void sweep(long first, long last) {
        long every = 1 + stamps.count() / SAMPLED;
        long earliest = last;
        long origin = last;
        line.addData(0, 0);
        for (long at = last - 1; at >= first; at--) {
            double excess = stamps.excess(at, earliest, guess.step);
            double allowance = DOUBT * guess.step * (double) (stamps.row(earliest) - stamps.row(at));
            double least = Math.max(guess.shortestGap, 0.6 * guess.step + harmless(at, origin, last));
            if (excess > least + allowance - DOUBT * guess.step && takeGap(at, first, last, excess, least)) {
                closeLine();
                origin = at;
            }
            if (-excess <= guess.jitter + guess.step / 100) {
                line.addData((double) (stamps.row(at) - stamps.row(origin)), stamps.excess(origin, at, guess.step));
            }
            if (at % every == 0) {
                lateness.add(Math.max(0, -excess));
            }
            earliest = excess + allowance >= 0 ? at : earliest;
        }
        closeLine();
    }

    /**
     * Returns the longest pause after a stamp that may be mere lateness. It is longer just before a gap or the end,
     * where nothing can make up for it.
     */
    private double harmless(long stamp, long beforeGap, long last) {
        if (last - stamp < FEWEST_AFTER) {
            return guess.latest;
        }
        boolean close = stamps.row(beforeGap) - stamps.row(stamp) < guess.checkedRows / 5;
        return close ? Math.min(guess.latest, 2 * guess.jitter) : guess.jitter;
    }

    private boolean takeGap(long after, long first, long last, double excess, double least) {
        double shift = guess.checkedRows == 0
                ? excess
                : Offsets.around(stamps, after, first, last, guess.checkedRows, guess.step)
                        .shift();
        if (shift > least) {
            // The medians measure better than two stamps do, unless another gap lies among them.
            gaps.put(stamps.firstRow(after + 1), Math.abs(shift - excess) < 4 * guess.jitter ? shift : excess);
        }
        return shift > least;
    }

    private void closeLine() {
        if (line.getN() > 1) {
            rowSquares += line.getXSumSquares();
            products += line.getSumOfCrossProducts();
            timeSquares += line.getTotalSumSquares();
            fitted += line.getN();
            lines++;
        }
        line.clear();
    }

    /** Returns the time that is missing before a row, by row. */
    NavigableMap<Long, Double> gaps() {
        return gaps;
    }

    double step() {
        return guess.step + (rowSquares > 0 ? products / rowSquares : 0);
    }

    /** The root mean square distance of the stamps from the line. */
    double scatter() {
        return rowSquares > 0
                ? Math.sqrt(Math.max(0, timeSquares - products * products / rowSquares) / (double) fitted)
                : 0;
    }

    /** Returns the relative uncertainty of the step that the scatter causes. */
    double doubt() {
        return 4 * scatter() * lines / (step() * (double) (stamps.row(stamps.count() - 1) - stamps.row(0)));
    }

    /** Returns the guess for the next pass. It can be called only once, since it uses up the measured lateness. */
    Guess next(double step, long checkedRows) {
        double[] late =
                DoubleStream.concat(DoubleStream.of(0), lateness.build()).toArray();
        return new Guess(step, Ranks.quantile(late, 0.9), Ranks.quantile(late, 1), guess.shortestGap, checkedRows);
    }
}
