package org.beatbench.app.summary.trend;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * The whole record as reviewed: its rate, the probability of AF, and a row for each kind of event. A click goes to the
 * nearest event of that row.
 */
public final class TrendView extends HBox {
    private static final double ROW = 14;
    private static final double PROBABILITY = 30;

    private final ObservableValue<Optional<RecordSummary>> summary;
    private final Selection selection;
    private final ObservableValue<RecordClock.Day> day;
    private final CheckBox oneDay = Controls.named("trend-day", new CheckBox("Only the paper's day"));

    /** The selection's line is a node, so that moving it does not paint two weeks again. */
    private final Region cursor = Controls.styled(new Region(), "cursor");

    /** The samples that are shown, and the counted events in them by kind. */
    private Periods.Period shown = new Periods.Period(0, 1);

    private Map<EventKind, List<ListedEvent>> rows = Map.of();
    private final PlotAxis time = PlotAxis.clock();
    private final Plot plot = new Plot(time, PlotAxis.hidden(), this::paint);

    public TrendView(
            ObservableValue<Optional<RecordSummary>> summary,
            Selection selection,
            ObservableValue<RecordClock.Day> day,
            Consumer<ListedEvent> choose) {
        this.day = day;
        this.summary = summary;
        this.selection = selection;
        setId("trend");
        getStyleClass().add("panel");
        Plot names = Controls.named("trend-names", new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintNames))
                .repaintOn(plot.getCanvas().heightProperty());
        Follow.now(
                () -> {
                    summary.getValue().ifPresent(this::take);
                    names.repaint();
                    plot.repaint();
                    placeCursor();
                },
                summary,
                oneDay.selectedProperty(),
                day.when(oneDay.selectedProperty()));
        Follow.now(
                this::placeCursor, selection.sampleProperty(), plot.getCanvas().layoutBoundsProperty());
        cursor.setManaged(false);
        cursor.setMouseTransparent(true);
        plot.getCanvasForeground().getChildren().add(cursor);
        oneDay.setFocusTraversable(false);
        StackPane.setAlignment(oneDay, Pos.BOTTOM_LEFT);
        Controls.named("trend-plot", plot.getCanvas())
                .setOnMouseClicked(click -> summary.getValue().ifPresent(known -> {
                    long sample = Math.round(plot.valueX(click.getX()) * rateHz(known));
                    List<List<ListedEvent>> kinds = List.copyOf(rows.values());
                    int row = (int) Math.floor((click.getY() - eventsTop()) / rowHeight());
                    int nearest = known.review().findings().comparison().nearest(sample);
                    if (row >= 0 && row < kinds.size()) {
                        kinds.get(row).stream()
                                .min(Comparator.comparingLong(event -> Math.max(
                                        event.rhythmEvent().from() - sample,
                                        sample - event.rhythmEvent().to())))
                                .ifPresent(choose);
                    } else if (nearest >= 0) {
                        selection.select(
                                known.review().findings().beats().get(nearest).sample());
                    }
                }));
        getChildren()
                .addAll(
                        new StackPane(
                                names,
                                Controls.shownWhile(day.map(now -> !now.title().isEmpty()), oneDay)),
                        Controls.growing(plot));
    }

    private static double rateHz(RecordSummary known) {
        return known.record().rateHz();
    }

    private void take(RecordSummary known) {
        double seconds = known.reviewed().side().length() / rateHz(known);
        RecordClock.Day part = oneDay.isSelected()
                ? known.clock().dayAt(day.getValue().from(), seconds)
                : new RecordClock.Day(0, seconds, "");
        time.over(known.clock(), seconds).range(part.from(), part.to());
        shown = new Periods.Period(Math.round(part.from() * rateHz(known)), Math.round(part.to() * rateHz(known)));
        rows = known.events().stream()
                .filter(event -> event.counted()
                        && (part.title().isEmpty()
                                || (event.rhythmEvent().to() >= shown.from()
                                        && event.rhythmEvent().from() < shown.to())))
                .collect(Collectors.groupingBy(event -> event.rhythmEvent().kind(), TreeMap::new, Collectors.toList()));
    }

    private void placeCursor() {
        long sample = selection.sample().orElse(-1);
        cursor.setVisible(summary.getValue().isPresent() && sample >= shown.from() && sample <= shown.to());
        cursor.resizeRelocate(
                Math.floor(plot.getCanvas().getWidth() * (double) (sample - shown.from()) / (double) shown.length()),
                0,
                1,
                plot.getCanvas().getHeight());
    }

    private double rowHeight() {
        return Math.min(ROW, Math.max(1, 0.6 * plot.getCanvas().getHeight()) / Math.max(1, rows.size()));
    }

    private double eventsTop() {
        return plot.getCanvas().getHeight() - rows.size() * rowHeight();
    }

    private double rateBottom(RecordSummary known) {
        return eventsTop() - (known.survey().rhythm().isPresent() ? PROBABILITY + 14 : 6);
    }

    /** Returns the two heart rates that get a grid line, the higher last. */
    private static int[] levels(RecordSummary known) {
        int most = 50
                * (int) Math.ceil(known.reviewed()
                                .rates()
                                .highest()
                                .map(Pulse.Reading::rate)
                                .orElse(100.0)
                        / 50);
        return new int[] {most / 2, most};
    }

    private DoubleUnaryOperator rateY(RecordSummary known) {
        double bottom = rateBottom(known);
        double most = levels(known)[1];
        return rate -> bottom - (bottom - 6) * Math.min(1, rate / most);
    }

    private void paintNames(Pen pen) {
        summary.getValue().ifPresent(known -> {
            pen.text(
                    Ink.TEXT,
                    "Rate (/min)"
                            + (oneDay.isSelected() && !day.getValue().title().isEmpty()
                                    ? ", " + day.getValue().title()
                                    : ""),
                    0,
                    8,
                    TextAlignment.LEFT);
            pen.text(Ink.MUTED, "mean, lowest to highest", 0, 21, TextAlignment.LEFT);
            Arrays.stream(levels(known))
                    .forEach(rate -> pen.text(
                            Ink.MUTED,
                            Integer.toString(rate),
                            pen.width() - 6,
                            rateY(known).applyAsDouble(rate),
                            TextAlignment.RIGHT));
            double top = eventsTop();
            if (known.survey().rhythm().isPresent()) {
                pen.text(Ink.TEXT, "Probability of AF", 0, top - 6 - PROBABILITY / 2, TextAlignment.LEFT);
                pen.text(Ink.MUTED, "1", pen.width() - 6, top - 6 - PROBABILITY, TextAlignment.RIGHT);
                pen.text(Ink.MUTED, "0", pen.width() - 6, top - 8, TextAlignment.RIGHT);
            }
            double height = rowHeight();
            for (Map.Entry<EventKind, List<ListedEvent>> row : rows.entrySet()) {
                pen.text(Ink.TEXT, row.getKey().title(), 0, top + height / 2, TextAlignment.LEFT);
                pen.text(
                        Ink.MUTED,
                        Decimal.grouped(row.getValue().size()),
                        pen.width() - 6,
                        top + height / 2,
                        TextAlignment.RIGHT);
                top += height;
            }
        });
    }

    private void paint(Pen pen) {
        RecordSummary known = summary.getValue().orElse(null);
        if (known == null) {
            pen.text(
                    Ink.MUTED,
                    "The trend appears here once the detector has run.",
                    pen.width() / 2,
                    pen.height() / 2,
                    TextAlignment.CENTER);
            return;
        }
        LongToDoubleFunction x = sample -> pen.x(sample / rateHz(known));
        rates(pen, known);
        double top = eventsTop();
        double floor = top - 6;
        known.survey().rhythm().ifPresent(findings -> probability(pen, findings, score -> floor - score * PROBABILITY));
        double height = rowHeight();
        for (List<ListedEvent> row : rows.values()) {
            pen.horizontal(Ink.RULE, top);
            // Thousands of events share each column, which is painted once.
            Ink ink = RhythmInk.of(row.get(0).rhythmEvent().kind());
            for (Periods.Period columns : Periods.of(row.stream().map(event -> {
                        long left =
                                Math.round(x.applyAsDouble(event.rhythmEvent().from()));
                        return new Periods.Period(
                                left,
                                Math.max(
                                        left + 1,
                                        Math.round(x.applyAsDouble(
                                                event.rhythmEvent().to()))));
                    }))
                    .all()) {
                pen.band(ink, (double) columns.from(), (double) columns.to(), top + 2, height - 3);
            }
            top += height;
        }
    }

    private void rates(Pen pen, RecordSummary known) {
        DoubleUnaryOperator y = rateY(known);

        // A column spans at least five seconds, or it would often hold no beat.
        int columns = (int) Math.max(1, Math.min(pen.width() / 3, shown.length() / rateHz(known) / 5));
        List<Pulse.Rates> trend = known.reviewed().pulse().trend(shown.from(), shown.to(), columns);
        Arrays.stream(levels(known)).forEach(rate -> pen.horizontal(Ink.RULE, y.applyAsDouble(rate)));
        pen.horizontal(Ink.RULE, y.applyAsDouble(0));
        for (int column = 0; column < columns; column++) {
            Pulse.Rates rates = trend.get(column);
            if (rates.lowest().isPresent()) {
                double high = y.applyAsDouble(rates.highest().orElseThrow().rate());
                pen.band(
                        Ink.NORMAL,
                        pen.width() * column / columns,
                        pen.width() * (column + 1) / columns,
                        high,
                        y.applyAsDouble(rates.lowest().get().rate()) - high);
            }
        }
        pen.curve(
                Ink.TRACE,
                1,
                columns,
                column -> pen.width() * (column + 0.5) / columns,
                column -> y.applyAsDouble(trend.get(column).mean()));
    }

    /**
     * Paints the probability of AF. Each column spans its beats' lowest to highest score, so that no short episode is
     * averaged away.
     */
    private void probability(Pen pen, Findings findings, DoubleUnaryOperator y) {
        long[] samples = findings.detection().samples();
        float[] scores = findings.detection().scores().scores();
        IntUnaryOperator firstIn = column -> Sorted.firstWhere(
                samples.length,
                beat -> (samples[beat] - shown.from()) * pen.width() >= (double) column * shown.length());
        for (int column = 0; column < pen.width(); column++) {
            float low = Float.MAX_VALUE;
            float high = -Float.MAX_VALUE;
            for (int beat = firstIn.applyAsInt(column),
                            end = Math.min(samples.length, firstIn.applyAsInt(column + 1) + 1);
                    beat < end;
                    beat++) {
                low = scores[beat] < low ? scores[beat] : low;
                high = scores[beat] > high && Float.isFinite(scores[beat]) ? scores[beat] : high;
            }
            if (low <= high) {
                pen.vertical(Ink.AF, column, Math.floor(y.applyAsDouble(high)), Math.floor(y.applyAsDouble(low)) + 1);
            }
        }
        pen.dashed(
                Ink.ACCENT,
                0,
                y.applyAsDouble(findings.threshold()),
                pen.width(),
                y.applyAsDouble(findings.threshold()));
    }
}
