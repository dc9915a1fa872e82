package org.beatbench.app.paper.sheet;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javafx.geometry.Rectangle2D;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The few seconds of signal that a card shows.
 *
 * @param leads the samples of the analysed lead and of a second one, as far as the record has them, or the rows of a
 *     strip
 */
public record Clip(long from, long to, List<float[]> leads) {
    static final double BEAT_SECONDS = 3;
    private static final double LEAST_SECONDS = 4;
    private static final double MOST_SECONDS = 8;
    private static final double STRIP_LINE_SECONDS = 15.5;
    private static final double MOST_STRIP_SECONDS = 4 * STRIP_LINE_SECONDS;

    /** Reads the signal around a beat or an event. Of a long event, it reads the start. */
    public static Clip read(ReviewedRecord review, long first, long last) {
        double rateHz = review.record().rateHz();
        if (review.isStrip()) {
            return ofStrip(signals(review), first, Math.min(last, first + Math.round(MOST_STRIP_SECONDS * rateHz)));
        }
        long length = Math.round(rateHz
                * (first == last
                        ? BEAT_SECONDS
                        : Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, (last - first) / rateHz + 2))));
        long from = last - first < length ? (first + last - length) / 2 : first - Math.round(2 * rateHz);
        return new Clip(
                from,
                from + length,
                signals(review).stream()
                        .map(lead -> lead.read(from, from + length))
                        .toList());
    }

    /** A single lead runs on in further rows, which all have the same seconds to the width. */
    private static Clip ofStrip(List<Signal> signals, long from, long to) {
        if (signals.size() != 1) {
            return new Clip(
                    from, to, signals.stream().map(lead -> lead.read(from, to)).toList());
        }
        long line = Math.round(STRIP_LINE_SECONDS * signals.get(0).rateHz());
        return new Clip(
                from,
                from + line,
                LongStream.iterate(from, start -> start < to, start -> start + line)
                        .mapToObj(start -> signals.get(0).read(start, Math.min(to, start + line)))
                        .toList());
    }

    static List<Signal> signals(ReviewedRecord review) {
        Detection detection = review.findings().detection();
        return detection.lead() < 0
                ? List.of()
                : BeatShapes.leadsOf(detection).stream()
                        .map(lead -> lead == detection.lead()
                                ? detection.signal()
                                : review.record().signal(lead))
                        .toList();
    }

    public double x(long sample, Rectangle2D box) {
        return box.getMinX() + box.getWidth() * (sample - from) / (to - from);
    }

    /**
     * Paints some of the leads one under the other, each fitted to its row, or without a signal a stroke for each beat.
     */
    public void paint(Pen pen, ReviewedRecord review, int most, Rectangle2D box) {
        int rows = Math.min(most, leads.size());
        for (int row = 0; row < rows; row++) {
            float[] samples = leads.get(row);
            DoubleSummaryStatistics levels = IntStream.range(0, samples.length)
                    .mapToDouble(i -> samples[i])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            // A flat line must not be blown up until its noise looks like beats.
            double scale = (box.getHeight() / rows - 3) / Math.max(1, levels.getMax() - levels.getMin());
            double middle = box.getMinY() + (row + 0.5) * box.getHeight() / rows;
            pen.curve(
                    Ink.TRACE,
                    1,
                    samples.length,
                    i -> x(from + i, box),
                    i -> middle - (samples[i] - (levels.getMax() + levels.getMin()) / 2) * scale);
        }
        if (rows == 0) {
            review.items(from, to)
                    .forEach(beat -> pen.vertical(
                            Ink.TRACE,
                            x(beat.sample(), box),
                            box.getMinY() + box.getHeight() / 4,
                            box.getMaxY() - box.getHeight() / 4));
        }
    }

    /** Paints a line every second. */
    public void grid(Pen pen, double rateHz, Rectangle2D box) {
        for (long second = 1; second * rateHz < to - from; second++) {
            pen.vertical(Ink.GRID_BOLD, x(from + Math.round(second * rateHz), box), box.getMinY(), box.getMaxY());
        }
    }
}
