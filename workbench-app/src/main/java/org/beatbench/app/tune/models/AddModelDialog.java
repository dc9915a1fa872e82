package org.beatbench.app.tune.models;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.detect.ModelImporter;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Reconstruction;

/** Asks for what a .tflite file does not say, and shows what the model then gets of a beat. */
public record AddModelDialog(ModelAdding adding, Dialogs dialogs) {
    public void choose() {
        dialogs.chooseToOpen("Add a model", "TensorFlow Lite models", "tflite").ifPresent(this::show);
    }

    public void show(Path file) {
        adding.open(file, candidate -> ask(file, candidate));
    }

    private void ask(Path file, ModelImporter.Candidate candidate) {
        GridPane form = Controls.named("model-form", Controls.styled(new GridPane(), "form"));
        form.add(Controls.paragraph(candidate.inWords()), 0, 0, 3, 1);
        Map<String, StringProperty> fields = new LinkedHashMap<>();
        for (ModelImporter.Question question : candidate.questions()) {
            StringProperty answer = new SimpleStringProperty(question.standard());
            fields.put(question.name(), answer);
            String id = "model-" + question.name();
            form.addRow(
                    fields.size(),
                    Controls.whole(new Label(question.title())),
                    question.choices().isEmpty()
                            ? Controls.field(id, "", answer)
                            : Controls.named(
                                    id, Controls.growing(Controls.choice(question.choices(), text -> text, answer))));
        }
        Supplier<Map<String, String>> answers = () -> fields.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, field -> field.getValue().get()));
        Follow.now(
                () -> adding.preview(candidate, answers.get()), fields.values().toArray(StringProperty[]::new));
        form.add(preview(), 2, 1, 1, fields.size());
        dialogs.form(
                "Add " + file.getFileName(),
                form,
                "Add",
                adding.previewProperty().map(ModelAdding.Preview::valid),
                () -> adding.save(candidate, answers.get()));
    }

    private Node preview() {
        ObservableValue<ModelAdding.Preview> preview = adding.previewProperty();
        Label sentence = Controls.named("model-result", Controls.styled(Controls.paragraph(""), "conclusion"));
        sentence.textProperty().bind(preview.map(ModelAdding.Preview::sentence));
        PlotAxis time = PlotAxis.of("Time from the beat (ms)");
        PlotAxis level = PlotAxis.of("");
        ObservableValue<Optional<BeatWaves>> waves = preview.map(now -> now.reading()
                .flatMap(reading -> reading.explanations().stream().findFirst())
                .flatMap(AddModelDialog::waves));
        Plot plot = new Plot(
                time,
                level,
                pen -> waves.getValue().ifPresent(shown -> {
                    BeatWaves.Curve curve = shown.curves().get(0);
                    pen.dashed(Ink.MUTED, pen.x(0), 0, pen.x(0), pen.height());
                    pen.dashedCurve(
                            Ink.ACCENT,
                            1.4,
                            curve.usual().length,
                            i -> pen.x(shown.millisecondsAt(i)),
                            i -> pen.y(curve.usual()[i]));
                    pen.curve(
                            Ink.TRACE,
                            1.4,
                            curve.values().length,
                            i -> pen.x(shown.millisecondsAt(i)),
                            i -> pen.y(curve.values()[i]));
                }));
        Follow.now(
                () -> {
                    sentence.pseudoClassStateChanged(
                            PseudoClass.getPseudoClass("wrong"),
                            !preview.getValue().valid());
                    plot.setVisible(waves.getValue().isPresent());
                    waves.getValue().ifPresent(shown -> {
                        float[] values = shown.curves().get(0).values();
                        DoubleSummaryStatistics range = IntStream.range(0, values.length)
                                .mapToDouble(i -> values[i])
                                .summaryStatistics();
                        double margin = 0.05 * (range.getMax() - range.getMin());
                        time.range(shown.fromMs(), shown.millisecondsAt(values.length - 1));
                        level.range(range.getMin() - margin, range.getMax() + margin)
                                .setName(shown.unit());
                    });
                    plot.repaint();
                },
                preview);
        return Controls.named("model-preview", Controls.column(sentence, Controls.growing(plot)));
    }

    /** An autoencoder's reconstruction takes the place of the usual shape. */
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
        return Optional.of(explanation).filter(BeatWaves.class::isInstance).map(BeatWaves.class::cast);
    }
}
