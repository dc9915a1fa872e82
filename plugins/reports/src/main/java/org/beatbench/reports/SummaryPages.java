package org.beatbench.reports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Hour;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.record.Subject;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * Draws the summary of one record: the figures of all sides, the rate's trend, the hours of a long record, and its
 * serious events.
 */
record SummaryPages(Sheet sheet, RecordSummary summary) {
    private static final int MOST_EVENTS = 40;
    private static final int MOST_REASONS = 3;
    private static final double TREND_MM = 30;
    /** A summary takes about this height, without its events. */
    private static final double PAGE_MM = 230;

    private static final double AXIS_MM = 10;
    private static final int TREND_COLUMNS = 170;

    void draw() throws IOException {
        sheet.keepTogether(PAGE_MM);
        lead();
        trend();
        figures();
    }

    /** Writes the warnings about records that get no pages of their own. */
    static void warningsAlone(Sheet sheet, List<RecordSummary> summaries) throws IOException {
        List<String> warnings = summaries.stream()
                .flatMap(summary ->
                        warnings(summary).stream().map(note -> summary.record().title() + ": " + note + "."))
                .toList();
        sheet.heading("What the records show");
        sheet.paragraph(
                "A report on over " + AuditReport.MOST_IN_DETAIL
                        + " records has no summaries. Each record has a report of its own."
                        + (warnings.isEmpty() ? "" : " Warnings about their files:"),
                Sheet.BODY,
                Sheet.BLACK);
        for (String warning : warnings) {
            sheet.paragraph(warning, Sheet.SMALL, Sheet.BLACK);
        }
    }

    private static List<String> warnings(RecordSummary summary) {
        EcgRecord record = summary.record();
        List<String> notes = new ArrayList<>(ReadingNotes.of(
                record,
                Stream.concat(ReadingNotes.checked(record).stream(), summary.review().reference().notices().stream())
                        .toList()));
        for (Path log : summary.review().analysed().sourceFile().stream().toList()) {
            notes.addAll(ReadingNotes.of(
                    record,
                    summary.review().findings().detection().scores().doubts().stream()
                            .map(doubt -> doubt.replace(log.toString(), String.valueOf(log.getFileName())))
                            .toList()));
        }
        return notes;
    }

    /** Writes what the record is, and what it shows in a sentence. */
    void lead() throws IOException {
        EcgRecord record = summary.record();
        sheet.heading("What record " + record.title() + " shows");
        sheet.paragraph(
                Stream.of(
                                        Subject.of(record.comments()),
                                        ClockTime.length(
                                                summary.reviewed().side().length() / record.rateHz()),
                                        record.start().text().isEmpty()
                                                ? ""
                                                : "from " + record.start().text(),
                                        summary.clock().isTimeOfDay()
                                                ? "times are of the day"
                                                : "times count from the start")
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(", "))
                        + ".",
                Sheet.BODY,
                Sheet.GREY);

        for (String note : warnings(summary)) {
            sheet.paragraph("Warning: " + note + ".", Sheet.BODY, Sheet.BLACK);
        }
        sheet.paragraph(summary.headline(), Sheet.LARGE, Sheet.BLACK);
        sheet.paragraph(summary.caveat(), Sheet.BODY, Sheet.BLACK);
    }

    void figures() throws IOException {
        SummaryWords words = new SummaryWords(summary.clock());
        sheet.table(words.table(summary.sides(), summary.afBy()), 1);
        sheet.paragraph(summary.method(), Sheet.SMALL, Sheet.GREY);
        List<Hour> days = Hour.days(summary.reviewed(), summary.clock());
        if (!days.isEmpty()) {
            sheet.heading("Day by day, as reviewed, with the rates a minute");
            sheet.table(narrowed(words.days(summary.reviewed(), days)), 1);
        }
        if (days.isEmpty()) {
            hours(words);
        }
        events();
        if (!days.isEmpty()) {
            hours(words);
        }
    }

    /** The days' names and lengths of time are long, so their headings leave out the unit, which the title gives. */
    private static List<List<String>> narrowed(List<List<String>> table) {
        return table.stream()
                .map(row -> row.stream().map(cell -> cell.replace(" /min", "")).toList())
                .toList();
    }

    /** The hours of several days take pages, and so come after the events. */
    private void hours(SummaryWords words) throws IOException {
        if (Hour.isLong(summary.reviewed().side())) {
            sheet.heading("Hour by hour, as reviewed");
            sheet.table(words.hours(summary.reviewed(), Hour.of(summary.reviewed(), summary.clock())), 1);
        }
    }

    void trend() throws IOException {
        Summary reviewed = summary.reviewed();
        long length = reviewed.side().length();
        List<Pulse.Rates> columns = reviewed.pulse().trend(0, length, TREND_COLUMNS);
        double most = 50
                * Math.ceil(reviewed.rates().highest().map(Pulse.Reading::rate).orElse(0.0) / 50);
        if (most == 0) {
            return;
        }
        sheet.keepTogether(TREND_MM + 16);
        sheet.take(3);
        sheet.paragraph(
                "Heart rate (/min) as reviewed: the mean, and in grey the lowest to the highest. A violet bar marks atrial fibrillation.",
                Sheet.SMALL,
                Sheet.GREY);
        double top = sheet.take(TREND_MM + 9) + 2;
        double left = Sheet.LEFT + AXIS_MM;
        double step = (Sheet.WIDTH - AXIS_MM) / TREND_COLUMNS;
        DoubleUnaryOperator y = rate -> top + TREND_MM * (1 - rate / most);
        for (int rate = 0; rate <= most; rate += 50) {
            sheet.line(Sheet.RULE, 0.1, left, y.applyAsDouble(rate), Sheet.LEFT + Sheet.WIDTH, y.applyAsDouble(rate));
            sheet.textBefore(Integer.toString(rate), left - 1.5, y.applyAsDouble(rate) + 0.9, Sheet.SMALL, Sheet.GREY);
        }
        for (int column = 0; column < TREND_COLUMNS; column++) {
            Pulse.Rates rates = columns.get(column);
            if (rates.lowest().isPresent()) {
                double high = y.applyAsDouble(rates.highest().orElseThrow().rate());
                sheet.fill(
                        0xC5D0DB,
                        left + column * step,
                        high,
                        step,
                        y.applyAsDouble(rates.lowest().get().rate()) - high);
            }
        }
        sheet.curve(
                Sheet.BLACK,
                0.2,
                IntStream.range(0, TREND_COLUMNS)
                        .mapToDouble(column -> left + (column + 0.5) * step)
                        .toArray(),
                columns.stream()
                        .mapToDouble(Pulse.Rates::mean)
                        .map(rate -> y.applyAsDouble(Math.min(most, rate)))
                        .toArray());
        double scale = (Sheet.WIDTH - AXIS_MM) / length;
        for (Periods.Period episode : reviewed.side().episodes(EventKind.AF).all()) {
            sheet.fill(
                    0x7C3AED,
                    left + episode.from() * scale,
                    top + TREND_MM + 0.5,
                    Math.max(0.2, (episode.to() - episode.from()) * scale),
                    1.5);
        }
        double rateHz = reviewed.side().rateHz();
        double every = DoubleStream.of(2, 10, 30, 60, 300, 900, 1800, 3600, 7200, 14_400, 43_200)
                .filter(seconds -> seconds * 8 * rateHz > length)
                .findFirst()
                .orElse(86_400 * Math.ceil(length / rateHz / 8 / 86_400));
        for (double seconds =
                        (Math.min(every, RecordClock.DAY) - summary.clock().offset() % every) % every;
                seconds * rateHz < 0.93 * length;
                seconds += every) {
            double x = left + seconds * rateHz * scale;
            sheet.line(Sheet.RULE, 0.1, x, top, x, top + TREND_MM + 5);
            sheet.text(
                    every < RecordClock.DAY / 2.0
                            ? summary.clock().format(seconds, 0)
                            : summary.clock().tick(seconds, every),
                    x + 0.6,
                    top + TREND_MM + 5,
                    Sheet.SMALL,
                    Sheet.GREY);
        }
    }

    private void events() throws IOException {
        List<ListedEvent> serious = summary.events().stream()
                .filter(event -> event.rhythmEvent().kind().isSerious())
                .toList();
        if (serious.isEmpty()) {
            return;
        }
        double rateHz = summary.record().rateHz();
        int each = MOST_EVENTS
                / (int) serious.stream()
                        .map(event -> event.rhythmEvent().kind())
                        .distinct()
                        .count();
        Map<EventKind, List<ListedEvent>> standing = serious.stream()
                .filter(event -> !event.state().isRejected())
                .collect(Collectors.groupingBy(event -> event.rhythmEvent().kind(), TreeMap::new, Collectors.toList()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Time", "Event", "Size", "Found by", "Review")));
        standing.forEach((kind, events) -> {
            events.stream()
                    .limit(each)
                    .forEach(event -> rows.add(List.of(
                            summary.clock().format(event.rhythmEvent().from() / rateHz, 0),
                            kind.title(),
                            event.rhythmEvent().measures(rateHz),
                            summary.source(event),
                            event.state().title())));
            if (events.size() > each) {
                rows.add(List.of("", "and " + Decimal.grouped(events.size() - each) + " shorter"));
            }
        });
        sheet.heading("Serious events, the most serious first");
        if (!standing.isEmpty()) {
            sheet.table(rows, rows.get(0).size());
        }
        for (ListedEvent event : standing.getOrDefault(EventKind.VF, List.of()).stream()
                .limit(MOST_REASONS)
                .toList()) {
            sheet.paragraph(
                    summary.reason(event.rhythmEvent())
                            .map(why ->
                                    summary.clock().format(event.rhythmEvent().from() / rateHz, 0) + ": " + why)
                            .orElse(""),
                    Sheet.SMALL,
                    Sheet.GREY);
        }
        String rejected = ListedEvent.byKind(
                serious.stream().filter(event -> event.state().isRejected()));
        sheet.paragraph(
                rejected.isEmpty() ? "" : "Rejected in the review, and not listed: " + rejected + ".",
                Sheet.BODY,
                Sheet.BLACK);
    }
}
