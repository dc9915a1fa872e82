package org.beatbench.app.paper.explain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.Attention;
import org.jspecify.annotations.Nullable;

/**
 * The beat, and under it a row for each head that is darker where that head attends more. Clicking a row draws it over
 * the beat.
 */
final class AttentionView implements ExplanationPanel.View<Attention> {
    private static final double ROWS_SHARE = 0.52;

    /** If rows are lower than this many pixels, only every other row is numbered. */
    private static final double LEAST_TEXT_ROW = 11;

    private final PlotAxis time = PlotAxis.of("Time from the beat (ms)");
    private final Plot plot = new Plot(time, PlotAxis.hidden(), this::paint);
    private final Label facts = Controls.styled(new Label(), "fine");
    private final VBox node = Controls.growing(new VBox(Controls.growing(plot), facts));
    private @Nullable Attention shown;

    /** The head that is drawn over the beat, or -1 for the mean of all. */
    private int chosen = -1;

    AttentionView() {
        plot.getCanvas().setId("attention");
        plot.getCanvas().setOnMouseClicked(event -> {
            int head = headAt(event.getY());
            chosen = head == chosen ? -1 : head;
            plot.repaint();
        });
        plot.describe(at -> headAt(at.getY()) < 0
                ? "The network's input, shaded by the attention that each 8 ms of it gets"
                : "Head " + (headAt(at.getY()) + 1) + ". Click to shade the beat by it alone.");
    }

    private int headAt(double y) {
        double share = (y / plot.getCanvas().getHeight() - 1 + ROWS_SHARE) / ROWS_SHARE;
        return shown == null || share < 0 ? -1 : (int) Math.min(shown.heads().length - 1, share * shown.heads().length);
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public void show(Attention attention, Explained explained, Optional<Explained> beside) {
        shown = attention;
        double half = 500 * attention.beat().length / attention.rateHz();
        // The margin at the left holds the rows' names.
        time.range(-1.2 * half, half);
        facts.setText(attention.facts().entrySet().stream()
                .map(fact -> fact.getKey() + " " + Math.round(fact.getValue()))
                .collect(Collectors.joining(",  ")));
        plot.repaint();
    }

    private void paint(Pen pen) {
        Attention attention = shown;
        if (attention == null) {
            return;
        }
        float[][] heads = attention.heads();
        int tokens = heads[0].length;
        double left = pen.x(-500 * attention.beat().length / attention.rateHz());
        double top = Math.floor((1 - ROWS_SHARE) * pen.height());
        double row = (pen.height() - top) / heads.length;
        for (int head = 0; head < heads.length; head++) {
            float[] own = heads[head];
            shade(pen, left, top + head * row, row - 1, tokens, token -> own[token], 1);
            if (row < LEAST_TEXT_ROW && head % 2 != Math.max(0, chosen) % 2) {
                continue;
            }
            pen.text(
                    head == chosen ? Ink.ACCENT : Ink.MUTED,
                    (head == chosen ? "▸" : "") + (head + 1),
                    left - 4,
                    top + (head + 0.5) * row,
                    TextAlignment.RIGHT);
        }
        shade(
                pen,
                left,
                0,
                top - 3,
                tokens,
                token -> chosen >= 0
                        ? heads[chosen][token]
                        : Arrays.stream(heads)
                                .mapToDouble(head -> head[token])
                                .average()
                                .orElse(0),
                0.45);
        float[] beat = attention.beat();
        DoubleSummaryStatistics levels =
                IntStream.range(0, beat.length).mapToDouble(i -> beat[i]).summaryStatistics();
        double span = Math.max(0.2, levels.getMax() - levels.getMin());
        pen.curve(
                Ink.TRACE,
                1.4,
                beat.length,
                i -> left + (pen.width() - left) * i / beat.length,
                i -> 3 + (top - 9) * (levels.getMax() - beat[i]) / span);
        pen.text(Ink.MUTED, chosen < 0 ? "All heads" : "Head " + (chosen + 1), left + 3, 8, TextAlignment.LEFT);
        pen.text(Ink.MUTED, Decimal.fixed(span, 1) + " mV high", pen.width() - 3, 8, TextAlignment.RIGHT);
        pen.text(Ink.MUTED, "Head", 0, top - 8, TextAlignment.LEFT);
    }

    /** Shades one row of tokens, scaled so that the row's strongest token has the full {@code strength}. */
    private static void shade(
            Pen pen, double left, double top, double height, int tokens, IntToDoubleFunction share, double strength) {
        double most = IntStream.range(0, tokens).mapToDouble(share).max().orElse(0) + 1e-9;
        IntToDoubleFunction edge = token -> Math.rint(left + (pen.width() - left) * token / tokens);
        for (int token = 0; token < tokens; token++) {
            pen.tint(
                    Ink.ACCENT,
                    strength * share.applyAsDouble(token) / most,
                    edge.applyAsDouble(token),
                    Math.rint(top),
                    edge.applyAsDouble(token + 1) - edge.applyAsDouble(token),
                    Math.rint(top + height) - Math.rint(top));
        }
    }
}
