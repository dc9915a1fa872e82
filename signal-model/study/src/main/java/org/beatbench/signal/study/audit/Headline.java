package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.strips.StripCounts;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The few figures that a clinician reads first, before and after the review, with what they leave out. */
public record Headline(List<Row> rows, List<Rate> rates, String leftOut) {
    /**
     * The errors of one kind in an hour or, for strips, as a share of those labelled no. The title says how many there
     * are.
     */
    public record Rate(String title, double before, double after, String unit) {
        public List<String> cells() {
            return List.of(title, Decimal.fixed(before, 1) + unit, Decimal.fixed(after, 1) + unit);
        }
    }

    /** Se and +P in percent, each before and after. The title says on how many beats each rests. */
    public record Row(String title, double seBefore, double ppBefore, double seAfter, double ppAfter) {
        public List<String> cells() {
            return Stream.concat(
                            Stream.of(title),
                            DoubleStream.of(seBefore, ppBefore, seAfter, ppAfter)
                                    .mapToObj(value -> Decimal.fixed(value, 1)))
                    .toList();
        }
    }

    /** Returns the headline; empty if no record has a reference. */
    public static Optional<Headline> of(List<ReviewedRecord> all) {
        List<ReviewedRecord> records =
                all.stream().filter(ReviewedRecord::isJudged).toList();
        if (records.isEmpty()) {
            return Optional.empty();
        }
        ReviewEffect effect = ReviewEffect.of(records);
        Confusion before = Findings.confusion(effect.before());
        Confusion after = Findings.confusion(effect.after());
        AnalysedRecord first = records.get(0).analysed();
        List<BeatClass> classes = Vocabulary.classesOf(first.detection().detector());
        List<Row> rows = new ArrayList<>();
        for (BeatClass kind :
                classes.size() > 2 ? List.of(BeatClass.V, BeatClass.S) : List.of(classes.get(classes.size() - 1))) {
            BeatLabel label = first.vocabulary().label(kind);
            String name = switch (label) {
                case UNTYPED -> "Beats";
                case AF -> "Beats in AF";
                case YES -> new WholeStrip(first.findings()).question().word(true) + " strips";
                case ABNORMAL -> "Abnormal beats";
                default -> label.symbol() + " beats";
            };
            rows.add(new Row(
                    name + counts(before.expected(kind), after.expected(kind)),
                    before.sensitivity(kind),
                    before.precision(kind),
                    after.sensitivity(kind),
                    after.precision(kind)));
        }
        List<Rate> rates = new ArrayList<>();
        if (first.isStrip()) {
            rates.add(new Rate(
                    "False alarms"
                            + counts(before.count(BeatClass.N, BeatClass.Q), after.count(BeatClass.N, BeatClass.Q)),
                    100 - before.sensitivity(BeatClass.N),
                    100 - after.sensitivity(BeatClass.N),
                    "%"));
        } else if (classes.size() > 1) {
            rates.add(rate("False alarms", Outcome.FALSE_ALARM, records));
        }
        Rate falseBeats = rate("False beats", Outcome.FALSE_BEAT, records);
        if (rates.isEmpty() || falseBeats.before + falseBeats.after > 0) {
            rates.add(falseBeats);
        }
        return Optional.of(new Headline(
                rows,
                rates,
                caveats(records)
                        + effect.sentence()
                        + (records.get(0).hasStretches() && effect.corrected() + effect.leftOut() > 0
                                ? " The corrections are counted in stretches, and the rest in beats."
                                : "")));
    }

    /** Returns the sentences that any count of the errors in these judged records needs beside it. */
    public static String caveats(List<ReviewedRecord> records) {
        if (!records.isEmpty() && records.get(0).isStrip()) {
            return StripCounts.caveat(
                            records.stream().map(ReviewedRecord::findings).toList()) + " ";
        }
        boolean untyped = records.stream()
                .anyMatch(record -> record.analysed().vocabulary().label(BeatClass.N) == BeatLabel.NORMAL
                        && record.reference().annotator().equals("qrs"));
        boolean again = records.stream()
                .anyMatch(
                        record -> !record.findings().detection().input().hints().isEmpty());
        return (again ? "The labels that are judged come from classifying again, and are not the detector's own. " : "")
                + (untyped
                        ? "A reference here calls every beat normal, so real ectopic beats count as false alarms. "
                        : "")
                + unscored(records);
    }

    private static String counts(long was, long now) {
        return " (" + (was == now ? "" : Decimal.grouped(was) + " to ") + Decimal.grouped(now) + ")";
    }

    private static Rate rate(String name, Outcome kind, List<ReviewedRecord> records) {
        long was =
                records.stream().mapToLong(record -> record.errors(kind, false)).sum();
        long now =
                records.stream().mapToLong(record -> record.errors(kind, true)).sum();
        double hours = records.stream()
                .map(record -> record.analysed().byDetector())
                .mapToDouble(side -> side.length() / side.rateHz() / 3600)
                .sum();
        return new Rate(name + counts(was, now), was / hours, now / hours, " /h");
    }

    private static String unscored(List<ReviewedRecord> records) {
        List<Item> items = records.stream()
                .flatMap(record ->
                        FoundBeat.where(List.of(record.findings()), (findings, beat) -> !beat.judged()).stream()
                                .map(beat -> record.item(beat.index())))
                .toList();
        String kinds = items.stream()
                .collect(Collectors.groupingBy(Headline::kindOf, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(kind -> Decimal.grouped(kind.getValue()) + " " + kind.getKey())
                .collect(Collectors.joining(", "));
        long all = records.stream()
                .mapToLong(record -> record.findings().beats().size())
                .sum();
        return items.isEmpty()
                ? ""
                : "Not scored: " + Decimal.grouped(items.size()) + " of " + Decimal.grouped(all) + " beats (" + kinds
                        + "). ";
    }

    private static String kindOf(Item item) {
        return item.review().hasStretches()
                ? "in a rhythm that is not compared"
                : item.mark()
                        .map(mark -> mark.symbol().equals("f")
                                ? "fused with a paced beat"
                                : item.given().word())
                        .orElse("in flutter or past the reference's end");
    }
}
