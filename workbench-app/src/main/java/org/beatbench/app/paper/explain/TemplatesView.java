package org.beatbench.app.paper.explain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.Influences;
import org.beatbench.signal.explain.TemplateMatches;
import org.jspecify.annotations.Nullable;

/**
 * What moved a matched filter's decision, the beat's correlation with each template, any one of them drawn over it, and
 * the RR ratios.
 */
final class TemplatesView implements ExplanationPanel.View<TemplateMatches> {
    private final PlotAxis time = PlotAxis.of("Time from the beat (ms)");
    private final PlotAxis level = PlotAxis.of("");
    private final Plot plot = new Plot(time, level, pen -> pen.horizontal(Ink.RULE, pen.y(0)));
    private final DataLines lines = new DataLines(plot);
    private final TemplateList list = new TemplateList(this::choose);
    private final Label caption = Controls.named("template-caption", new Label());
    private final CheckBox slope = Controls.whole(Controls.explained(
            new CheckBox("Slope"), "Show what the network sees, and what the correlations are taken on"));
    private final Label timing =
            Controls.named("rr-ratios", Controls.explained(Controls.styled(new Label(), "fine"), ""));
    private final HBox node;
    private @Nullable TemplateMatches shown;
    private Optional<Influences> influences = Optional.empty();
    private int chosen;

    TemplatesView() {
        slope.selectedProperty().addListener((changed, old, now) -> choose(chosen));
        HBox key = Controls.styled(
                Controls.row(Controls.styled(new Region(), "swatch", "model"), Controls.growing(caption), slope),
                "legend");
        node = Controls.named(
                "templates",
                Controls.growing(Controls.row(
                        Controls.whole(list), Controls.growing(new VBox(key, Controls.growing(plot), timing)))));
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public void show(TemplateMatches matches, Explained explained, Optional<Explained> beside) {
        if (!matches.equals(shown)) {
            shown = matches;
            influences = explained.of(Influences.class);
            choose(TemplateList.order(matches, influences).stream()
                    .filter(index -> index >= 0)
                    .findFirst()
                    .orElseThrow());
        }
        List<String> ratios = matches.rrRatios().values().stream()
                .map(ratio -> Math.round(100 * ratio) + "%")
                .toList();
        timing.setText("RR before " + ratios.get(0) + " and after " + ratios.get(1) + " of the recent mean");
        timing.setWrapText(true);
        timing.setMinHeight(Region.USE_PREF_SIZE);
        timing.getTooltip()
                .setText(matches.rrRatios().entrySet().stream()
                        .map(ratio -> ratio.getKey() + " intervals: " + Decimal.fixed(ratio.getValue(), 2))
                        .collect(Collectors.joining("\n")));
    }

    /** Draws a template over the beat. The row of the intervals, whose index is negative, has nothing to draw. */
    private void choose(int index) {
        chosen = index < 0 ? chosen : index;
        if (shown == null) {
            return;
        }
        TemplateMatches.Match match = shown.matches().get(chosen);
        list.show(shown, influences, chosen);
        caption.setText(TemplateList.name(match));
        Controls.explained(
                caption,
                match.type().description() + ", drawn dashed over the selected beat and shifted by "
                        + Math.round(1000 * match.lag() / shown.rateHz()) + " ms to fit");
        time.range(milliseconds(shown, 0), milliseconds(shown, shown.beat().length - 1));
        DoubleSummaryStatistics values = curves(shown).stream()
                .flatMapToDouble(curve -> IntStream.range(0, curve.length).mapToDouble(i -> curve[i]))
                .summaryStatistics();
        level.range(values.getMin() - 0.2, values.getMax() + 0.2)
                .setName(slope.isSelected() ? "Slope (SD)" : "Height (SD)");
        TemplateMatches matches = shown;
        lines.show(List.of(
                DataLines.line(DataLines.Look.PLAIN, curves(matches).get(0), i -> milliseconds(matches, i)),
                DataLines.line(
                        DataLines.Look.MODEL, curves(matches).get(1), i -> milliseconds(matches, i + match.lag()))));
    }

    /** Returns the beat's curve and the chosen template's, as slopes if the Slope box is ticked. */
    private List<float[]> curves(TemplateMatches matches) {
        TemplateMatches.Match match = matches.matches().get(chosen);
        return slope.isSelected() ? List.of(matches.input(), match.input()) : List.of(matches.beat(), match.beat());
    }

    private static double milliseconds(TemplateMatches matches, int index) {
        return 1000 * (index - matches.beat().length / 2.0) / matches.rateHz();
    }
}
