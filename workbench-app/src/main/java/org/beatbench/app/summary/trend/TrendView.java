package org.beatbench.app.summary.trend;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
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
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Pulse;
import org.beatbench.signal.scoring.ComparedBeat;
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
    private final PlotAxis time = PlotAxis.clock();
    private final Plot plot = new Plot(time, PlotAxis.hidden(), this::paint);

    public TrendView(
            ObservableValue<Optional<RecordSummary>> summary, Selection selection, Consumer<ListedEvent> choose) {
        this.summary = summary;
        this.selection = selection;
        setId("trend");
        getStyleClass().add("panel");
        Plot names = Controls.named("trend-names", new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintNames))
                .repaintOn(summary, plot.getCanvas().heightProperty());
        Follow.now(
                () -> summary.getValue()
                        .ifPresent(known ->
                                time.over(known.clock(), known.reviewed().side().length() / rateHz(known))),
                summary);
        plot.repaintOn(summary, selection.sampleProperty());
        Controls.named("trend-plot", plot.getCanvas())
                .setOnMouseClicked(click -> summary.getValue().ifPresent(known -> {
                    long sample = Math.round(plot.valueX(click.getX()) * rateHz(known));
                    List<List<ListedEvent>> rows = List.copyOf(rows(known).values());
                    int row = (int) Math.floor((click.getY() - eventsTop(known)) / rowHeight(known));
                    int nearest = known.review().findings().comparison().nearest(sample);
                    if (row >= 0 && row < rows.size()) {
                        rows.get(row).stream()
                                .min(Comparator.comparingLong(event -> Math.max(
                                        event.finding().from() - sample,
                                        sample - event.finding().to())))
                                .ifPresent(choose);
                    } else if (nearest >= 0) {
                        selection.select(
                                known.review().findings().beats().get(nearest).sample());
                    }
                }));
        getChildren().addAll(names, Controls.growing(plot));
    }

    private static double rateHz(RecordSummary known) {
        return known.record().rateHz();
    }

    private static Map<EventKind, List<ListedEvent>> rows(RecordSummary known) {
        return known.events().stream()
                .filter(ListedEvent::counted)
                .collect(Collectors.groupingBy(event -> event.finding().kind(), TreeMap::new, Collectors.toList()));
    }

    private double rowHeight(RecordSummary known) {
        return Math.min(
                ROW,
                Math.max(1, 0.6 * plot.getCanvas().getHeight())
                        / Math.max(1, rows(known).size()));
    }

    private double eventsTop(RecordSummary known) {
        return plot.getCanvas().getHeight() - rows(known).size() * rowHeight(known);
    }

    private double rateBottom(RecordSummary known) {
        return eventsTop(known) - (known.survey().rhythm().isPresent() ? PROBABILITY + 14 : 6);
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
            pen.text(Ink.TEXT, "Rate (/min)", 0, 8, TextAlignment.LEFT);
            pen.text(Ink.MUTED, "mean, lowest to highest", 0, 21, TextAlignment.LEFT);
            Arrays.stream(levels(known))
                    .forEach(rate -> pen.text(
                            Ink.MUTED,
                            Integer.toString(rate),
                            pen.width() - 6,
                            rateY(known).applyAsDouble(rate),
                            TextAlignment.RIGHT));
            double top = eventsTop(known);
            if (known.survey().rhythm().isPresent()) {
                pen.text(Ink.TEXT, "Probability of AF", 0, top - 6 - PROBABILITY / 2, TextAlignment.LEFT);
                pen.text(Ink.MUTED, "1", pen.width() - 6, top - 6 - PROBABILITY, TextAlignment.RIGHT);
                pen.text(Ink.MUTED, "0", pen.width() - 6, top - 8, TextAlignment.RIGHT);
            }
            double height = rowHeight(known);
            for (Map.Entry<EventKind, List<ListedEvent>> row : rows(known).entrySet()) {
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
        double top = eventsTop(known);
        double floor = top - 6;
        known.survey()
                .rhythm()
                .ifPresent(findings -> probability(pen, findings, x, score -> floor - score * PROBABILITY));
        double height = rowHeight(known);
        for (List<ListedEvent> row : rows(known).values()) {
            pen.horizontal(Ink.RULE, top);
            for (ListedEvent event : row) {
                pen.band(
                        RhythmInk.of(event.finding().kind()),
                        x.applyAsDouble(event.finding().from()),
                        x.applyAsDouble(event.finding().to()),
                        top + 2,
                        height - 3);
            }
            top += height;
        }
        selection.sample().ifPresent(sample -> pen.vertical(Ink.ACCENT, x.applyAsDouble(sample), 0, pen.height()));
    }

    private void rates(Pen pen, RecordSummary known) {
        DoubleUnaryOperator y = rateY(known);
        long length = known.reviewed().side().length();
        // A column spans at least five seconds, or it would often hold no beat.
        int columns = (int) Math.max(1, Math.min(pen.width() / 3, length / rateHz(known) / 5));
        List<Pulse.Rates> trend = known.reviewed().pulse().trend(length, columns);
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
    private static void probability(Pen pen, Findings findings, LongToDoubleFunction x, DoubleUnaryOperator y) {
        DoubleSummaryStatistics[] columns = Stream.generate(DoubleSummaryStatistics::new)
                .limit((long) pen.width() + 1)
                .toArray(DoubleSummaryStatistics[]::new);
        int before = 0;
        for (ComparedBeat beat : findings.beats()) {
            int at = (int) Math.max(0, Math.min(pen.width(), x.applyAsDouble(beat.sample())));
            for (int column = before; column <= at && Float.isFinite(findings.score(beat)); column++) {
                columns[column].accept(findings.score(beat));
            }
            before = at;
        }
        for (int column = 0; column < columns.length; column++) {
            if (columns[column].getCount() > 0) {
                pen.vertical(
                        Ink.AF,
                        column,
                        Math.floor(y.applyAsDouble(columns[column].getMax())),
                        Math.floor(y.applyAsDouble(columns[column].getMin())) + 1);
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
