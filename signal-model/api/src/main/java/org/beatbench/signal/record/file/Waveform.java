package org.beatbench.signal.record.file;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;

/** What a lead or a column holds, as far as its values show it without their rate or unit. */
public enum Waveform {
    /** A constant, a status, a counter, or a value that comes only now and then. */
    STILL,

    /** It goes up and down, but shows no clear QRS complexes. */
    OTHER,

    ECG;

    private static final int WINDOWS = 8;
    private static final int WINDOW = 6000;
    private static final int FEWEST = 64;
    private static final int FEWEST_LEVELS = 5;

    /** Steep slopes at most this many samples apart belong to one beat. */
    private static final int CLOSEST = 16;

    /** The fewest slopes from one beat to the next. */
    private static final int SHORTEST_BEAT = 24;

    /** This many spikes at an even pace count as beats, however coarsely they were sampled. */
    private static final int MANY = 24;

    /** The slopes of an ECG have a kurtosis above this; those of noise have 3. */
    private static final double SPIKY = 5;

    /**
     * The most that an ECG's cubed slopes add up to, as a share of their sizes. Those of a QRS cancel, but a pulse wave
     * is steep in one direction only.
     */
    private static final double LOPSIDED = 0.8;

    /** Reads the samples {@code from} up to {@code to}, with NaN for a gap. */
    @FunctionalInterface
    public interface Window {
        double[] read(long from, long to);
    }

    public static Waveform of(EcgRecord record, int lead) {
        return of(record.length(), (from, to) -> record.physical(lead, from, to));
    }

    /**
     * Whether a lead is constant. It stops at the first window that moves or has a gap, so it is quick on any ordinary
     * lead.
     */
    static boolean isFlat(EcgRecord record, int lead) {
        try {
            return record.length() >= WINDOWS * FEWEST
                    && IntStream.range(0, WINDOWS)
                            .mapToLong(window -> record.length() / WINDOWS * window)
                            .mapToObj(from -> record.digital(lead, from, from + FEWEST))
                            .allMatch(values -> Arrays.stream(values)
                                    .allMatch(value -> value == values[0] && value != EcgRecord.GAP))
                    && FileRecord.shapeOf(record, lead) == STILL;
        } catch (BadInputException damaged) {
            // The damage is reported by whoever needs the samples.
            return false;
        }
    }

    /** Judges a few windows that are spread over the length. */
    public static Waveform of(long length, Window samples) {
        if (length < FEWEST) {
            return OTHER;
        }
        int count = (int) Math.max(1, Math.min(WINDOWS, length / WINDOW));
        int moving = 0;
        int beating = 0;
        for (int window = 0; window < count; window++) {
            long from = length / count * window;
            double[] all = samples.read(from, Math.min(length, from + WINDOW));
            double[] values = Arrays.stream(all).filter(Double::isFinite).toArray();
            if (10 * values.length > all.length && moves(values)) {
                moving++;
                beating += IntStream.of(1, 2, 4, 8, 20).anyMatch(scale -> beats(slopes(values, scale), scale)) ? 1 : 0;
            }
        }
        return moving == 0 ? STILL : 3 * beating > moving ? ECG : OTHER;
    }

    private static boolean moves(double[] values) {
        double[] steps = slopes(values, 1);
        long rises = Arrays.stream(steps).filter(step -> step > 0).count();
        long falls = Arrays.stream(steps).filter(step -> step < 0).count();
        long counts = Arrays.stream(steps).filter(step -> step == 1).count();
        return 100 * Math.min(rises, falls) > values.length
                && 10 * Math.min(rises, falls) >= Math.max(rises, falls)
                && 10 * counts < 7L * steps.length
                && Arrays.stream(values).distinct().limit(FEWEST_LEVELS).count() == FEWEST_LEVELS;
    }

    /**
     * Returns the steps between the sums of successive blocks of {@code scale} values. Summing takes out hum and noise.
     */
    private static double[] slopes(double[] values, int scale) {
        double[] slopes = new double[Math.max(0, values.length / scale - 1)];
        for (int at = 0; at < slopes.length * scale; at++) {
            slopes[at / scale] += values[at + scale] - values[at];
        }
        return slopes;
    }

    /**
     * Whether brief steep slopes recur all through the window. Those of a list of intervals, or of movement, come at
     * random.
     */
    private static boolean beats(double[] slopes, int scale) {
        double squares = 0;
        double fourths = 0;
        double cubes = 0;
        double sizes = 0;
        double following = 0;
        double before = 0;
        for (double slope : slopes) {
            squares += slope * slope;
            fourths += slope * slope * slope * slope;
            cubes += slope * slope * slope;
            sizes += Math.abs(slope * slope * slope);
            following += slope * before;
            before = slope;
        }
        if (slopes.length < FEWEST
                || fourths * slopes.length <= SPIKY * squares * squares
                || Math.abs(cubes) > LOPSIDED * sizes) {
            return false;
        }
        // The slope of a QRS lasts several samples, whereas a premature beat in a list of intervals turns at once.
        boolean smooth = following > -0.05 * squares;
        return (smooth && recur(spikes(slopes, Math.max(3, CLOSEST / scale)), slopes.length, SHORTEST_BEAT, 2))
                || (scale == 1 && recur(spikes(slopes, CLOSEST / 4), slopes.length, CLOSEST, MANY));
    }

    /** Whether at least {@code fewest} spikes follow each other at an even pace, and fill most of the window. */
    private static boolean recur(int[] spikes, int length, int shortest, int fewest) {
        int[] apart = IntStream.range(1, spikes.length)
                .map(at -> spikes[at] - spikes[at - 1])
                .sorted()
                .toArray();
        if (apart.length < fewest) {
            return false;
        }
        int usual = apart[apart.length / 2];
        int[] even = Arrays.stream(apart)
                .filter(gap -> gap > 0.55 * usual && gap < 1.5 * usual)
                .toArray();
        // A few spikes may be evenly spaced by chance, so they must be spaced more evenly.
        boolean steady = apart.length >= 8 || apart[0] > 0.7 * apart[apart.length - 1];
        return steady
                && usual >= shortest
                && 4 * even.length >= 3 * apart.length
                && 5 * (Arrays.stream(even).sum() + usual) > 3 * length;
    }

    /**
     * Returns where each burst of steep slopes begins. A slope is steep at about half the median of the steepest ones
     * in the window's three thirds.
     */
    private static int[] spikes(double[] slopes, int closest) {
        double[] steepest = new double[3];
        for (int at = 0; at < slopes.length; at++) {
            steepest[at * 3 / slopes.length] = Math.max(steepest[at * 3 / slopes.length], Math.abs(slopes[at]));
        }
        Arrays.sort(steepest);
        IntStream.Builder spikes = IntStream.builder();
        for (int at = 0, last = -slopes.length; at < slopes.length; at++) {
            if (Math.abs(slopes[at]) > 0.45 * steepest[1]) {
                if (at - last > closest) {
                    spikes.add(at);
                }
                last = at;
            }
        }
        return spikes.build().toArray();
    }
}
