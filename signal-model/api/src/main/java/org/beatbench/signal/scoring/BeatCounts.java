package org.beatbench.signal.scoring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;

/**
 * The beat-by-beat matrix of ANSI/AAMI EC57, as PhysioNet's bxb counts it. A cell's name is the reference's class and
 * then the test's: {@code o} and {@code O} stand for no beat, {@code x} and {@code X} for none in a shutdown.
 */
public final class BeatCounts {
    public static final String ROWS = "NSVFQOX";
    public static final String COLUMNS = "nsvfqox";
    private static final int NO_BEAT = ROWS.indexOf('O');
    private static final int SHUTDOWN = ROWS.indexOf('X');

    private final long[][] counts = new long[ROWS.length()][COLUMNS.length()];
    private double offsetSumMs;

    private BeatCounts() {}

    /** Compares from sample {@code start} to {@code end}; an end of 0 stands for the last reference beat. */
    public static BeatCounts of(
            List<Annotation> reference,
            List<Annotation> test,
            double rateHz,
            long start,
            long end,
            ClassMapping mapping) {
        BeatCounts all = new BeatCounts();
        BeatMatcher.match(reference, test, rateHz, start, end, pair -> {
            int row = index(reference, pair.reference(), pair.shutdown(), mapping);
            int column = index(test, pair.test(), pair.shutdown(), mapping);
            if (row < NO_BEAT || column < NO_BEAT) {
                all.counts[row][column]++;
            }
            if (row < NO_BEAT && column < NO_BEAT) {
                all.offsetSumMs += 1000
                        * Math.abs(reference.get(pair.reference()).sample()
                                - test.get(pair.test()).sample())
                        / rateHz;
            }
        });
        return all;
    }

    private static int index(List<Annotation> marks, int mark, boolean shutdown, ClassMapping mapping) {
        if (mark == BeatMatcher.NONE) {
            return shutdown ? SHUTDOWN : NO_BEAT;
        }
        return mapping.classOf(marks.get(mark).type()).map(BeatClass::ordinal).orElse(NO_BEAT);
    }

    /** Adds up the counts of several records, which gives EC57's gross statistics. */
    public static BeatCounts sum(List<BeatCounts> records) {
        BeatCounts all = new BeatCounts();
        for (BeatCounts record : records) {
            all.offsetSumMs += record.offsetSumMs;
            for (int row = 0; row < ROWS.length(); row++) {
                for (int column = 0; column < COLUMNS.length(); column++) {
                    all.counts[row][column] += record.counts[row][column];
                }
            }
        }
        return all;
    }

    /** Returns the sum of the cells in these rows and columns, each given by its letter. */
    public long count(String rows, String columns) {
        return rows.chars()
                .mapToLong(row -> columns.chars()
                        .mapToLong(column -> counts[ROWS.indexOf(row)][COLUMNS.indexOf(column)])
                        .sum())
                .sum();
    }

    /** Returns the cells whose count is above zero, by name. */
    public Map<String, Long> cells() {
        Map<String, Long> cells = new LinkedHashMap<>();
        for (int row = 0; row < ROWS.length(); row++) {
            for (int column = 0; column < COLUMNS.length(); column++) {
                if (counts[row][column] > 0) {
                    cells.put("" + ROWS.charAt(row) + COLUMNS.charAt(column), counts[row][column]);
                }
            }
        }
        return cells;
    }

    public Tally qrs() {
        return new Tally(count("NSVFQ", "nsvfq"), count("NSVFQ", "ox"), count("OX", "nsvfq"));
    }

    /** Counts how well V beats were found. Calling a fusion or unclassifiable beat V is no error. */
    public Tally ventricular() {
        return new Tally(count("V", "v"), count("V", "nsfqox"), count("NSOX", "v"));
    }

    /** Counts how well S beats were found. Calling an unclassifiable beat S is no error. */
    public Tally supraventricular() {
        return new Tally(count("S", "s"), count("S", "nvfqox"), count("NVFOX", "s"));
    }

    /** Returns the false positive rate for V: the percentage of non-ventricular events that were called V. */
    public double ventricularFalseRate() {
        return Confusion.percent(ventricular().extra(), ventricular().extra() + count("NSFQOX", "nsfq"));
    }

    /** The mean distance between the two marks of a paired beat; NaN without pairs. */
    public double timingErrorMs() {
        return offsetSumMs / qrs().found();
    }
}
