package org.beatbench.app.tune.adding;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.RrWindow;

/** Plots a model's input for one beat, under a sentence with the model's result. */
final class InputPreview {
    private InputPreview() {}

    static VBox of(ObservableValue<CardEditor.Preview> preview) {

        Label sentence = Controls.named("model-result", Controls.styled(Controls.paragraph(""), "conclusion"));
        sentence.textProperty().bind(preview.map(CardEditor.Preview::sentence));
        PlotAxis time = PlotAxis.of("Time from the beat (ms)");
        PlotAxis level = PlotAxis.of("");
        ObservableValue<Optional<BeatWaves>> waves = preview.map(now -> now.reading()
                .flatMap(reading -> reading.explanations().stream().findFirst())
                .flatMap(InputPreview::waves));
        Plot plot = new Plot(time, level, pen -> pen.dashed(Ink.MUTED, pen.x(0), 0, pen.x(0), pen.height()));
        DataLines lines = new DataLines(plot);
        Follow.now(
                () -> {
                    sentence.pseudoClassStateChanged(
                            PseudoClass.getPseudoClass("wrong"),
                            !preview.getValue().valid());
                    plot.setVisible(waves.getValue().isPresent());
                    waves.getValue().ifPresent(shown -> {
                        float[] values = shown.curves().get(0).values();
                        DoubleSummaryStatistics range = shown.curves().stream()
                                .flatMap(curve -> Stream.of(curve.values(), curve.usual()))
                                .flatMapToDouble(
                                        each -> IntStream.range(0, each.length).mapToDouble(i -> each[i]))
                                .summaryStatistics();
                        double margin = 0.05 * (range.getMax() - range.getMin());
                        time.range(shown.fromMs(), shown.millisecondsAt(values.length - 1));
                        level.range(range.getMin() - margin, range.getMax() + margin)
                                .setName(shown.unit());
                        lines.show(Stream.concat(
                                        Stream.of(
                                                DataLines.line(DataLines.Look.PLAIN, values, shown::millisecondsAt),
                                                DataLines.line(
                                                        DataLines.Look.MODEL,
                                                        shown.curves().get(0).usual(),
                                                        shown::millisecondsAt)),
                                        shown.curves().stream()
                                                .skip(1)
                                                .map(other -> DataLines.line(
                                                        DataLines.Look.FAINT, other.values(), shown::millisecondsAt)))
                                .toList());
                    });
                },
                preview);
        Label remark = Controls.placeholder("");
        remark.textProperty()
                .bind(preview.map(now -> now.reading().stream()
                        .flatMap(reading -> reading.explanations().stream())
                        .map(InputPreview::words)
                        .collect(Collectors.joining())));
        return Controls.column(sentence, Controls.growing(new StackPane(plot, remark)));
    }

    /** Returns an explanation's curves, if it has any. An autoencoder's reconstruction is drawn as the usual shape. */
    private static Optional<BeatWaves> waves(Explanation explanation) {
        if (explanation instanceof Reconstruction reconstruction) {
            Reconstruction.Segment last =
                    reconstruction.segments().get(reconstruction.segments().size() - 1);
            return Optional.of(new BeatWaves(
                    "",
                    "Input and reconstruction, 0–1",
                    last.fromMs(),
                    last.millisecondsAt(1) - last.fromMs(),
                    List.of(new BeatWaves.Curve("", last.input(), last.output())),
                    List.of()));
        }
        return explanation instanceof BeatWaves waves ? Optional.of(waves) : Optional.empty();
    }

    /** Describes an input that cannot be plotted, such as RR intervals. Returns an empty text for other inputs. */
    private static String words(Explanation explanation) {
        if (explanation instanceof RrWindow window) {
            return "RR intervals in ms: "
                    + IntStream.range(0, window.intervalsMs().length)
                            .mapToObj(i -> Decimal.fixed(window.intervalsMs()[i], 0))
                            .collect(Collectors.joining(", "));
        }
        return explanation instanceof Remark remark ? remark.text() : "";
    }
}
