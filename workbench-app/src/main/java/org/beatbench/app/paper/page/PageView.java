package org.beatbench.app.paper.page;

import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.episodes.EpisodeEditing;
import org.beatbench.app.paper.model.Notches;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperView;
import org.beatbench.app.paper.trace.Cell;
import org.beatbench.app.paper.trace.Grid;
import org.beatbench.app.paper.trace.QualityShade;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.changes.EpisodeChanges;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.ReviewedBeat;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * Several minutes of one lead, line under line, with each ectopic beat coloured and lettered, and the rhythms as
 * reviewed. A click selects a beat, and a double click shows it on the strip.
 */
public final class PageView extends HBox {
    private static final double LINE_PIXELS = 48;
    private static final double FOOT = 14;
    private static final double BAND = 11;
    private static final double BEFORE_SECONDS = 0.1;
    private static final double AFTER_SECONDS = 0.22;
    /** With fewer pixels to a second than this, letters would run together. */
    private static final double LEAST_PIXELS_A_SECOND = 12;

    private final Selection selection;
    private final Snapshots snapshots;
    private final Qualities qualities;
    private final PaperModel model;
    private final Viewport viewport;
    private final EpisodeEditing episodes;
    private Optional<EpisodeChanges.Edge> edge = Optional.empty();
    private final Plot page = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);

    public PageView(
            Selection selection, Snapshots snapshots, Qualities qualities, PaperModel model, EpisodeEditing episodes) {
        this.episodes = episodes;
        this.qualities = qualities;
        this.selection = selection;
        this.snapshots = snapshots;
        this.model = model;
        viewport = model.viewport();
        Plot gutter = Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintTimes), "gutter");
        getChildren().addAll(gutter, Controls.growing(page));
        Canvas canvas = Controls.named("page", page.getCanvas());
        Follow.now(
                () -> {
                    if (isVisible()) {
                        page.repaint();
                        gutter.repaint();
                    }
                },
                visibleProperty(),
                model.fitting().fitProperty(),
                selection.sampleProperty(),
                snapshots.open(),
                episodes.changes(),
                qualities.ofOpenRecord());
        Follow.now(
                this::measure,
                model.viewProperty(),
                model.layoutProperty(),
                visibleProperty(),
                canvas.widthProperty(),
                canvas.heightProperty());
        canvas.setOnMousePressed(event -> {
            edge = event.isPrimaryButtonDown() ? edgeAt(event) : Optional.empty();
            snapshots.opened().ifPresent(review -> {
                int nearest = review.findings().comparison().nearest(sampleAt(event.getX(), event.getY()));
                if (nearest >= 0 && !rows().isEmpty()) {
                    selection.pick(review.findings().beats().get(nearest).sample());
                }
            });
            if (event.getClickCount() == 2 && event.isPrimaryButtonDown()) {
                model.show(PaperView.STRIP);
            }
        });
        canvas.setOnMouseMoved(event -> canvas.setCursor(edgeAt(event).isPresent() ? Cursor.H_RESIZE : Cursor.DEFAULT));
        canvas.setOnMouseDragged(event -> edge.filter(any -> !event.isStillSincePress())
                .ifPresent(held -> episodes.carry(held, sampleAt(event.getX(), event.getY()))));
        canvas.setOnMouseReleased(event -> episodes.drop());
        Notches notches = new Notches();
        canvas.setOnScroll(event -> {
            int step = notches.of(event);
            if (step != 0 && event.isShortcutDown()) {
                viewport.zoomBy(Math.pow(2, step), viewport.middle());
            } else if (step != 0) {
                viewport.pan(-step);
            }
        });
    }

    private void measure() {
        double height = page.getCanvas().getHeight() - FOOT;
        if (isVisible()
                && model.viewProperty().get().isPaged()
                && height > 0
                && page.getCanvas().getWidth() > 0) {
            int before = viewport.lines();
            viewport.layOut(page.getCanvas().getWidth(), (int)
                    Math.max(2, Math.min(wantedLines(height), height / LINE_PIXELS)));
            if (viewport.lines() != before) {
                model.showWindow();
            }
            model.fitting().heightProperty().set(height);
        }
    }

    /** Rows are as many as a strip's window needs or, in any other record, as leave room for the standard gain. */
    private double wantedLines(double height) {
        if (model.viewProperty().get() != PaperView.ROWS) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = page.getCanvas().getWidth() / viewport.pixelsPerMm() / Viewport.STANDARD_SPEED;
        return snapshots
                .opened()
                .flatMap(review -> model.window()
                        .map(window -> Math.ceil(window.to() / review.record().rateHz() / seconds)
                                - Math.floor(window.from() / review.record().rateHz() / seconds)))
                .orElse(Math.min(Math.ceil(viewport.duration() / seconds), height / (2 * LINE_PIXELS)));
    }

    private List<RowFit.Row> rows() {
        return viewport.isPaged() ? model.fitting().fitProperty().get().rows() : List.of();
    }

    private long sampleAt(double x, double y) {
        double line = rows().stream()
                .filter(row -> y <= row.bottom())
                .findFirst()
                .or(() -> rows().stream().reduce((one, next) -> next))
                .map(row -> row.cells().get(0).from())
                .orElse(0.0);
        return Math.round((line + x / viewport.pixelsPerSecond())
                * snapshots.opened().map(review -> review.record().rateHz()).orElse(0.0));
    }

    private Optional<EpisodeChanges.Edge> edgeAt(MouseEvent event) {
        long sample = sampleAt(event.getX(), event.getY());
        return episodes.edgeNear(sample, sampleAt(event.getX() + EpisodeEditing.GRIP, event.getY()) - sample);
    }

    private void paintTimes(Pen pen) {
        pen.fill(Ink.PAPER, 0, 0, pen.width(), pen.height());
        ReviewedRecord review = snapshots.opened().orElse(null);
        if (review != null && !rows().isEmpty()) {
            EcgRecord record = review.record();
            rows().stream()
                    .filter(row -> row.cells().get(0).from() < viewport.duration())
                    .forEach(row -> pen.text(
                            Ink.MUTED,
                            RecordClock.of(record).brief(row.cells().get(0).from(), 0),
                            pen.width() - 6,
                            (row.top() + row.bottom()) / 2,
                            TextAlignment.RIGHT));
            pen.bold(
                    Ink.TEXT,
                    record.leads().get(model.leads().get(0)).name(),
                    5,
                    pen.height() - FOOT / 2,
                    TextAlignment.LEFT);
        }
    }

    private void paint(Pen pen) {
        pen.fill(Ink.PAPER, 0, 0, pen.width(), pen.height());
        ReviewedRecord review = snapshots.opened().orElse(null);
        if (review == null || model.leads().isEmpty()) {
            pen.text(
                    Ink.MUTED,
                    "A page needs a record with a signal. Press 1 for the strip.",
                    pen.width() / 2,
                    pen.height() / 2,
                    TextAlignment.CENTER);
            return;
        }
        if (!viewport.isCondensed()) {
            Grid.paint(pen, viewport.pixelsPerMm(), 0, 0, pen.height() - FOOT);
        }
        rows().forEach(row -> line(pen, row, review));
        String whose = review.isBlind()
                ? "BLIND MODE: your answers alone"
                : !viewport.isCondensed()
                        ? "The numbers are the intervals in ms"
                        : "Coloured and lettered: ectopic beats by the "
                                + (review.reference().hasBeats() ? "reference" : "detector")
                                + (review.answers().isEmpty() ? "" : " and the answers");
        pen.text(Ink.MUTED, whose, 0, pen.height() - FOOT / 2, TextAlignment.LEFT);
        pen.caption(
                Ink.TEXT,
                model.warning() + model.caption(),
                pen.width() - 4,
                pen.height() - FOOT / 2,
                TextAlignment.RIGHT);
    }

    private void line(Pen pen, RowFit.Row row, ReviewedRecord review) {
        RowFit fit = model.fitting().fitProperty().get();
        Cell cell = row.cells().get(0);
        double rateHz = review.record().rateHz();
        Point2D shift = new Point2D(-viewport.x(cell.from()), 0);
        LongToDoubleFunction x = sample -> viewport.x(sample / rateHz) + shift.getX();

        QualityShade shade = new QualityShade(rateHz, x);
        shade.paint(
                pen,
                qualities.ofOpenRecord().getValue().getOrDefault(model.leads().get(0), LeadQuality.GOOD),
                cell,
                row.top(),
                row.bottom() - row.top(),
                false);
        shade.paint(
                pen,
                review.screening().fibrillation(),
                Ink.DANGER_BAND,
                "VF",
                cell,
                row.top(),
                row.bottom() - row.top());
        review.answers().spans().stream()
                .filter(Span::isDoubtful)
                .forEach(span -> pen.band(
                        Ink.SHADE,
                        x.applyAsDouble(span.from()),
                        x.applyAsDouble(span.to()),
                        row.top(),
                        row.bottom() - row.top()));
        rhythms(pen, row, review, x);
        selection.sample().stream()
                .filter(sample -> (model.window().isEmpty() || selection.beat().isPresent())
                        && sample >= cell.from() * rateHz
                        && sample < cell.to() * rateHz)
                .mapToDouble(x)
                .forEach(at -> {
                    pen.band(Ink.SELECTION, at - 8, at + 8, row.top(), row.bottom() - row.top());
                    pen.band(Ink.ACCENT, at - 8, at + 8, row.bottom() - 2, 2);
                });
        double painted = cell.from();
        for (ReviewedBeat beat : review.beats(Math.round(cell.from() * rateHz), Math.round(cell.to() * rateHz) - 1)) {
            String letter =
                    beat.label() == BeatLabel.ABNORMAL ? "!" : beat.label().symbol();
            double seconds = beat.sample() / rateHz;
            if (beat.label().isAbnormal() && beat.label() != BeatLabel.PACED) {
                double from = Math.max(painted, seconds - BEFORE_SECONDS);
                fit.paint(pen, Ink.TRACE, viewport, row, 0, new double[] {painted, from}, shift);
                painted = Math.min(cell.to(), seconds + AFTER_SECONDS);
                fit.paint(pen, Ink.ABNORMAL, viewport, row, 0, new double[] {from, painted}, shift);
                pen.bold(
                        Ink.ABNORMAL,
                        viewport.pixelsPerSecond() < LEAST_PIXELS_A_SECOND ? "'" : letter,
                        Math.max(4, Math.min(pen.width() - 4, x.applyAsDouble(beat.sample()))),
                        row.top() + 6,
                        TextAlignment.CENTER);
            }
        }
        fit.paint(pen, Ink.TRACE, viewport, row, 0, new double[] {painted, cell.to()}, shift);
        if (!viewport.isCondensed()) {
            intervals(pen, row, review, x);
        }
        model.window().ifPresent(window -> Grid.veilOutside(pen, window, x, row.top(), row.bottom()));
        episodes.paint(pen, review, x, row.top(), row.bottom());
    }

    /** Writes each interval on the row that holds its middle. */
    private static void intervals(Pen pen, RowFit.Row row, ReviewedRecord review, LongToDoubleFunction x) {
        double rateHz = review.record().rateHz();
        Cell cell = row.cells().get(0);
        review.intervals(
                        Math.round((cell.from() - Pulse.LONGEST_PAUSE_SECONDS) * rateHz),
                        Math.round((cell.to() + Pulse.LONGEST_PAUSE_SECONDS) * rateHz))
                .forEach(interval -> {
                    String text = Long.toString(Math.round(1000 * interval.length() / rateHz));
                    double middle = x.applyAsDouble((interval.from() + interval.to()) / 2);
                    double half = pen.textWidth(text) / 2;
                    if (middle >= 0
                            && middle < pen.width()
                            && x.applyAsDouble(interval.to()) - x.applyAsDouble(interval.from()) > 2 * half + 8) {
                        pen.text(
                                interval.length() >= Pulse.PAUSE_SECONDS * rateHz ? Ink.ABNORMAL : Ink.MUTED,
                                text,
                                Math.max(half, Math.min(pen.width() - half, middle)),
                                row.top() + 6,
                                TextAlignment.CENTER);
                    }
                });
    }

    /**
     * Names each rhythm but sinus on a band under the line, and draws a bar under the episodes that the summary counts.
     */
    private static void rhythms(Pen pen, RowFit.Row row, ReviewedRecord review, LongToDoubleFunction x) {
        for (Rhythm rhythm : review.rhythms().shown()) {
            double left = Math.max(0, x.applyAsDouble(rhythm.from()));
            double right = Math.min(pen.width(), x.applyAsDouble(rhythm.to()));
            if (!rhythm.isSinus() && left < right) {
                pen.band(RhythmInk.of(rhythm), left, right, row.bottom() - BAND - 2, BAND);
                RhythmInk.name(pen, rhythm, left, right, row.bottom() - BAND / 2 - 2);
            }
        }
        review.rhythms()
                .counted()
                .forEach(episode -> pen.band(
                        RhythmInk.bar(episode),
                        x.applyAsDouble(episode.from()),
                        x.applyAsDouble(episode.to()),
                        row.bottom() - 2,
                        2));
    }
}
