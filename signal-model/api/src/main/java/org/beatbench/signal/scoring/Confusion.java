package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/**
 * Counts of beats by right label and given label; null stands for no beat on that side. Figures are percentages, and
 * NaN where their denominator is zero.
 */
public final class Confusion {
    private static final int NO_BEAT = BeatClass.values().length;

    private final long[][] counts = new long[NO_BEAT + 1][NO_BEAT + 1];

    public void add(@Nullable BeatClass expected, @Nullable BeatClass label) {
        counts[index(expected)][index(label)]++;
    }

    public void addAll(Confusion other) {
        for (int row = 0; row <= NO_BEAT; row++) {
            for (int column = 0; column <= NO_BEAT; column++) {
                counts[row][column] += other.counts[row][column];
            }
        }
    }

    public long count(@Nullable BeatClass expected, @Nullable BeatClass label) {
        return counts[index(expected)][index(label)];
    }

    public Confusion copy() {
        Confusion copy = new Confusion();
        Arrays.setAll(copy.counts, row -> counts[row].clone());
        return copy;
    }

    public long total() {
        return Arrays.stream(counts).flatMapToLong(Arrays::stream).sum();
    }

    /**
     * Returns the counts above zero by bxb's names: {@code Vn} is a V labelled N, {@code Vo} one not found, {@code On}
     * a false beat.
     */
    public Map<String, Long> cells() {
        Map<String, Long> cells = new LinkedHashMap<>();
        for (int row = 0; row <= NO_BEAT; row++) {
            for (int column = 0; column <= NO_BEAT; column++) {
                if (counts[row][column] > 0) {
                    cells.put("" + "NSVFQO".charAt(row) + "nsvfqo".charAt(column), counts[row][column]);
                }
            }
        }
        return cells;
    }

    /**
     * The counts as a table with a heading row: the right labels down and the given ones across, each by its
     * {@code name}.
     */
    public List<List<String>> rows(List<BeatClass> classes, Function<BeatClass, String> name) {
        boolean unmatched =
                Arrays.stream(BeatClass.values()).anyMatch(kind -> count(kind, null) + count(null, kind) > 0);
        List<Optional<BeatClass>> sides = new ArrayList<>();
        for (BeatClass kind : BeatClass.values()) {
            if (classes.contains(kind) || expected(kind) + labelled(kind) > 0) {
                sides.add(Optional.of(kind));
            }
        }
        if (unmatched) {
            sides.add(Optional.empty());
        }
        Function<Optional<BeatClass>, String> title = side -> side.map(name).orElse("No beat");
        List<List<String>> rows = new ArrayList<>(List.of(Stream.concat(
                        Stream.of("Reference"),
                        sides.stream()
                                .map(side -> side.map(kind -> "Called " + name.apply(kind))
                                        .orElse("Not found")))
                .toList()));
        sides.forEach(right -> rows.add(Stream.concat(
                        Stream.of(title.apply(right)),
                        sides.stream().map(given -> Decimal.grouped(count(right.orElse(null), given.orElse(null)))))
                .toList()));
        return rows;
    }

    public double accuracy() {
        return percent(
                Arrays.stream(BeatClass.values())
                        .mapToLong(kind -> count(kind, kind))
                        .sum(),
                total());
    }

    public double sensitivity(BeatClass kind) {
        return percent(count(kind, kind), expected(kind));
    }

    public double precision(BeatClass kind) {
        return percent(count(kind, kind), labelled(kind));
    }

    public double f1(BeatClass kind) {
        return percent(2 * count(kind, kind), expected(kind) + labelled(kind));
    }

    /** The mean F1 of those classes that occur on either side. */
    public double macroF1(List<BeatClass> kinds) {
        return kinds.stream()
                .mapToDouble(this::f1)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the mean sensitivity of the classes that occur in the reference. */
    public double meanSensitivity() {
        return Arrays.stream(BeatClass.values())
                .mapToDouble(this::sensitivity)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    public static double percent(long part, long whole) {
        return whole == 0 ? Double.NaN : 100.0 * part / whole;
    }

    public long expected(BeatClass kind) {
        return Arrays.stream(counts[index(kind)]).sum();
    }

    private long labelled(BeatClass kind) {
        return Arrays.stream(counts).mapToLong(row -> row[index(kind)]).sum();
    }

    private static int index(@Nullable BeatClass kind) {
        return kind == null ? NO_BEAT : kind.ordinal();
    }
}
