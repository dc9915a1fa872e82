package org.beatbench.reports;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A strip on ECG paper at 25 mm/s, with each side's labels. A row grows to hold its trace, and past that the gain is
 * halved.
 *
 * @param start the time in seconds at which the paper starts
 */
record StripFigure(Sheet sheet, Strip chosen, double start) {
    private static final double MM_A_SECOND = 25;
    private static final double MM_A_MILLIVOLT = 10;
    private static final double PULSE_MM = 10;
    private static final double LEAST_ROW_MM = 20;
    private static final double MOST_ROW_MM = 60;
    private static final double LABEL_MM = 4.5;
    private static final double CAPTION_MM = 20;
    static final double SECONDS = (Sheet.WIDTH - PULSE_MM) / MM_A_SECOND;
    private static final int ERROR = 0xC9252D;
    private static final int REVIEW = 0x0F766E;

    private record Row(Lead lead, float[] samples, double gain, double top, double height) {}

    /**
     * Draws a strip. One about a beat or an event is centred or, if it does not fit, shown from two seconds before its
     * start. Any other is shown whole, in as many rows as that takes.
     */
    static void draw(Sheet sheet, Strip strip) throws IOException {
        double from = strip.from() / strip.summary().record().rateHz();
        double seconds = (strip.to() - strip.from()) / strip.summary().record().rateHz();
        if (strip.form() != Strip.Form.WHOLE) {
            new StripFigure(sheet, strip, Math.max(0, from - (seconds < SECONDS - 0.3 ? (SECONDS - seconds) / 2 : 2)))
                    .draw(strip.title());
            return;
        }
        for (int row = 0; row == 0 || row * SECONDS < seconds - 0.3; row++) {
            new StripFigure(sheet, strip, from + row * SECONDS)
                    .draw(
                            row == 0
                                    ? strip.title()
                                    : strip.summary().record().name() + ", continued from "
                                            + strip.summary().clock().format(from + row * SECONDS, 1));
        }
    }

    private void draw(String title) throws IOException {
        EcgRecord record = findings().detection().record();
        long from = Math.round(start * record.rateHz());
        long to = from + (long) (SECONDS * record.rateHz());
        Detection detection = findings().detection();
        List<Row> rows = (chosen.leads().isEmpty() ? BeatShapes.leadsOf(detection) : chosen.leads())
                .stream()
                        .map(lead -> row(
                                record.leads().get(lead),
                                (lead == detection.lead() ? detection.signal() : record.signal(lead)).read(from, to)))
                        .toList();
        double height = rows.stream().mapToDouble(Row::height).sum();
        List<String> lanes = lanes();
        double head = lanes.size() * LABEL_MM;
        sheet.keepTogether(height + head + CAPTION_MM);
        sheet.take(3);
        sheet.paragraph(title, Sheet.BODY, Sheet.BLACK);
        double top = sheet.take(height + head + 1) + head;
        double left = Math.max(Sheet.LEFT + PULSE_MM, x(chosen.from()) - 3.75);
        if (chosen.form() != Strip.Form.WHOLE) {
            sheet.fill(
                    0xDDEBFB,
                    left,
                    top - head + 0.5,
                    Math.min(Sheet.LEFT + Sheet.WIDTH, x(chosen.to()) + 3.75) - left,
                    height + head - 0.5);
        }
        grid(top, height);
        double rowTop = top;
        for (Row row : rows) {
            trace(row, from, rowTop);
            rowTop += row.height;
        }
        for (String lane : lanes) {
            double base = top - head + (lanes.indexOf(lane) + 1) * LABEL_MM - 1.2;
            sheet.text(lane, Sheet.LEFT, base, Sheet.SMALL, Sheet.GREY);
            labels(lane, from + Math.round(0.25 * record.rateHz()), to, base);
        }
    }

    private Findings findings() {
        return chosen.summary().review().findings();
    }

    private List<String> lanes() {
        ReviewedRecord review = chosen.summary().review();
        return Stream.of(
                        review.reference().hasBeats() || review.isJudged() ? "Reference" : "",
                        "Detector",
                        review.answers().isEmpty() ? "" : "Answer")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private double x(long sample) {
        return Sheet.LEFT + PULSE_MM + (sample / findings().detection().record().rateHz() - start) * MM_A_SECOND;
    }

    private static Row row(Lead lead, float[] samples) {
        DoubleSummaryStatistics levels = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean empty = levels.getCount() == 0;
        double range = empty ? 0 : levels.getMax() - levels.getMin();
        double gain = MM_A_MILLIVOLT;
        while (range * gain + 1 > MOST_ROW_MM) {
            gain /= 2;
        }
        double height = Math.max(LEAST_ROW_MM, 5 * Math.ceil((range * gain + 1) / 5));
        return new Row(
                lead, samples, gain, (empty ? 0 : (levels.getMax() + levels.getMin()) / 2) + height / 2 / gain, height);
    }

    private void grid(double top, double height) throws IOException {
        for (int every : new int[] {1, 5}) {
            int colour = every == 1 ? 0xF8DEDE : 0xEBAEAE;
            for (int mm = 0; mm <= Sheet.WIDTH; mm += every) {
                sheet.line(colour, 0.1, Sheet.LEFT + mm, top, Sheet.LEFT + mm, top + height);
            }
            for (int mm = 0; mm <= height; mm += every) {
                sheet.line(colour, 0.1, Sheet.LEFT, top + mm, Sheet.LEFT + Sheet.WIDTH, top + mm);
            }
        }
    }

    private void trace(Row row, long from, double top) throws IOException {
        double foot = top + row.height - 5;
        sheet.curve(
                Sheet.BLACK,
                0.2,
                DoubleStream.of(1, 2, 2, 7, 7, 8).map(mm -> Sheet.LEFT + mm).toArray(),
                DoubleStream.of(0, 0, 1, 1, 0, 0)
                        .map(mv -> foot - mv * row.gain)
                        .toArray());
        sheet.text(
                row.lead.name()
                        + (row.lead.calibrated() ? "" : " (uncalibrated)")
                        + (row.gain < MM_A_MILLIVOLT
                                ? ", " + Decimal.significant(row.gain) + " mm/" + row.lead.shownUnit()
                                : ""),
                Sheet.LEFT + 1,
                foot + 3.6,
                Sheet.SMALL,
                Sheet.BLACK);
        sheet.curve(
                Sheet.BLACK,
                0.2,
                IntStream.range(0, row.samples.length)
                        .mapToDouble(i -> x(from + i))
                        .toArray(),
                IntStream.range(0, row.samples.length)
                        .mapToDouble(i -> top + (row.top - row.samples[i]) * row.gain)
                        .toArray());
    }

    private void labels(String lane, long from, long to, double base) throws IOException {
        if (lane.equals("Answer")) {
            answers(from, to, base);
            return;
        }
        double free = Sheet.LEFT;
        for (Item item : chosen.summary().review().items(from, to - 1).toList()) {
            boolean wrong = lane.equals("Detector") && item.outcome().isError();
            String text = switch (lane.equals("Reference") ? item.referenceLabel() : item.detectorLabel()) {
                case Origin.NONE -> lane.equals("Reference") ? "" : "missed";
                case Rhythm.SINUS -> "·";
                default ->
                    lane.equals("Reference")
                            ? item.referenceLabel().replace(Rhythm.AF, "AF").replace("(", "")
                            : item.detector().symbol();
            };
            String shown = text + (wrong ? "×" : "");
            double width = sheet.width(shown, Sheet.SMALL);
            double left = Math.max(free, Math.min(Sheet.LEFT + Sheet.WIDTH - width, x(item.sample()) - width / 2));
            sheet.text(shown, left, base, Sheet.SMALL, wrong ? ERROR : Sheet.BLACK);
            free = shown.isEmpty() ? free : left + width + 0.5;
        }
    }

    private void answers(long from, long to, double base) throws IOException {
        Placement review = chosen.summary().review().answers();
        double free = Sheet.LEFT;
        for (Span span : review.spans()) {
            if (span.from() < to && from < span.to()) {
                double left = x(Math.max(from, span.from()));
                sheet.line(REVIEW, 0.3, left, base + 0.8, x(Math.min(to, span.to())), base + 0.8);
                if (left >= free && review.places(span.from(), span.to() - 1).isEmpty()) {
                    String phrase = AnswerWords.phrase(span.answer(), true);
                    sheet.text(phrase, left, base, Sheet.SMALL, REVIEW);
                    free = left + sheet.width(phrase, Sheet.SMALL) + 1;
                }
            }
        }
        for (Place place : review.places(from, to - 1)) {
            sheet.textAround(
                    place.answer()
                            .map(answer -> AnswerWords.sign(answer.withMove(null), false))
                            .orElse(""),
                    x(place.position()),
                    base,
                    Sheet.SMALL,
                    REVIEW);
        }
    }
}
