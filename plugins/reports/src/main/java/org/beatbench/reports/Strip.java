package org.beatbench.reports;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Periods;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.filing.KeptStrip;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ItemWords;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * A part of a record that a report shows on ECG paper.
 *
 * @param from the start of the samples that it is about, which end at {@code to}
 * @param leads the leads to show; empty for the analysed one and a second
 */
record Strip(RecordSummary summary, long from, long to, Form form, List<Integer> leads, String caption) {
    private static final double LONGEST_SECONDS = 62;

    /** What a strip is about. */
    enum Form {
        /** One beat or stretch, which is highlighted and has its answers below it. */
        ITEM,
        /** An event or a span, which is highlighted. */
        EVENT,
        /** All that is on it. It continues in further rows if it is long. */
        WHOLE
    }

    static Strip of(RecordSummary record, Item item) {
        ItemWords words = item.words();
        return new Strip(
                record,
                item.sample(),
                item.sample(),
                Form.ITEM,
                List.of(),
                item.found().isEmpty()
                        ? "A place where neither side has a beat."
                        : words.outcome() + words.length() + ". "
                                + (words.reference().isEmpty()
                                        ? ""
                                        : (item.review().isStrip() ? "Label: " : "Reference: ") + words.reference()
                                                + ". ")
                                + "Detector: " + words.detector() + ".");
    }

    static Strip of(RecordSummary record, ListedEvent event) {
        RhythmEvent rhythmEvent = event.rhythmEvent();
        return over(record, rhythmEvent.from(), rhythmEvent.to())
                .captioned(rhythmEvent.kind().title() + ", "
                        + rhythmEvent.measures(record.record().rateHz()) + ". " + record.source(event) + ". "
                        + event.state().title() + ".");
    }

    static Strip of(RecordSummary record, KeptStrip kept) {
        return new Strip(
                record,
                kept.from(),
                kept.to(),
                Form.WHOLE,
                kept.leads().stream()
                        .filter(record.record().readableLeads()::contains)
                        .toList(),
                (kept.caption().isEmpty() ? "Kept" : "“" + kept.caption() + "”, kept") + " by " + kept.reviewer()
                        + ".");
    }

    static Strip over(RecordSummary record, long from, long to) {
        return new Strip(record, from, to, Form.EVENT, List.of(), "");
    }

    static Strip around(RecordSummary record, long middle) {
        long length = (long) (StripFigure.SECONDS * record.record().rateHz());
        long from = Math.max(0, middle - length / 2);
        return new Strip(record, from, from + length, Form.WHOLE, List.of(), "");
    }

    Strip captioned(String text) {
        return new Strip(summary, from, to, form, leads, text);
    }

    /** Tells whether another strip already covers this place. The strip of a long event covers only its start. */
    boolean liesIn(Strip other) {
        long reach = summary.review().reach();
        long shown = Math.round(StripFigure.SECONDS / 2 * summary.record().rateHz());
        return summary.record().path().equals(other.summary.record().path())
                && from >= other.from - reach
                && from <= Math.min(other.to + reach, other.from + shown);
    }

    /** Returns what is drawn: for a record that is judged whole, its window with the beats in it. */
    Strip drawn() {
        ReviewedRecord review = summary.review();
        if (!review.isStrip()) {
            return this;
        }
        Periods.Period shown =
                form == Form.ITEM ? new WholeStrip(review.findings()).window() : new Periods.Period(from, to);
        return new Strip(
                RecordSummary.of(review.inside()),
                shown.from(),
                Math.min(
                        shown.to(),
                        shown.from()
                                + Math.round(LONGEST_SECONDS * review.record().rateHz())),
                Form.WHOLE,
                leads,
                caption);
    }

    boolean hasSignal() {
        return summary.review().findings().detection().lead() >= 0;
    }

    Optional<Item> item() {
        return form == Form.ITEM ? Optional.of(summary.review().itemAt(from)) : Optional.empty();
    }

    String time() {
        return summary.clock().format(from / summary.record().rateHz(), 1);
    }

    String title() {
        return summary.record().title() + (form == Form.WHOLE ? " from " : " at ") + time() + ": " + caption;
    }
}
