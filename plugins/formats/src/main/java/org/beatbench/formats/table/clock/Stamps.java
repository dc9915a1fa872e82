package org.beatbench.formats.table.clock;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.beatbench.formats.binary.Spool;
import org.beatbench.signal.filter.Ranks;

/**
 * The time stamps that say something about the clock: none that is garbled, and of a packet that arrived at once only
 * the last.
 */
public final class Stamps {
    private static final int SAMPLED = 100_000;

    /** The fewest rows in which jitter can be told from a mistake. In a shorter table, every time must rise. */
    private static final int FEWEST_TO_FIT = 20;

    /** The mean step is measured over this many rows, more than a serial port or a radio delivers at once. */
    private static final int SPAN = 200;

    private static final double DAY = 86_400;
    private static final double HOUR = 3600;

    private final Spool times = new Spool();

    /** The number of first stamps that are each on the row of their own index, as all are in most tables. */
    private long plain;

    /** For each later stamp: the first row of its packet, and its own row. */
    private final Spool rows = new Spool();

    private boolean packed;

    private Stamps() {}

    /** Collects the usable stamps of a column. With {@code timeOfDay}, the times may begin again at midnight. */
    public static Stamps of(long rows, LongToDoubleFunction times, boolean timeOfDay) {
        Stamps all = new Stamps();
        double kept = Double.NaN;
        double held = Double.NaN;
        long heldRow = -1;
        double shift = 0;
        for (long row = 0; row < rows; row++) {
            double time = times.applyAsDouble(row) + shift;
            if (rows < FEWEST_TO_FIT && (Double.isNaN(time) || time <= held)) {
                throw UnusableTimes.at(row, "the time is missing or does not rise");
            }
            if (Double.isNaN(time)) {
                continue;
            }
            if (timeOfDay && sinceMidnight(held) > DAY - HOUR && sinceMidnight(time) < HOUR) {
                // This is the next day, whether the date is absent or has its day and month the other way round.
                double days = Math.floor(held / DAY) + 1 - Math.floor(time / DAY);
                shift += days * DAY;
                time += days * DAY;
            }
            boolean stray = kept <= time && (held < kept || held > time);
            if (heldRow >= 0 && !stray) {
                all.add(heldRow, heldRow, held);
                kept = held;
            }
            held = time;
            heldRow = row;
        }
        if (all.count() == 0) {
            throw UnusableTimes.noRate("it has fewer than two times");
        }
        all.add(heldRow, heldRow, held);
        return all.comeInPackets() ? all.lastOfEachPacket() : all;
    }

    private static double sinceMidnight(double time) {
        return time - DAY * Math.floor(time / DAY);
    }

    private void add(long firstRow, long row, double time) {
        if (plain == count() && firstRow == plain && row == plain) {
            plain++;
        } else {
            rows.add((double) firstRow);
            rows.add((double) row);
        }
        times.add(time);
    }

    long count() {
        return times.size();
    }

    long firstRow(long stamp) {
        return stamp < plain ? stamp : (long) rows.get(2 * (stamp - plain));
    }

    long row(long stamp) {
        return stamp < plain ? stamp : (long) rows.get(2 * (stamp - plain) + 1);
    }

    double time(long stamp) {
        return times.get(stamp);
    }

    boolean arePacked() {
        return packed;
    }

    /**
     * Returns how much later stamp {@code to} is than a clock of this step would have it, counting from {@code from}.
     */
    double excess(long from, long to, double step) {
        return time(to) - time(from) - (double) (row(to) - row(from)) * step;
    }

    /** Returns the time per row between each two stamps that lie {@code apart} stamps apart, sorted. */
    private double[] steps(long apart) {
        return LongStream.range(apart, Math.min(count(), SAMPLED))
                .mapToDouble(at -> (time(at) - time(at - apart)) / (double) (row(at) - row(at - apart)))
                .toArray();
    }

    /** Returns the median time per row over stretches of about this many rows. */
    private double stepOver(long rows) {
        double rowsAStamp = (double) (row(count() - 1) - row(0)) / (double) (count() - 1);
        double[] steps = steps(Math.max(1, Math.min(count() / 4, Math.round((double) rows / rowsAStamp))));
        return Ranks.median(steps);
    }

    double meanStep() {
        return stepOver(SPAN);
    }

    private boolean comeInPackets() {
        double[] steps = steps(1);
        double usual = Ranks.median(steps);
        double mean = meanStep();
        boolean ticking = usual > 0 && !isPowerOfTen(usual) && Ranks.quantile(steps, 0.1) > 0.98 * usual;
        return count() >= FEWEST_TO_FIT && mean >= 0 && !ticking && Ranks.quantile(steps, 0.1) <= mean / 4;
    }

    /** Keeps only the last stamp of each packet. The final packet is left out, since it may be cut short. */
    private Stamps lastOfEachPacket() {
        double pause = meanStep() / 2;
        Stamps ends = new Stamps();
        ends.packed = true;
        long first = row(0);
        for (long at = 0; at < count() - 1; at++) {
            double since = time(at + 1) - time(at);
            if (since > pause || since < -SPAN * pause) {
                ends.add(first, row(at), time(at));
                first = row(at + 1);
            }
        }
        if (ends.count() < 3) {
            throw UnusableTimes.noRate("the times hardly change");
        }
        return ends;
    }

    /** A first guess at the time from one sample to the next, which leaves out what may be gaps. */
    double usualStep() {
        if (packed) {
            return stepOver(SPAN / 2);
        }
        double[] steps = steps(1);
        double usual = Ranks.median(steps);
        double reach = (areCoarse() ? 1.5 : 0.6) * usual;
        double plain = Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) <= reach)
                .average()
                .orElse(usual);
        // Where short steps make up for long ones, no step is plain, and the mean is the better guess.
        return count() >= FEWEST_TO_FIT && (Ranks.quantile(steps, 0.1) < usual / 2 || plain > meanStep())
                ? meanStep()
                : plain;
    }

    /**
     * Whether the stamps are rounded too coarsely to show one lost sample. In whole milliseconds, rates over 500 Hz
     * have steps of 1 and of 2, and only a 3 is surely a gap.
     */
    boolean areCoarse() {
        double[] steps = steps(1);
        double usual = Ranks.median(steps);
        return isPowerOfTen(usual)
                && (Math.abs(usual - 1) < 1e-3
                        || Math.abs(usual * 1000 - 1) < 1e-3
                        || Ranks.quantile(steps, 0.95) > 1.5 * usual);
    }

    private static boolean isPowerOfTen(double step) {
        return Math.abs(Math.log10(step) - Math.rint(Math.log10(step))) < 1e-3;
    }
}
