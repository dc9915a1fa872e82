package org.beatbench.signal.study.summary;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** One record in a table of records, the same in the window and in CSV. Blind reading leaves some cells empty. */
public record RecordRow(Path path, List<String> cells) {
    public static final List<String> HEADINGS =
            List.of("Record", "Seconds", "Label", "Call", "Score", "Rate", "Quality", "Suspects", "Answer");

    /** Returns the row of a record of which only the name is known. */
    public static RecordRow named(Path path) {
        return new RecordRow(
                path,
                Stream.concat(Stream.of(FileNames.nameOf(path)), Collections.nCopies(HEADINGS.size() - 1, "").stream())
                        .toList());
    }

    public static RecordRow of(ReviewedRecord review) {
        return new RecordRow(
                review.record().path(),
                Stream.concat(
                                Stream.of(
                                        review.record().name(),
                                        number(
                                                review.analysed().byDetector().length()
                                                        / review.record().rateHz(),
                                                1)),
                                (review.isStrip() ? ofStrip(review.item(0)) : ofBeats(review)).stream())
                        .toList());
    }

    private static List<String> ofStrip(Item item) {
        WholeStrip strip = item.strip().orElseThrow();
        boolean hidden = item.isHidden();
        return List.of(
                hidden ? "" : strip.label().text(),
                hidden ? "" : strip.call().word(),
                number(item.score(), 4),
                number(strip.rate(), 0),
                hidden ? "" : number(strip.readable(), 0),
                hidden ? "" : item.isSuspect() ? "1" : "0",
                item.said()
                        .map(said -> AnswerWords.phrase(said.answer().withOrigin(Origin.BY_HAND), false))
                        .orElse(""));
    }

    /** The call of a record of beats names its serious events, as reviewed. */
    private static List<String> ofBeats(ReviewedRecord review) {
        if (review.isBlind()) {
            return Collections.nCopies(HEADINGS.size() - 2, "");
        }
        Summary summary = review.sides().reviewed();
        List<Item> suspects = review.items().filter(Item::isSuspect).toList();
        long answered = suspects.stream().filter(Item::isAnswered).count();
        String serious = summary.events().stream()
                .map(RhythmEvent::kind)
                .filter(EventKind::isSerious)
                .map(kind -> kind.family().id())
                .distinct()
                .collect(Collectors.joining(" "));
        return List.of(
                "",
                summary.isAllUnreadable() ? WholeStrip.Call.UNREADABLE.word() : serious,
                "",
                number(summary.rates().mean(), 0),
                summary.side().sought().contains(EventKind.VF)
                        ? number(
                                100
                                        - Confusion.percent(
                                                summary.pulse().unreadable().total(),
                                                summary.side().length()),
                                0)
                        : "",
                Integer.toString(suspects.size()),
                answered == 0 ? "" : answered + " answered");
    }

    /** Returns what a filter can tick in a column: its cell, or each kind of event that a call names. */
    public Stream<String> values(int column) {
        return HEADINGS.get(column).equals("Call")
                ? Stream.of(cells.get(column).split(" ", -1))
                : Stream.of(cells.get(column));
    }

    private static String number(double value, int places) {
        return Double.isFinite(value) ? Decimal.fixed(value, places) : "";
    }

    public static String csv(List<RecordRow> rows) {
        return Stream.concat(
                        Stream.of(HEADINGS.stream()
                                .map(heading -> heading.toLowerCase(Locale.ROOT))
                                .toList()),
                        rows.stream().map(RecordRow::cells))
                .map(cells -> CsvText.row(cells.stream().map(CsvText::guarded).toList()))
                .collect(Collectors.joining());
    }
}
