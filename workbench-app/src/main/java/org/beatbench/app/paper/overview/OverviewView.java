package org.beatbench.app.paper.overview;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.EventHandler;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.study.PaperBeats;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.LostBands;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.app.ui.plot.TimeLabels;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The whole record above the paper or, of several days, the one that the paper is in. Clicking or dragging in it moves
 * the paper.
 */
public final class OverviewView extends VBox {
    private static final double BAND = 11;
    private static final double MARKS = 9;
    private static final double LOWEST_RATE = 20;
    private static final double HIGHEST_RATE = 200;

    private final Analysis analysis;
    private final ListedBeats listedBeats;
    private final Snapshots snapshots;
    private final PaperBeats beats;
    private final Viewport viewport;
    private final Qualities qualities;
    private final PlotAxis time = PlotAxis.hidden();
    private final Plot plot = new Plot(time, PlotAxis.hidden(), this::paint);
    /** The box that marks the viewport. It is a node, so that panning does not paint the whole record again. */
    private final Region window = Controls.styled(new Region(), "viewport");

    /** The paper's day, or the whole record while the paper spans more than a day. */
    private final ObjectProperty<RecordClock.Day> shown = new SimpleObjectProperty<>(new RecordClock.Day(0, 1, ""));

    public OverviewView(
            Analysis analysis,
            ListedBeats listedBeats,
            Snapshots snapshots,
            PaperBeats beats,
            Viewport viewport,
            Qualities qualities) {
        this.qualities = qualities;

        this.analysis = analysis;
        this.listedBeats = listedBeats;
        this.snapshots = snapshots;
        this.beats = beats;
        this.viewport = viewport;

        Plot gutter = Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGutter), "gutter");
        window.setManaged(false);
        window.setMouseTransparent(true);
        getChildren().add(Controls.named("overview", new HBox(gutter, Controls.growing(new StackPane(plot, window)))));
        Follow.now(
                () -> {
                    boolean several = !viewport.day().getValue().title().isEmpty();
                    getChildren().removeIf(row -> !several && row instanceof DayBar);
                    if (several && getChildren().size() == 1) {
                        getChildren().add(0, new DayBar(analysis, snapshots, viewport));
                    }
                    placeWindow();
                },
                viewport.day());
        ObservableValue<?>[] content = {
            analysis.openProperty(),
            beats.property(),
            shown,
            snapshots.open().map(review -> review.map(ReviewedRecord::analysed)),
            listedBeats.inOpenRecord(),
            qualities.ofOpenRecord(),
            plot.getCanvas().heightProperty()
        };
        plot.repaintOn(content);
        gutter.repaintOn(content);
        viewport.onChange(this::placeWindow);
        plot.getCanvas().layoutBoundsProperty().addListener((changed, old, now) -> placeWindow());
        EventHandler<MouseEvent> go = event -> viewport.centreOn(plot.valueX(Math.max(
                0, Math.min(plot.getCanvas().getWidth() - (getChildren().size() - 1), event.getX()))));
        plot.getCanvas().setId("overview-canvas");
        plot.getCanvas().setOnMousePressed(go);
        plot.getCanvas().setOnMouseDragged(go);
        plot.describe(at -> analysis.open()
                .map(open -> describe(open, plot.valueX(at.getX())))
                .orElse(""));
    }

    private String describe(OpenRecord open, double seconds) {
        long sample = open.sample(seconds);
        ReviewedRecord review = snapshots.opened().orElseThrow();
        return open.clock().format(seconds, 0)
                + review.rhythms().counted().stream()
                        .filter(episode -> episode.from() <= sample && sample < episode.to())
                        .map(episode -> "  In the summary: " + episode.title() + ".")
                        .collect(Collectors.joining())
                + QualityRows.describe(open.record(), qualities.ofOpenRecord().getValue(), sample)
                + Rhythm.at(review.rhythms().shown(), sample)
                        .map(rhythm -> "  " + rhythm.title())
                        .orElse("");
    }

    private void placeWindow() {
        RecordClock.Day day = viewport.span() > RecordClock.DAY
                ? new RecordClock.Day(0, viewport.duration(), "")
                : viewport.day().getValue();
        shown.set(day);
        time.range(day.from(), day.to());
        double scale = plot.getCanvas().getWidth() / Math.max(1e-3, day.to() - day.from());
        double start = Math.max(day.from(), viewport.start());
        window.setVisible(viewport.duration() > 0);
        window.resizeRelocate(
                Math.floor((start - day.from()) * scale),
                0,
                Math.max(4, Math.rint((Math.min(viewport.end(), day.to()) - start) * scale)),
                plot.getCanvas().getHeight());
    }

    private double y(double beatsPerMinute) {
        double share = (Math.max(LOWEST_RATE, Math.min(HIGHEST_RATE, beatsPerMinute)) - LOWEST_RATE)
                / (HIGHEST_RATE - LOWEST_RATE);
        return BAND + (1 - share) * (plot.getCanvas().getHeight() - BAND - MARKS);
    }

    private void paintGutter(Pen pen) {
        pen.text(Ink.MUTED, "Rate", 5, y(150) - 2, TextAlignment.LEFT);
        pen.text(Ink.MUTED, "/min", 5, y(150) + 10, TextAlignment.LEFT);
        IntStream.of(60, 140)
                .forEach(rate ->
                        pen.text(Ink.MUTED, Integer.toString(rate), pen.width() - 4, y(rate), TextAlignment.RIGHT));
        pen.text(
                Ink.MUTED,
                snapshots.opened().filter(ReviewedRecord::isJudged).isPresent() ? "Errors" : "Flagged",
                5,
                plot.getCanvas().getHeight() - MARKS / 2,
                TextAlignment.LEFT);
    }

    private void paint(Pen pen) {
        OpenRecord open = analysis.open().orElse(null);
        ReviewedRecord review = snapshots.opened().orElse(null);
        if (open == null || review == null) {
            return;
        }
        LongToDoubleFunction x = sample -> pen.x(open.seconds(sample));
        review.rhythms()
                .shown()
                .forEach(rhythm -> pen.band(
                        RhythmInk.of(rhythm),
                        x.applyAsDouble(rhythm.from()),
                        x.applyAsDouble(rhythm.to()),
                        0,
                        rhythm.isSinus() ? BAND : pen.height() - MARKS));
        new QualityRows(qualities.ofOpenRecord().getValue(), x).paint(pen, BAND, pen.height() - MARKS);
        LostBands.paint(pen, review.screening(), x, pen.height() - MARKS, MARKS);
        RecordClock.Day day = shown.get();
        new TimeLabels(open.clock(), day.from(), pen.width() / (day.to() - day.from()))
                .paint(pen, BAND / 2, pen.width());
        IntStream.of(60, 140).forEach(rate -> pen.horizontal(Ink.RULE, y(rate)));
        int columns = Math.max(1, (int) pen.width() / 2);
        double step = (day.to() - day.from()) / columns;
        pen.curve(
                Ink.TRACE,
                1,
                columns,
                i -> (i + 0.5) * pen.width() / columns,
                i -> y(beats.rate(day.from() + i * step, day.from() + (i + 1) * step)));
        long first = open.sample(day.from());
        long last = open.sample(day.to());
        Arrays.stream(listedBeats.inOpenRecord().getValue())
                .filter(sample -> sample >= first && sample <= last)
                .mapToInt(sample -> (int) x.applyAsDouble(sample))
                .distinct()
                .forEach(column -> pen.vertical(Ink.ACCENT, column, BAND, BAND + 5));
        boolean judged = review.isJudged();
        review.rhythms()
                .counted()
                .forEach(episode -> pen.band(
                        RhythmInk.bar(episode),
                        x.applyAsDouble(episode.from()),
                        x.applyAsDouble(episode.to()),
                        pen.height() - MARKS - 3,
                        3));
        review.items(first, last)
                .filter(beat -> judged ? beat.outcome().isError() : beat.isFlagged())
                .mapToInt(beat -> (int) x.applyAsDouble(beat.sample()))
                .distinct()
                .forEach(column -> pen.vertical(
                        judged ? Ink.ERROR : Ink.ABNORMAL, column, pen.height() - MARKS + 1, pen.height()));
    }
}
