package org.beatbench.reports.board;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;

/** A pair of linear axes across the page. The values on the vertical one are whole numbers. */
record Chart(Sheet sheet, double top, double left, double right, double low, double high) {
    static final double HEIGHT = 44;
    static final int PLAIN = 0x5B7FA6;
    private static final double PLOT_HEIGHT = 27;
    private static final double AXIS = 10;

    /** Takes room for a chart, and draws its axes. With {@code counted}, the horizontal one has whole numbers too. */
    static Chart drawn(
            Sheet sheet, String across, double left, double right, boolean counted, String up, int lowest, int highest)
            throws IOException {
        double rise = Math.max(1, step(Math.max(1, highest - lowest) / 4.0));
        double low = rise * Math.floor(lowest / rise);
        Chart chart = new Chart(
                sheet,
                sheet.take(HEIGHT) + 7,
                left,
                right,
                low,
                Math.max(low + rise, rise * Math.ceil(highest / rise)));
        sheet.text(up, Sheet.LEFT, chart.top - 2.5, Sheet.SMALL, Sheet.BLACK);
        for (double value = chart.low; value <= chart.high; value += rise) {
            sheet.line(Sheet.RULE, 0.1, chart.x(left), chart.y(value), chart.x(right), chart.y(value));
            sheet.textBefore(
                    Decimal.grouped((long) value), chart.x(left) - 1.5, chart.y(value) + 0.9, Sheet.SMALL, Sheet.GREY);
        }
        double every = Math.max(counted ? 1 : 0, step((right - left) / 8));
        double foot = chart.top + PLOT_HEIGHT;
        for (long tick = (long) Math.ceil(left / every); tick * every <= right; tick++) {
            double x = chart.x(tick * every);
            sheet.line(Sheet.GREY, 0.1, x, foot, x, foot + 1);
            sheet.textAround(
                    Decimal.fixed(tick * every, (int) Math.max(0, -Math.floor(Math.log10(every) + 1e-9))),
                    x,
                    foot + 4,
                    Sheet.SMALL,
                    Sheet.GREY);
        }
        sheet.textAround(across, chart.x((left + right) / 2), foot + 8, Sheet.SMALL, Sheet.BLACK);
        return chart;
    }

    /** Returns the least round step that is at least this large. */
    private static double step(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(digit -> digit * power)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * power);
    }

    private double x(double value) {
        return Sheet.LEFT + AXIS + (Sheet.WIDTH - AXIS) * (value - left) / (right - left);
    }

    private double y(double value) {
        return top + PLOT_HEIGHT * (high - value) / (high - low);
    }

    /** Draws a bar from zero, thick enough to be seen unless the value is zero. */
    void bar(int colour, double from, double to, double value) throws IOException {
        if (value != 0) {
            double height = Math.max(0.25, Math.abs(y(value) - y(0)));
            sheet.fill(colour, x(from), value > 0 ? y(0) - height : y(0), x(to) - x(from), height);
        }
    }

    /** Draws a line through values that stand at 0, 1, 2 and so on. */
    void curve(int colour, double thickness, List<Integer> values) throws IOException {
        sheet.curve(
                colour,
                thickness,
                IntStream.range(0, values.size()).mapToDouble(this::x).toArray(),
                values.stream().mapToDouble(this::y).toArray());
    }
}
