package org.beatbench.app.ui.plot;

import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.RecordClock;

/** An axis with a fixed range, round ticks that never crowd, and labels in a form of our choice. */
public final class PlotAxis extends DefaultNumericAxis {
    private static final double[] CLOCK_STEPS = {
        0.01, 0.02, 0.04, 0.1, 0.2, 0.4, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 14_400, 21_600,
        43_200
    };
    private static final double CLOCK_PIXELS = 68;
    private static final int SHORT_LABEL = "0:00".length();
    private static final double ROW_PIXELS = 22;
    private static final double COLUMN_PIXELS = 44;

    private final boolean clock;
    private RecordClock times = RecordClock.ELAPSED;
    private boolean decades;

    private PlotAxis(String title, boolean clock) {
        super(title);
        this.clock = clock;
        setUnit(null);
        setAutoRanging(false);
        set(0, 1);
    }

    /** Returns a linear axis. {@code title} should include the unit. */
    public static PlotAxis of(String title) {
        return new PlotAxis(title, false);
    }

    /** Returns an axis of seconds from the start of the record, labelled as clock times. */
    public static PlotAxis clock() {
        return new PlotAxis("", true);
    }

    /** Returns an axis on which base-ten logarithms are plotted, labelled with the original values. */
    public static PlotAxis decades(String title) {
        PlotAxis axis = of(title);
        axis.decades = true;
        return axis;
    }

    /** An axis that takes no room, for a plot that labels this direction itself. */
    public static PlotAxis hidden() {
        PlotAxis axis = of("");
        axis.getStyleClass().add("unseen");
        axis.setManaged(false);
        axis.setVisible(false);
        return axis;
    }

    public PlotAxis range(double from, double to) {
        set(from + times.offset(), (to > from ? to : from + 1) + times.offset());
        return this;
    }

    /** Makes a clock axis span a whole record, labelled by that record's clock. */
    public PlotAxis over(RecordClock recordClock, double seconds) {
        times = recordClock;
        return range(0, seconds);
    }

    /** Returns the smallest round tick step for a clock that is at least {@code least} seconds. */
    public static double clockStep(double least) {
        return Arrays.stream(CLOCK_STEPS)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(86_400 * Math.ceil(least / 86_400));
    }

    double share(double value) {
        return (value + times.offset() - getMin()) / (getMax() - getMin());
    }

    double value(double share) {
        return getMin() - times.offset() + share * (getMax() - getMin());
    }

    @Override
    public double computePreferredTickUnit(double pixels) {
        if (decades && getMax() - getMin() >= 1) {
            return 1;
        }
        double room = clock ? CLOCK_PIXELS : getSide() != null && getSide().isVertical() ? ROW_PIXELS : COLUMN_PIXELS;
        double least = (getMax() - getMin()) / Math.max(clock || room == ROW_PIXELS ? 2 : 3.5, pixels / room);
        if (clock) {
            return clockStep(least);
        }
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(step -> step * decade)
                .filter(step -> step >= least * 0.999)
                .findFirst()
                .orElse(10 * decade);
    }

    @Override
    public String getTickMarkLabel(double value) {
        if (decades) {
            return Decimal.significant(Math.pow(10, value));
        }
        int places = (int) Math.max(0, Math.ceil(-Math.log10(getTickUnit()) - 1e-9));
        if (clock) {
            String label = times.tick(value - times.offset(), getTickUnit());
            // A long label at the axis's very start would lose its first digit, and so give another time.
            return value < -1e-9 || (label.length() > SHORT_LABEL && value - getMin() < getTickUnit() / 4) ? "" : label;
        }
        return Decimal.fixed(value, places).replace('-', '−');
    }
}
