package org.beatbench.signal.tuning.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Confusion;

/**
 * The scored beats that share one trait or two.
 *
 * @param excess its errors beyond those that it would hold at the error rate of all beats
 * @param worstRecord the record with most of its errors, and how many that has
 */
public record Slice(List<String> traits, long beats, long errors, double excess, Map.Entry<String, Long> worstRecord) {
    public static final List<String> HEADINGS =
            List.of("Slice", "Beats", "Errors", "Wrong (%)", "Beyond its share", "Most errors in");

    private static final int MOST = 25;

    /** Two traits are named only if that finds this much more than either does alone. */
    private static final double SHARPER = 1.1;

    /** A slice is dropped if this share of the errors in it or in a higher one lie in both. */
    private static final double SAME = 0.7;

    /** The beats that are alike in every trait. */
    private static final class Cell {
        private long beats;
        private long errors;
        private final Map<String, Long> byRecord = new HashMap<>();
    }

    /**
     * Returns the slices that hold more errors than their share, the worst first. {@code traits} has those of each
     * record.
     */
    public static List<Slice> ranked(List<Findings> records, List<BeatTraits> traits) {
        Map<List<String>, Cell> cells = new HashMap<>();
        for (int record = 0; record < records.size(); record++) {
            Findings findings = records.get(record);
            traits.get(record).alike().forEach((key, beats) -> {
                Cell cell = cells.computeIfAbsent(key, any -> new Cell());
                long errors = beats.stream()
                        .filter(index ->
                                findings.outcome(findings.beats().get(index)).isError())
                        .count();
                cell.beats += beats.size();
                cell.errors += errors;
                cell.byRecord.merge(findings.recordName(), errors, Long::sum);
            });
        }
        Map<List<String>, Set<Cell>> members = new HashMap<>();
        cells.forEach((key, cell) -> {
            for (int one = 0; one < key.size(); one++) {
                for (int other = one; other < key.size(); other++) {
                    members.computeIfAbsent(
                                    one == other ? List.of(key.get(one)) : List.of(key.get(one), key.get(other)),
                                    any -> new HashSet<>())
                            .add(cell);
                }
            }
        });

        double rate = (double) errors(cells.values().stream())
                / cells.values().stream().mapToLong(cell -> cell.beats).sum();
        Function<List<String>, Set<Cell>> in = key -> members.getOrDefault(key, Set.of());
        ToDoubleFunction<List<String>> excess = key -> in.apply(key).stream()
                .mapToDouble(cell -> cell.errors - rate * cell.beats)
                .sum();
        List<Slice> kept = new ArrayList<>();
        members.keySet().stream()
                .filter(key -> excess.applyAsDouble(key) >= 1
                        && (key.size() == 1
                                || key.stream()
                                        .allMatch(trait -> excess.applyAsDouble(key)
                                                > SHARPER * excess.applyAsDouble(List.of(trait)))))
                .map(key -> of(key, in.apply(key), rate))
                .sorted(Comparator.comparingDouble((Slice slice) -> -slice.excess)
                        .thenComparing(Slice::name))
                .forEachOrdered(slice -> {
                    if (kept.size() < MOST
                            && kept.stream().noneMatch(higher -> {
                                long both = errors(
                                        in.apply(slice.traits).stream().filter(in.apply(higher.traits)::contains));
                                return both >= SAME * (slice.errors + higher.errors - both);
                            })) {
                        kept.add(slice);
                    }
                });
        return kept;
    }

    private static long errors(Stream<Cell> cells) {
        return cells.mapToLong(cell -> cell.errors).sum();
    }

    private static Slice of(List<String> traits, Set<Cell> cells, double rate) {
        long beats = cells.stream().mapToLong(cell -> cell.beats).sum();
        long errors = errors(cells.stream());
        Map<String, Long> byRecord = new TreeMap<>();
        cells.forEach(cell -> cell.byRecord.forEach((name, count) -> byRecord.merge(name, count, Long::sum)));
        return new Slice(
                traits,
                beats,
                errors,
                errors - rate * beats,
                Collections.max(byRecord.entrySet(), Map.Entry.comparingByValue()));
    }

    /** Returns the headings for slices of beats or of strips, of which no record holds more than one. */
    public static List<String> headings(boolean strips) {
        return strips ? List.of("Slice", "Strips", "Errors", "Wrong (%)", "Beyond its share") : HEADINGS;
    }

    public String name() {
        String name = String.join(", ", traits);
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    public List<String> cells() {
        return List.of(
                name(),
                Decimal.grouped(beats),
                Decimal.grouped(errors),
                Decimal.fixed(Confusion.percent(errors, beats), 1),
                Decimal.grouped(Math.round(excess)),
                worstRecord.getKey() + " (" + Math.round(Confusion.percent(worstRecord.getValue(), errors)) + "%)");
    }
}
