package org.beatbench.app.tune.stages;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Trace;
import org.beatbench.app.paper.trace.TraceLoader;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.explain.SearchStages;

/**
 * The finder's signals on the paper's time axis, with each peak's threshold and the refractory period after each beat.
 */
public final class StagesView extends VBox {
    /** How many times higher than the other stages the last one is, since the decisions are drawn on it. */
    private static final double LAST_SHARE = 2;

    private static final double LEAST_PIXELS_A_SECOND = 12;

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Selection selection;
    private final Stages stages;
    private final Viewport viewport;
    private final TraceLoader loader;

    public StagesView(
            RecordSession session,
            DetectorChoices choices,
            Selection selection,
            Background background,
            Stages stages,
            Viewport viewport) {
        this.session = session;
        this.choices = choices;
        this.selection = selection;

        this.stages = stages;
        this.viewport = viewport;
        setId("stages");
        loader = new TraceLoader(viewport, background);
        Follow.now(
                () -> {
                    SearchStages known = stages.stagesProperty().get().orElse(null);
                    if (known != null && stages.shownProperty().get()) {
                        loader.show(() -> known.stages().stream()
                                .map(SearchStages.Stage::signal)
                                .toList());
                    } else {
                        loader.clear();
                    }
                },
                stages.stagesProperty(),
                stages.shownProperty());
        Plot plot = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint)
                .repaintOn(loader.tracesProperty(), selection.sampleProperty(), choices.setup());
        Plot gutter = Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGutter), "gutter")
                .repaintOn(loader.tracesProperty());
        viewport.onChange(() -> {
            if (stages.shownProperty().get()) {
                plot.repaint();
            }
        });
        Label ruling = Controls.named("ruling", Controls.styled(Controls.paragraph(""), "fine", "ruling"));
        ruling.textProperty()
                .bind(stages.rulingProperty()
                        .map(text -> text.isEmpty()
                                ? "● accepted peak    ○ rejected peak    dashed: threshold    shaded: refractory period. Select a beat for the rule that decided it."
                                : text));
        getChildren().addAll(Controls.growing(new HBox(gutter, Controls.growing(plot))), ruling);
    }

    private static double top(Pen pen, int row, int rows) {
        return row == rows ? pen.height() : row * pen.height() / (rows - 1 + LAST_SHARE);
    }

    private void paintGutter(Pen pen) {
        stages.stagesProperty()
                .get()
                .map(SearchStages::stages)
                .ifPresent(all -> IntStream.range(0, all.size()).forEach(row -> {
                    List<String> words = List.of(all.get(row).title().split(" ", 2));
                    IntStream.range(0, words.size())
                            .forEach(line -> pen.text(
                                    Ink.MUTED,
                                    words.get(line),
                                    5,
                                    top(pen, row, all.size()) + 12 * line + 10,
                                    TextAlignment.LEFT));
                }));
    }

    private void paint(Pen pen) {
        List<Trace> traces = loader.tracesProperty().get();
        SearchStages known = stages.stagesProperty().get().orElse(null);
        if (known == null || traces.isEmpty()) {
            boolean finding = choices.setup().getValue().beats() instanceof BeatSource.Found;
            pen.text(
                    Ink.MUTED,
                    finding
                            ? "The beat finder's stages appear here once it has run on a record."
                            : "These beats come from a file. Choose a beat finder in the panel at the right to see its stages.",
                    pen.width() / 2,
                    pen.height() / 2,
                    TextAlignment.CENTER);
            return;
        }
        session.current()
                .ifPresent(open -> selection
                        .sample()
                        .ifPresent(sample -> pen.band(
                                Ink.SELECTION,
                                viewport.x(open.seconds(sample) - 0.15),
                                viewport.x(open.seconds(sample) + 0.15),
                                0,
                                pen.height())));
        for (int row = 0; row < traces.size(); row++) {
            boolean last = row == traces.size() - 1;
            double top = top(pen, row, traces.size()) + 3;
            double bottom = top(pen, row + 1, traces.size()) - 3;
            double largest = Math.max(1e-9, traces.get(row).largest(viewport));
            DoubleUnaryOperator y = value -> Math.max(
                    top,
                    last
                            ? bottom - (bottom - top) * value / largest
                            : (top + bottom - (bottom - top) * value / largest) / 2);
            pen.horizontal(Ink.RULE, bottom + 2);
            traces.get(row).paint(pen, Ink.TRACE, viewport, y);
            if (last && viewport.pixelsPerSecond() >= LEAST_PIXELS_A_SECOND) {
                rulings(pen, known, y, top, bottom);
            }
            pen.caption(
                    Ink.MUTED,
                    (last ? "to " : "±") + Decimal.significant(largest),
                    pen.width() - 4,
                    top + 5,
                    TextAlignment.RIGHT);
        }
    }

    private void rulings(Pen pen, SearchStages known, DoubleUnaryOperator y, double top, double bottom) {
        List<SearchStages.Ruling> rulings = known.between(viewport.start() - 3, viewport.end() + 3);
        pen.dashedCurve(
                Ink.ACCENT,
                1.2,
                rulings.size(),
                i -> viewport.x(rulings.get(i).seconds()),
                i -> y.applyAsDouble(rulings.get(i).threshold()));
        for (SearchStages.Ruling ruling : rulings) {
            double x = viewport.x(ruling.seconds());
            if (ruling.accepted()) {
                pen.band(Ink.SHADE, x, viewport.x(ruling.seconds() + known.refractorySeconds()), top, bottom - top);
                pen.dot(Ink.ACCENT, x, y.applyAsDouble(ruling.height()), 3.5);
            } else {
                pen.ring(Ink.MUTED, x, y.applyAsDouble(ruling.height()), 2.5);
            }
        }
    }
}
