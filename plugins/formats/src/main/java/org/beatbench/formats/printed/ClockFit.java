package org.beatbench.formats.printed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.formats.printed.lines.Clock;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.filter.Ranks;

/**
 * How the clock of printed results stands to a record's beats.
 *
 * @param perSecond the clock's ticks in a second
 * @param delay the seconds by which the results lie later than their beats
 * @param onBeats the share of all results that lie on a beat once that delay is taken off
 * @param atFirst the same for the first results, from which the delay was found
 */
record ClockFit(double perSecond, double delay, double onBeats, double atFirst) {
    /**
     * A fit needs this share of results on beats. By chance about a fifth lie on one, and up to half at the best of all
     * delays.
     */
    private static final double CONVINCING = 0.7;

    private static final double REACH_SECONDS = 0.075;
    private static final double LONGEST_DELAY_SECONDS = 60;
    private static final double BIN_SECONDS = 0.01;
    private static final int BINS_EACH_SIDE = 4;
    private static final int FIRST_RESULTS = 150;
    /** No delay is sought with fewer results than this, since they would fit one by chance. */
    private static final int FEWEST_RESULTS = 8;

    private static final List<Double> USUAL_RATES_HZ = List.of(360.0, 250.0, 125.0, 128.0, 200.0, 256.0, 500.0, 100.0);

    /**
     * Fits the results' clock to {@code beats}, which are in seconds. It takes the first likely clock that puts the
     * results on beats, or else the first that keeps them in the record.
     */
    static ClockFit of(Printout printout, ResultSettings reading, double[] beats, double rateHz, double seconds) {
        double[] places =
                printout.results().stream().mapToDouble(Printout.Result::place).toArray();
        List<Double> clocks = clocks(printout, reading, rateHz);
        for (double perSecond : clocks) {
            double[] times =
                    Arrays.stream(places).map(place -> place / perSecond).toArray();
            ClockFit fit = at(
                    perSecond,
                    reading.delayMs().isPresent() ? reading.delayMs().getAsDouble() / 1000 : delay(times, beats),
                    times,
                    beats);
            if (fit.atFirst >= CONVINCING) {
                return fit;
            }
        }
        double last = places[places.length - 1];
        double span = last - places[0];
        double perSecond = printout.clock() != Clock.UNKNOWN
                ? clocks.get(0)
                : clocks.stream()
                        .limit(4)
                        .filter(clock -> span / clock <= 1.02 * seconds)
                        .min(Comparator.naturalOrder())
                        .orElse(clocks.get(0));
        return at(
                perSecond,
                reading.delayMs().orElse(0) / 1000,
                Arrays.stream(places).map(place -> place / perSecond).toArray(),
                beats);
    }

    boolean isConvincing() {
        return atFirst >= CONVINCING;
    }

    /** Whether the results begin on the beats and then leave them. */
    boolean drifts() {
        return isConvincing() && onBeats < CONVINCING;
    }

    private static List<Double> clocks(Printout printout, ResultSettings reading, double rateHz) {
        Clock clock = printout.clock();
        if (!Double.isNaN(clock.perSecond())) {
            return List.of(clock.perSecond());
        }
        if (reading.rateHz().isPresent()) {
            return List.of(reading.rateHz().getAsDouble());
        }
        List<Double> likely = new ArrayList<>();
        likely.add(printout.playedRateHz().orElse(rateHz));
        if (clock == Clock.UNKNOWN) {
            likely.addAll(List.of(1000.0, 1.0, 1e6));
        }
        if (printout.playedRateHz().isEmpty()) {
            likely.addAll(USUAL_RATES_HZ);
        }
        return likely.stream().distinct().toList();
    }

    private static ClockFit at(double perSecond, double delay, double[] times, double[] beats) {
        return new ClockFit(perSecond, delay, share(times, delay, beats), share(first(times), delay, beats));
    }

    private static double[] first(double[] times) {
        return Arrays.copyOf(times, Math.min(times.length, FIRST_RESULTS));
    }

    private static double share(double[] times, double delay, double[] beats) {
        return (double) offsets(times, delay, beats).count() / times.length;
    }

    /**
     * Returns the distance from its beat of each result that lies on one. A beat is matched with one result at most.
     */
    private static DoubleStream offsets(double[] times, double delay, double[] beats) {
        DoubleStream.Builder offsets = DoubleStream.builder();
        int taken = -1;
        for (double time : times) {
            int beat = Sorted.firstWhere(beats.length, i -> beats[i] >= time - delay - REACH_SECONDS);
            if (beat > taken && beat < beats.length && beats[beat] <= time - delay + REACH_SECONDS) {
                offsets.add(time - beats[beat]);
                taken = beat;
            }
        }
        return offsets.build();
    }

    /**
     * Estimates the results' delay in seconds. A clock that began long before the record, as Unix time did, is first
     * set to the record's first beat.
     */
    private static double delay(double[] all, double[] beats) {
        double[] times = first(all);
        if (times.length < FEWEST_RESULTS || beats.length == 0) {
            return 0;
        }
        double near = commonestLag(times, beats, 0);
        double far = commonestLag(times, beats, times[0] - beats[0]);
        double rough = share(times, far, beats) > share(times, near, beats) + 0.1 ? far : near;
        double[] offsets = offsets(all, rough, beats).toArray();
        return offsets.length == 0 ? 0 : Ranks.median(offsets);
    }

    /**
     * Returns the commonest lag of the results behind the beats. A steady rhythm fits at every multiple of its
     * interval, so of the lags that fit about equally the nearest to {@code around} is taken.
     */
    private static double commonestLag(double[] times, double[] beats, double around) {
        int middle = (int) (LONGEST_DELAY_SECONDS / BIN_SECONDS);
        int[] counts = new int[2 * middle + 1];
        for (double time : times) {
            for (int beat = Sorted.firstWhere(beats.length, i -> beats[i] >= time - around - LONGEST_DELAY_SECONDS);
                    beat < beats.length && beats[beat] <= time - around + LONGEST_DELAY_SECONDS;
                    beat++) {
                int bin = middle + (int) Math.round((time - around - beats[beat]) / BIN_SECONDS);
                for (int near = Math.max(0, bin - BINS_EACH_SIDE);
                        near <= Math.min(2 * middle, bin + BINS_EACH_SIDE);
                        near++) {
                    counts[near]++;
                }
            }
        }
        int most = Arrays.stream(counts).max().orElse(0);
        return around
                + BIN_SECONDS
                        * IntStream.range(0, counts.length)
                                .filter(bin -> counts[bin] >= 0.98 * most)
                                .map(bin -> bin - middle)
                                .boxed()
                                .min(Comparator.comparingDouble(lag -> lag < 0 ? -4.0 * lag : lag))
                                .orElse(0);
    }
}
