package org.beatbench.app.tune.threshold;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Legend;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.tuning.OutcomeBar;
import org.beatbench.signal.tuning.Outcomes;

/**
 * Stacked bars of outcomes by record and by beat type, as in figures 6 and 7 of the autoencoder paper. Clicking a part
 * lists its beats.
 */
public final class OutcomesView extends VBox {
    private static final double WIDEST_BAR = 56;
    private static final double NAMES = 30;
    private static final double LEAST_PART = 3;
    private static final List<Outcome> STACK = List.of(
            Outcome.FALSE_ALARM,
            Outcome.MISSED,
            Outcome.WRONG_CLASS,
            Outcome.FALSE_BEAT,
            Outcome.BEAT_NOT_FOUND,
            Outcome.TRUE_ALARM,
            Outcome.TRUE_NORMAL);

    private final ListedBeats listedBeats;
    private final Tuning tuning;

    /** One outcome of one bar, between two heights in pixels. */
    private record Part(OutcomeBar bar, Outcome outcome, double top, double bottom) {}

    public OutcomesView(ListedBeats listedBeats, Tuning tuning) {
        this.listedBeats = listedBeats;
        this.tuning = tuning;
        setId("outcomes");
        getStyleClass().add("panel");
        Node types = chart("by-type", "Type", Outcomes::byType, OutcomeBar::byType);
        Node records = chart("by-record", "Record", Outcomes::byRecord, OutcomeBar::byRecord);
        GridPane both = Controls.evenly(records, types);
        Follow.now(
                () -> {
                    boolean strips = tuning.noun().equals("strip");
                    records.setVisible(!strips);
                    double share = strips
                            ? 0
                            : Math.max(
                                    25,
                                    Math.min(
                                            68,
                                            3.0
                                                    * tuning.outcomesProperty()
                                                            .get()
                                                            .byRecord()
                                                            .size()));
                    both.getColumnConstraints().get(0).setPercentWidth(share);
                    both.getColumnConstraints().get(1).setPercentWidth(100 - share);
                },
                tuning.outcomesProperty());
        getChildren()
                .addAll(
                        Controls.growing(both),
                        Legend.of(STACK.stream()
                                .flatMap(outcome -> Stream.of(
                                        outcome.name().toLowerCase(Locale.ROOT).replace('_', '-'), outcome.brief()))
                                .toArray(String[]::new)));
    }

    private static Ink ink(Outcome outcome) {
        return switch (outcome) {
            case TRUE_NORMAL, NOT_JUDGED -> Ink.SHADE;
            case TRUE_ALARM -> Ink.NORMAL;
            case FALSE_ALARM -> Ink.ERROR;
            case MISSED -> Ink.MISSED;
            case WRONG_CLASS -> Ink.ABNORMAL;
            case FALSE_BEAT -> Ink.ERROR_FILL;
            case BEAT_NOT_FOUND -> Ink.TRACE;
        };
    }

    /**
     * Splits a bar into its outcomes. Each gets a few pixels at least, so that one error among thousands can be seen
     * and clicked.
     */
    private static List<Part> parts(OutcomeBar bar, double height) {
        List<Outcome> present =
                STACK.stream().filter(outcome -> bar.count(outcome) > 0).toList();
        List<Part> parts = new ArrayList<>();
        double bottom = height - NAMES;
        double free = bottom - LEAST_PART * present.size();
        for (Outcome outcome : present) {
            double top = bottom - LEAST_PART - free * bar.count(outcome) / bar.total();
            parts.add(new Part(bar, outcome, Math.rint(top), Math.rint(bottom)));
            bottom = top;
        }
        return parts;
    }

    private Node chart(
            String id,
            String subject,
            Function<Outcomes, List<OutcomeBar>> shown,
            Function<List<Findings>, List<OutcomeBar>> anew) {
        Supplier<List<OutcomeBar>> bars =
                () -> shown.apply(tuning.outcomesProperty().get());
        Plot plot = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), pen -> paint(pen, bars.get()))
                .repaintOn(tuning.outcomesProperty());
        Canvas canvas = Controls.named(id, plot.getCanvas());
        Function<Point2D, Optional<Part>> partAt = at -> bars.get().stream()
                .skip((long) Math.max(0, at.getX() / step(canvas.getWidth(), bars.get())))
                .limit(1)
                .flatMap(bar -> parts(bar, canvas.getHeight()).stream())
                .filter(part -> at.getY() >= part.top)
                .findFirst();
        canvas.setOnMouseClicked(event -> partAt.apply(new Point2D(event.getX(), event.getY()))
                .ifPresent(part -> listedBeats.list(
                        subject + " " + part.bar.name() + ", "
                                + part.outcome.title().toLowerCase(Locale.ROOT),
                        records -> anew.apply(records).stream()
                                .filter(bar -> bar.name().equals(part.bar.name()))
                                .flatMap(bar -> bar.beats(part.outcome::equals).stream())
                                .toList())));
        plot.describe(at -> partAt.apply(at)
                .map(part ->
                        subject + " " + part.bar.name() + ": " + Decimal.counted(part.bar.total(), tuning.noun()) + "\n"
                                + STACK.stream()
                                        .filter(outcome -> part.bar.count(outcome) > 0)
                                        .map(outcome -> (outcome == part.outcome ? "▸ " : "") + outcome.title() + ": "
                                                + Decimal.grouped(part.bar.count(outcome)))
                                        .collect(Collectors.joining("\n")))
                .orElse(""));
        return new VBox(
                Controls.row(Controls.heading("By " + subject.toLowerCase(Locale.ROOT)), Controls.muted("0 to 100%")),
                Controls.growing(plot));
    }

    private static double step(double width, List<OutcomeBar> bars) {
        return Math.min(WIDEST_BAR, width / Math.max(1, bars.size()));
    }

    private static void paint(Pen pen, List<OutcomeBar> bars) {
        if (bars.stream().allMatch(bar -> bar.total() == 0)) {
            pen.text(Ink.MUTED, "No beats are judged.", pen.width() / 2, pen.height() / 2, TextAlignment.CENTER);
            return;
        }
        double step = step(pen.width(), bars);

        for (int i = 0; i < bars.size(); i++) {
            OutcomeBar bar = bars.get(i);
            double left = i * step;
            parts(bar, pen.height())
                    .forEach(part -> pen.band(
                            ink(part.outcome), left + step / 10, left + step * 0.9, part.top, part.bottom - part.top));
            if (pen.textWidth(bar.name()) < step - 2) {
                pen.text(Ink.TEXT, bar.name(), left + step / 2, pen.height() - NAMES + 8, TextAlignment.CENTER);
                pen.text(
                        Ink.MUTED,
                        step > 38 ? Decimal.grouped(bar.total()) : "",
                        left + step / 2,
                        pen.height() - 6,
                        TextAlignment.CENTER);
            } else if (i % (int) Math.ceil(10 / step) == 0) {
                pen.upright(
                        Ink.TEXT,
                        bar.name().substring(Math.max(0, bar.name().length() - 4)),
                        left + step / 2,
                        pen.height() - NAMES + 2);
            }
        }
    }
}
