package org.beatbench.signal.study.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * What one sample says of the suspects that it was drawn from. Answers outside the sample need not be typical, so they
 * only set limits.
 * @param draw any one record's part of it
 * @param records those that have a part of it
 * @param obstacle why it can estimate nothing; "" if it can
 * @param whole those suspects
 * @param sample the drawn ones
 * @param others the items that a blind sample mixed in
 */
public record Estimate(
        Draw draw,
        List<ReviewedRecord> records,
        String obstacle,
        ResultCounts whole,
        ResultCounts sample,
        List<Item> others) {
    /** Returns an estimate for each sample that these records have parts of. */
    static List<Estimate> of(List<ReviewedRecord> records) {
        return records.stream()
                .filter(review -> review.draw().isPresent())
                .collect(Collectors.groupingBy(
                        review -> review.draw().orElseThrow().seed(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Estimate::ofOneSample)
                .toList();
    }

    private static Estimate ofOneSample(List<ReviewedRecord> records) {
        Draw draw = records.get(0).draw().orElseThrow();
        List<Item> drawn = records.stream().flatMap(ReviewedRecord::drawn).toList();
        return new Estimate(
                draw,
                records,
                Sampling.obstacle(records),
                ResultCounts.of(records.stream().flatMap(review -> Sampling.suspects(review, draw.kinds()))),
                ResultCounts.of(drawn.stream().filter(Item::isSuspect)),
                drawn.stream().filter(item -> !item.isSuspect()).toList());
    }

    public boolean fits() {
        return obstacle.isEmpty();
    }

    /** Whether it estimates anything. The answered part of a sample is not random, as hard beats tend to be skipped. */
    public boolean isReady() {
        return fits() && sample.size() > 0 && sample.count(Judgement.UNANSWERED) == 0;
    }

    /** Returns the rows that have an estimate. A row that is answered in full needs none. */
    public List<SuspectKind> kinds() {
        return open().filter(kind -> sample.count(kind) > 0).toList();
    }

    private Stream<SuspectKind> open() {
        return whole.kinds().stream().filter(kind -> isReady() && whole.count(kind, Judgement.UNANSWERED) > 0);
    }

    /** Estimates a cell from the drawn suspects of its own row, within what all the answers leave possible. */
    public Interval of(SuspectKind kind, Judgement judgement) {
        long known = whole.count(kind, judgement);
        return bySample(kind, judgement).within(known, known + whole.count(kind, Judgement.UNANSWERED));
    }

    private Interval bySample(SuspectKind kind, Judgement judgement) {
        return Interval.of(sample.count(kind, judgement), sample.count(kind), whole.count(kind));
    }

    /** Says what was drawn, and why there is no estimate if there is none. */
    public String sentence() {
        String name = "The " + (draw.blind() ? "blind " : "") + "sample with the seed " + draw.seed();
        if (!fits()) {
            return obstacle;
        }
        long open = sample.count(Judgement.UNANSWERED);
        String undrawn = open().filter(kind -> sample.count(kind) == 0)
                .map(SuspectKind::title)
                .collect(Collectors.joining(", "));
        return name + " holds " + Decimal.grouped(sample.size()) + " of " + Decimal.counted(whole.size(), "suspect")
                + draw.kinds().stream()
                        .sorted()
                        .map(kind -> " (" + kind.brief() + ")")
                        .collect(Collectors.joining())
                + " in "
                + (records.size() == 1 ? "record " + records.get(0).record().name() : records.size() + " records") + "."
                + (open > 0
                        ? " There is no estimate until all are answered; still open: " + Decimal.grouped(open) + "."
                        : "")
                + (!kinds().isEmpty()
                        ? " The estimates have 95% intervals, and need not add up. None is below the answers already given, or above what the unanswered leave room for."
                        : "")
                + (undrawn.isEmpty()
                        ? ""
                        : " It has none of these, which get no estimate of their own: " + undrawn + ".")
                + mixedIn();
    }

    /** Whether the answers so far put a count outside its interval. */
    boolean isContradicted() {
        return kinds().stream()
                .anyMatch(kind -> Judgement.answered()
                        .anyMatch(judgement -> whole.count(kind, judgement)
                                        > bySample(kind, judgement).high()
                                || whole.count(kind, judgement) + whole.count(kind, Judgement.UNANSWERED)
                                        < bySample(kind, judgement).low()));
    }

    private String mixedIn() {
        return others.isEmpty()
                ? ""
                : " Mixed in: " + Decimal.grouped(others.size()) + ", with "
                        + Decimal.grouped(
                                others.stream().filter(Item::isAnswered).count()) + " answered and "
                        + Decimal.grouped(others.stream()
                                .filter(item -> item.judgement() == Judgement.REFERENCE_WRONG)
                                .count())
                        + " answered as the detector has them.";
    }
}
