package org.beatbench.signal.strips;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.scoring.Tally;

/** Labelled strips, counted by how they came out. */
public record StripCounts(
        long truePositive, long falsePositive, long falseNegative, long trueNegative, long unreadable) {
    public static final List<String> HEADINGS = List.of("Label", "Strips", "Called yes", "Called no", "Unreadable");

    public static StripCounts of(List<Findings> strips) {
        long[] counts = new long[Outcome.values().length];
        long unreadable = 0;
        for (Findings findings : strips) {
            WholeStrip strip = new WholeStrip(findings);
            counts[strip.outcome().ordinal()]++;
            unreadable += strip.isLabelled() && strip.call() == WholeStrip.Call.UNREADABLE ? 1 : 0;
        }
        return new StripCounts(
                counts[Outcome.TRUE_ALARM.ordinal()],
                counts[Outcome.FALSE_ALARM.ordinal()],
                counts[Outcome.MISSED.ordinal()],
                counts[Outcome.TRUE_NORMAL.ordinal()],
                unreadable);
    }

    /** Returns the counts for each label, as its table spells it. */
    public static NavigableMap<String, StripCounts> byLabel(List<Findings> strips) {
        return strips.stream()
                .filter(findings -> new WholeStrip(findings).isLabelled())
                .collect(Collectors.groupingBy(
                        findings -> new WholeStrip(findings).label().text(),
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), StripCounts::of)));
    }

    /** Returns the table by label under its headings, with a row for all. */
    public static List<List<String>> table(List<Findings> strips) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        byLabel(strips).forEach((label, counts) -> rows.add(counts.cells(label)));
        rows.add(of(strips).cells("All"));
        return rows;
    }

    /** Returns what must stand beside any figure of these strips: how many it leaves out as unreadable. */
    public static String caveat(List<Findings> strips) {
        List<WholeStrip> unreadable = strips.stream()
                .map(WholeStrip::new)
                .filter(strip -> strip.call() == WholeStrip.Call.UNREADABLE)
                .toList();
        long positive = unreadable.stream()
                .filter(strip -> strip.label().meaning() == Meaning.YES)
                .count();
        return "Unreadable, and not counted: " + Decimal.grouped(unreadable.size()) + " of "
                + Decimal.counted(strips.size(), "strip")
                + (positive == 0
                        ? ""
                        : ", " + Decimal.grouped(positive) + " of them labelled “"
                                + unreadable.get(0).question().word(true) + "”")
                + ".";
    }

    /** Counts the unreadable strips by their reasons; "" if there are none. */
    public static String obstacles(List<Findings> strips) {
        String reasons = strips.stream()
                .map(WholeStrip::new)
                .filter(strip -> strip.call() == WholeStrip.Call.UNREADABLE)
                .collect(Collectors.groupingBy(WholeStrip::obstacle, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(reason -> Decimal.grouped(reason.getValue()) + ", " + reason.getKey())
                .collect(Collectors.joining("; in "));
        return reasons.isEmpty() ? "" : " In " + reasons + ".";
    }

    public long total() {
        return truePositive + falsePositive + falseNegative + trueNegative + unreadable;
    }

    private List<String> cells(String label) {
        return Stream.concat(
                        Stream.of(label),
                        LongStream.of(total(), truePositive + falsePositive, falseNegative + trueNegative, unreadable)
                                .mapToObj(Decimal::grouped))
                .toList();
    }

    /** Returns the figures of the readable strips, and the number of the others. */
    List<Figures.Metric> metrics() {
        Tally tally = new Tally(truePositive, falseNegative, falsePositive);
        return List.of(
                new Figures.Metric("se", "Se", tally.sensitivity(), Double.NaN),
                new Figures.Metric("pp", "+P", tally.precision(), Double.NaN),
                new Figures.Metric(
                        "sp", "Specificity", Confusion.percent(trueNegative, trueNegative + falsePositive), Double.NaN),
                new Figures.Metric("f1", "F1", tally.f1(), Double.NaN),
                new Figures.Metric(
                        "accuracy",
                        "Accuracy",
                        Confusion.percent(truePositive + trueNegative, total() - unreadable),
                        Double.NaN),
                new Figures.Metric("unreadable", "Unreadable", "strips", (double) unreadable, Double.NaN));
    }
}
