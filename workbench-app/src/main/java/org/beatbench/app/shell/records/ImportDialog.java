package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.GridPane;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * Shows a text file's first lines, or the arrays of a file, beside what Beatbench makes of them, and asks for what the
 * file does not say.
 */
public record ImportDialog(RecordSession session, Background background, UserFolder home, Dialogs dialogs) {
    private static final Map<String, String> UNITS = Map.of(
            "uV",
            "Signals in µV",
            "mV",
            "Signals in mV",
            "V",
            "Signals in V",
            "ms",
            "RR intervals in ms",
            "s",
            "RR intervals in s");

    /**
     * Shows the dialog. {@code asResults} gets the file if the user says that it holds a firmware's printed results and
     * not a signal.
     */
    public void show(Path file, Consumer<Path> asResults) {
        TextImport text = new TextImport(session, background, file);
        ObservableValue<TextImport.Preview> preview = text.previewProperty();
        TextArea lines = Controls.named("import-lines", new TextArea());
        lines.setEditable(false);
        lines.setFocusTraversable(false);
        lines.textProperty().bind(text.startProperty());
        Label sentence = Controls.named("import-result", Controls.styled(Controls.paragraph(""), "conclusion"));
        PlotAxis across = PlotAxis.of("");
        PlotAxis up = PlotAxis.of("");
        Plot plot = Controls.named("import-plot", new Plot(across, up, pen -> {
            float[] values = preview.getValue().values();
            pen.curve(Ink.TRACE, 1.2, values.length, i -> i * pen.width() / values.length, i -> pen.y(values[i]));
        }));
        Follow.now(
                () -> {
                    TextImport.Preview now = preview.getValue();
                    sentence.setText(now.sentence());
                    sentence.pseudoClassStateChanged(
                            PseudoClass.getPseudoClass("flagged"), now.record().isEmpty());
                    plot.setVisible(now.record().isPresent());
                    now.record().ifPresent(record -> scale(across, up, record, now.values()));
                    plot.repaint();
                },
                preview);
        GridPane form = Controls.styled(new GridPane(), "form");
        form.addRow(0, Controls.heading("The file"), lines);
        form.addRow(
                1,
                Controls.heading("Rate (Hz)"),
                Controls.field("import-rate", "As the file says", text.rateProperty()));
        form.addRow(
                2,
                Controls.heading("Values"),
                Controls.named(
                        "import-unit",
                        Controls.choice(
                                List.of(TextImport.AS_STATED, "mV", "uV", "V", "ms", "s"),
                                unit -> UNITS.getOrDefault(unit, unit),
                                text.unitProperty())));
        ScrollPane outcome = Controls.named("import-outcome", new ScrollPane(sentence));
        outcome.setFitToWidth(true);
        Node readAs = Controls.heading("Read as");
        GridPane.setValignment(readAs, VPos.TOP);
        form.addRow(3, readAs, outcome);
        form.add(plot, 1, 4);
        form.add(Controls.muted("A copy is kept as a WFDB record in Beatbench's data folder."), 1, 5);
        form.add(
                Controls.named(
                        "import-results", Controls.button("It holds a firmware's results for the open record…", () -> {
                            form.getScene().getWindow().hide();
                            asResults.accept(file);
                        })),
                1,
                6);
        Dialog<ButtonType> dialog = dialogs.form(
                "Import " + file.getFileName(),
                form,
                "Import",
                preview.map(now -> now.record().isPresent()),
                () -> text.finish(home.imports()));
        Dialogs.keepEarlyEnter(dialog, preview.map(TextImport.READING::equals));
    }

    private static void scale(PlotAxis across, PlotAxis up, EcgRecord record, float[] values) {
        DoubleSummaryStatistics range = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean intervals = record.leads().isEmpty();
        double margin = 0.05 * (range.getMax() - range.getMin());
        across.range(0, intervals ? values.length : values.length / record.rateHz())
                .setName(intervals ? "Beat" : "Time (s)");
        up.range(
                        range.getCount() == 0 ? 0 : range.getMin() - margin,
                        range.getCount() == 0 ? 1 : range.getMax() + margin)
                .setName(
                        intervals
                                ? "RR (ms)"
                                : record.leads()
                                        .get(LeadChoice.of(record, OptionalInt.empty())
                                                .index())
                                        .shownUnit()
                                        .replaceFirst("^NU$", "No unit"));
    }
}
