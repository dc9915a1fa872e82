package org.beatbench.app.tune.threshold;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.tuning.ScoreBins;
import org.beatbench.signal.tuning.ScoreCurve;

/**
 * The scores of normal beats above a line and of abnormal ones below it. Dragging moves the threshold, and a click
 * lists a bin.
 */
public final class HistogramView extends StackPane {
    private static final double MARKS = 26;
    private static final double GRIP_PIXELS = 5;

    private final Tuning tuning;

    private final PlotAxis axis = PlotAxis.of("");
    private final Plot plot = new Plot(axis, PlotAxis.hidden(), this::paint);

    public HistogramView(Scope scope, ListedBeats listedBeats, Tuning tuning) {

        this.tuning = tuning;

        getStyleClass().add("histogram");
        getChildren().add(plot);
        plot.repaintOn(tuning.scoresProperty(), scope.membersProperty());
        Follow.now(
                () -> tuning.scoresProperty()
                        .get()
                        .ifPresent(scores -> axis.range(
                                        -0.04 * scores.bins().top(),
                                        1.04 * scores.bins().top())
                                .setName(scores.model().scoreName() + "; log counts")),
                tuning.scoresProperty());
        Canvas canvas = Controls.named("histogram", plot.getCanvas());
        canvas.setOnMouseMoved(event -> canvas.setCursor(isOnThreshold(event.getX()) ? Cursor.H_RESIZE : Cursor.HAND));
        canvas.setOnMouseDragged(event -> {
            if (!event.isStillSincePress()) {
                tuning.setThreshold(plot.valueX(event.getX()));
            }
        });
        canvas.setOnMouseClicked(event -> {
            Tuning.Scores scores = tuning.scoresProperty().get().orElse(null);
            if (scores != null && event.isStillSincePress()) {
                ScoreCurve.Side side = sideAt(scores, event.getY());
                int bin = scores.bins().binOf((float) plot.valueX(event.getX()));
                listedBeats.list(
                        title(scores, side, bin), records -> scores.bins().beats(records, side, bin));
            }
        });
        plot.describe(at -> tuning.scoresProperty()
                .get()
                .map(scores -> {
                    ScoreCurve.Side side = sideAt(scores, at.getY());
                    int bin = scores.bins().binOf((float) plot.valueX(at.getX()));
                    return title(scores, side, bin) + ": "
                            + Decimal.grouped(scores.bins().count(side, bin))
                            + "\nClick to list them; drag to move the threshold.";
                })
                .orElse(""));
    }

    private boolean isOnThreshold(double x) {
        return tuning.threshold().stream()
                .anyMatch(value -> value >= plot.valueX(x - GRIP_PIXELS) && value <= plot.valueX(x + GRIP_PIXELS));
    }

    private static boolean isJudged(Tuning.Scores scores) {
        return scores.curve().count(ScoreCurve.Side.NORMAL) + scores.curve().count(ScoreCurve.Side.ABNORMAL) > 0;
    }

    private double middle(Tuning.Scores scores) {
        double height = plot.getCanvas().getHeight();
        return isJudged(scores) ? Math.floor((MARKS + height) / 2) : height - 1;
    }

    private ScoreCurve.Side sideAt(Tuning.Scores scores, double y) {
        return !isJudged(scores)
                ? ScoreCurve.Side.UNJUDGED
                : y <= middle(scores) ? ScoreCurve.Side.NORMAL : ScoreCurve.Side.ABNORMAL;
    }

    private String name(ScoreCurve.Side side) {
        Vocabulary words = Vocabulary.of(tuning.detector());
        boolean own = words == Vocabulary.RHYTHM || words == Vocabulary.STRIPS;
        return side == ScoreCurve.Side.UNJUDGED
                ? "All"
                : (own ? words : Vocabulary.TWO_WAY)
                        .label(side == ScoreCurve.Side.NORMAL ? BeatClass.N : BeatClass.Q)
                        .title();
    }

    private String title(Tuning.Scores scores, ScoreCurve.Side side, int bin) {
        return name(side) + " " + tuning.noun() + "s scoring "
                + Decimal.significant(scores.bins().edge(bin))
                + (bin == ScoreBins.COUNT - 1
                        ? " or more"
                        : " to " + Decimal.significant(scores.bins().edge(bin + 1)));
    }

    private void paint(Pen pen) {
        tuning.scoresProperty().get().ifPresent(scores -> {
            List<ScoreCurve.Side> sides = isJudged(scores)
                    ? List.of(ScoreCurve.Side.NORMAL, ScoreCurve.Side.ABNORMAL)
                    : List.of(ScoreCurve.Side.UNJUDGED);
            long most = sides.stream()
                    .flatMapToLong(side -> IntStream.range(0, ScoreBins.COUNT)
                            .mapToLong(bin -> scores.bins().count(side, bin)))
                    .max()
                    .orElse(1);
            sides.forEach(side -> bars(pen, scores, side, most));
            pen.horizontal(Ink.MUTED, middle(scores));
            boolean fittedHigher = scores.fitted().orElse(1) >= scores.model().threshold();
            mark(pen, "model", OptionalDouble.of(scores.model().threshold()), 5, !fittedHigher);
            mark(pen, "fitted", scores.fitted(), 5, fittedHigher);
            mark(pen, "μ+σ", scores.meanPlusDeviation(), 17, true);

            tuning.threshold().ifPresent(value -> {
                double x = Math.min(pen.width() - 3, pen.x(value));
                pen.fill(Ink.ACCENT, Math.floor(x) - 1, MARKS - 2, 2, pen.height());
                pen.dot(Ink.ACCENT, Math.floor(x), middle(scores), 5);
            });
            sides.forEach(side -> caption(pen, scores, side));
        });
    }

    /**
     * Paints one side's bars. Heights are logarithmic, so that one beat shows beside thousands. Bars on the wrong side
     * of the threshold are coloured as errors.
     */
    private void bars(Pen pen, Tuning.Scores scores, ScoreCurve.Side side, long most) {
        boolean below = side == ScoreCurve.Side.ABNORMAL;
        double middle = middle(scores);
        for (int bin = 0; bin < ScoreBins.COUNT; bin++) {
            double height = Math.round((middle - MARKS)
                    * Math.log1p((double) scores.bins().count(side, bin))
                    / Math.log1p((double) Math.max(1, most)));
            double left = pen.x(scores.bins().edge(bin));
            double right = pen.x(scores.bins().edge(bin + 1)) - 1;
            double cut = Math.max(left, Math.min(right, pen.x(tuning.threshold().orElse(below ? 0 : 1))));
            pen.fill(
                    below ? Ink.MISSED : Ink.NORMAL,
                    Math.rint(left),
                    below ? middle : middle - height,
                    Math.rint(cut) - Math.rint(left),
                    height);
            pen.fill(
                    side == ScoreCurve.Side.NORMAL ? Ink.ERROR : Ink.ABNORMAL,
                    Math.rint(cut),
                    below ? middle : middle - height,
                    Math.rint(right) - Math.rint(cut),
                    height);
        }
    }

    /** Writes a side's name and count at the end of the plot where its bars are lower. */
    private void caption(Pen pen, Tuning.Scores scores, ScoreCurve.Side side) {
        IntToLongFunction highest = from -> IntStream.range(from, from + ScoreBins.COUNT / 3)
                .mapToLong(bin -> scores.bins().count(side, bin))
                .max()
                .orElse(0);
        boolean left = highest.applyAsLong(0) < highest.applyAsLong(ScoreBins.COUNT - ScoreBins.COUNT / 3);
        pen.caption(
                Ink.TEXT,
                name(side) + " " + Decimal.grouped(scores.curve().count(side)),
                left ? 2 : pen.width() - 2,
                side == ScoreCurve.Side.ABNORMAL ? pen.height() - 8 : MARKS + 6,
                left ? TextAlignment.LEFT : TextAlignment.RIGHT);
    }

    private static void mark(Pen pen, String name, OptionalDouble value, double y, boolean right) {
        value.ifPresent(at -> {
            double x = pen.x(at);
            pen.dashed(Ink.MUTED, x, y + 6, x, pen.height());
            pen.text(
                    Ink.MUTED,
                    name,
                    Math.max(
                            right ? 0 : pen.textWidth(name),
                            Math.min(right ? pen.width() - pen.textWidth(name) : pen.width(), x)),
                    y,
                    right ? TextAlignment.LEFT : TextAlignment.RIGHT);
        });
    }
}
