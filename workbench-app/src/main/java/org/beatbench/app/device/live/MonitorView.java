package org.beatbench.app.device.live;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.LostBands;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.record.ClockTime;

/** The live signal as it scrolls by at 25 mm/s, with each beat as it is found and its label when that arrives. */
public final class MonitorView extends VBox {
    private static final double FRAME_MS = 40;
    private static final double LABELS = 20;

    private final LiveRun live;
    private final double pixelsPerMm;
    private final Plot plot = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);
    private final Label clock = Controls.named("monitor-clock", Controls.whole(new Label()));

    public MonitorView(LiveRun live, double pixelsPerMm, ObservableValue<Boolean> shown, Runnable back) {
        this.live = live;
        this.pixelsPerMm = pixelsPerMm;
        setId("monitor");
        getStyleClass().add("panel");
        Label title = Controls.growing(Controls.styled(new Label(), "heading"));
        title.textProperty()
                .bind(live.shownProperty()
                        .map(run -> run.map(LiveRun.Shown::title).orElse("")));
        getChildren()
                .addAll(
                        Controls.row(title, clock, Controls.flat(Controls.button("Back to the record", back))),
                        Controls.growing(plot));
        Timeline frames = new Timeline(new KeyFrame(javafx.util.Duration.millis(FRAME_MS), event -> refresh()));
        frames.setCycleCount(Animation.INDEFINITE);
        Follow.now(
                () -> {
                    if (shown.getValue() && live.runningProperty().get()) {
                        frames.play();
                    } else {
                        frames.stop();
                    }
                    refresh();
                },
                shown,
                live.runningProperty());
    }

    private void refresh() {
        clock.setText(live.shownProperty()
                .get()
                .map(LiveRun.Shown::tail)
                .map(tail -> {
                    long now = tail.count();
                    List<LiveTail.Beat> beats = tail.beats(now - (long) (8 * tail.rateHz()), now);
                    return ClockTime.format(now / tail.rateHz(), 0)
                            + (beats.size() < 2 || tail.lost().lostWithin(now - (long) (8 * tail.rateHz()), now) > 0
                                    ? ""
                                    : "   ♥ "
                                            + Math.round(60
                                                    * tail.rateHz()
                                                    * (beats.size() - 1)
                                                    / (beats.get(beats.size() - 1)
                                                                    .sample()
                                                            - beats.get(0).sample()))
                                            + " /min");
                })
                .orElse(""));
        plot.repaint();
    }

    private void paint(Pen pen) {
        LiveRun.Shown run = live.shownProperty().get().orElse(null);
        if (run == null) {
            pen.text(
                    Ink.MUTED,
                    "Play a record into a board, or record from a device, in the Live panel (F10).",
                    pen.width() / 2,
                    pen.height() / 2,
                    TextAlignment.CENTER);
            return;
        }
        LiveTail tail = run.tail();
        double pixelsASample = Viewport.STANDARD_SPEED * pixelsPerMm / tail.rateHz();
        long now = tail.count();
        long first = now - (long) (pen.width() / pixelsASample);
        float[] samples = tail.read(first, now);
        double bottom = pen.height() - LABELS;
        pen.fill(Ink.PAPER, 0, 0, pen.width(), bottom);
        double square = 5 * pixelsPerMm;
        for (double x = -(Math.max(0, first) * pixelsASample % square); x < pen.width(); x += square) {
            pen.vertical(Ink.GRID_BOLD, x, 0, bottom);
        }
        for (double y = bottom; y > 0; y -= square) {
            pen.horizontal(Ink.GRID_BOLD, y);
        }
        DoubleSummaryStatistics levels = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        double gain = Viewport.STANDARD_GAIN;
        while (levels.getCount() > 0
                && (levels.getMax() - levels.getMin()) * gain * pixelsPerMm > bottom - 4
                && gain > 1e-6) {
            gain /= 2;
        }
        double pixelsAMillivolt = gain * pixelsPerMm;
        // The baseline moves from its usual height only as far as a tall wave needs.
        double baseline = Math.max(
                2 + (levels.getMax() - levels.getAverage()) * pixelsAMillivolt,
                Math.min(0.6 * bottom, bottom - 2 - (levels.getAverage() - levels.getMin()) * pixelsAMillivolt));
        pen.curve(
                Ink.TRACE,
                1.2,
                samples.length,
                i -> i * pixelsASample,
                i -> baseline - (samples[i] - levels.getAverage()) * pixelsAMillivolt);
        pen.caption(Ink.MUTED, "25 mm/s  " + PaperModel.gainText(gain), 4, 9, TextAlignment.LEFT);
        LostBands.paint(pen, tail.lost(), sample -> (sample - first) * pixelsASample, bottom + 1, LABELS - 2);
        for (LiveTail.Beat beat : tail.beats(first, now)) {
            label(pen, run.detector(), beat, (beat.sample() - first) * pixelsASample, bottom + LABELS / 2);
        }
    }

    /** Paints a beat's label, or a ring if its result has not come yet. */
    static void label(Pen pen, Detector detector, LiveTail.Beat beat, double x, double y) {
        BeatClass label = beat.label();
        if (label == null) {
            pen.ring(Ink.MUTED, x, y, 3);
            return;
        }
        BeatLabel said = Vocabulary.of(detector).label(label);
        BeatLabel shown = said == BeatLabel.PACED && Float.isNaN(beat.score()) ? BeatLabel.UNSCORED : said;
        if (label == BeatClass.N || shown == BeatLabel.PACED) {
            pen.text(Ink.TEXT, shown == BeatLabel.NOT_AF ? "·" : shown.symbol(), x, y, TextAlignment.CENTER);
        } else {
            pen.bold(Ink.ABNORMAL, shown.symbol(), x, y, TextAlignment.CENTER);
        }
    }
}
