package org.beatbench.reports;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.scoring.ComparedBeat;
import org.jspecify.annotations.Nullable;

/** One beat on ECG paper at 25 mm/s and 10 mm/mV, with both rows of labels. A row grows to hold its trace. */
record StripFigure(Sheet sheet, FoundBeat chosen) {
    private static final double MM_A_SECOND = 25;
    private static final double MM_A_MILLIVOLT = 10;
    private static final double PULSE_MM = 10;
    private static final double LEAST_ROW_MM = 20;
    private static final double MOST_ROW_MM = 100;
    private static final double LABEL_MM = 4.5;
    private static final double CAPTION_MM = 20;
    private static final double SECONDS = (Sheet.WIDTH - PULSE_MM) / MM_A_SECOND;
    private static final int ERROR = 0xC9252D;

    private record Row(Lead lead, float[] samples, double top, double height) {}

    /** {@code leads} are the record's, the detector's first. */
    void draw(String title, List<Integer> leads) throws IOException {
        EcgRecord record = chosen.record();
        long from = Math.round(start() * record.rateHz());
        long to = from + (long) (SECONDS * record.rateHz());
        Detection detection = chosen.findings().detection();
        List<Row> rows = leads.stream()
                .map(lead -> row(
                        record.leads().get(lead),
                        (lead == detection.lead() ? detection.signal() : record.signal(lead)).read(from, to)))
                .toList();
        double height = rows.stream().mapToDouble(Row::height).sum();
        sheet.keepTogether(height + 2 * LABEL_MM + CAPTION_MM);
        sheet.take(3);
        sheet.paragraph(title, Sheet.BODY, Sheet.BLACK);
        double top = sheet.take(height + 2 * LABEL_MM) + LABEL_MM;
        sheet.fill(0xDDEBFB, x(chosen.sample()) - 3.75, top - LABEL_MM + 0.5, 7.5, height + 2 * LABEL_MM - 1);
        grid(top, height);
        double rowTop = top;
        for (Row row : rows) {
            trace(row, from, rowTop);
            rowTop += row.height;
        }
        labels(from, to, top - 1.2, top + height + 3.2);
    }

    private double start() {
        return Math.max(0, chosen.seconds() - SECONDS / 2);
    }

    private double x(long sample) {
        return Sheet.LEFT + PULSE_MM + (sample / chosen.record().rateHz() - start()) * MM_A_SECOND;
    }

    private static Row row(Lead lead, float[] samples) {
        DoubleSummaryStatistics levels = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean empty = levels.getCount() == 0;
        double range = empty ? 0 : (levels.getMax() - levels.getMin()) * MM_A_MILLIVOLT;
        double height = Math.max(LEAST_ROW_MM, Math.min(MOST_ROW_MM, 5 * Math.ceil((range + 1) / 5)));
        return new Row(
                lead,
                samples,
                (empty ? 0 : (levels.getMax() + levels.getMin()) / 2) + height / 2 / MM_A_MILLIVOLT,
                height);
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
                        .map(mv -> foot - mv * MM_A_MILLIVOLT)
                        .toArray());
        sheet.text(
                row.lead.name() + (row.lead.calibrated() ? "" : " (uncalibrated)"),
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
                        .mapToDouble(i ->
                                top + Math.max(0, Math.min(row.height, (row.top - row.samples[i]) * MM_A_MILLIVOLT)))
                        .toArray());
    }

    private void labels(long from, long to, double above, double below) throws IOException {
        Findings findings = chosen.findings();
        sheet.text("Ref.", Sheet.LEFT, above, Sheet.SMALL, Sheet.GREY);
        sheet.text("Det.", Sheet.LEFT, below, Sheet.SMALL, Sheet.GREY);
        for (ComparedBeat beat : findings.beats()
                .subList(
                        findings.comparison().firstFrom(from),
                        findings.comparison().firstFrom(to))) {
            Annotation reference = beat.reference();
            BeatClass label = findings.label(beat);
            boolean wrong = findings.outcome(beat).isError();
            boolean rhythmic = findings.detection().isRhythmic();
            sheet.textAround(
                    rhythmic
                            ? rhythm(beat.judged() ? beat.expected() : null)
                            : reference == null ? "" : reference.symbol(),
                    x(beat.sample()),
                    above,
                    Sheet.SMALL,
                    Sheet.BLACK);
            sheet.textAround(
                    (rhythmic
                                    ? rhythm(label)
                                    : label == null
                                            ? "none"
                                            : BeatWords.symbol(
                                                    findings.detection().detector(), label))
                            + (wrong ? "×" : ""),
                    x(beat.sample()),
                    below,
                    Sheet.SMALL,
                    wrong ? ERROR : Sheet.BLACK);
        }
    }

    private static String rhythm(@Nullable BeatClass label) {
        return label == null ? "" : label == BeatClass.N ? "·" : "AF";
    }
}
