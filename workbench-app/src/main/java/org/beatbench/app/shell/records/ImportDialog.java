package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.files.csv.Separator;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * Shows a text file's first lines, or the arrays of a file, beside what Beatbench makes of them, and asks for what the
 * file does not say.
 */
public record ImportDialog(
        RecordSession session,
        Background background,
        UserFolder home,
        Preferences preferences,
        Notices notices,
        Dialogs dialogs) {
    private static final String AUTOMATIC = "Automatic";
    private static final Map<String, String> UNITS = Map.of(
            "",
            AUTOMATIC,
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
        TextImport text = new TextImport(session, background, new ImportMemory(preferences), file);
        ObservableValue<TextImport.Preview> preview = text.previewProperty();
        TextArea lines = Controls.named("import-lines", new TextArea());
        lines.setEditable(false);
        lines.setFocusTraversable(false);
        lines.textProperty().bind(text.outlineProperty().map(TextImport.Outline::text));
        Label sentence = Controls.named("import-result", Controls.styled(Controls.paragraph(""), "conclusion"));
        PlotAxis across = PlotAxis.of("");
        PlotAxis up = PlotAxis.of("");
        Plot plot = Controls.named("import-plot", new Plot(across, up));
        DataLines line = new DataLines(plot);
        Follow.now(
                () -> {
                    TextImport.Preview now = preview.getValue();
                    sentence.setText(now.sentence());
                    sentence.pseudoClassStateChanged(
                            PseudoClass.getPseudoClass("flagged"), now.record().isEmpty());
                    plot.setVisible(now.record().isPresent());
                    now.record().ifPresent(record -> {
                        scale(across, up, record, now.values());
                        line.show(List.of(DataLines.line(
                                DataLines.Look.PLAIN, now.values(), at -> at * across.getMax() / now.values().length)));
                    });
                },
                preview);
        GridPane form = Controls.styled(new GridPane(), "form");
        form.addRow(0, Controls.heading("The file"), lines);
        ObservableValue<Boolean> isText = text.outlineProperty().map(TextImport.Outline::lines);
        List<String> separators = Stream.concat(
                        Stream.of(""), Arrays.stream(Separator.values()).map(Separator::word))
                .toList();
        addSetting(
                        form,
                        "Separator",
                        Controls.named(
                                "import-separator",
                                Controls.choice(
                                        separators,
                                        word -> word.isEmpty() ? AUTOMATIC : word,
                                        text.typed(ReadAs.Part.SEPARATOR))),
                        found(text, ReadAs.Part.SEPARATOR))
                .disableProperty()
                .bind(isText.map(is -> !is));
        addSetting(
                        form,
                        "First line of data",
                        Controls.field("import-first-line", AUTOMATIC, text.typed(ReadAs.Part.FIRST_LINE)),
                        found(text, ReadAs.Part.FIRST_LINE))
                .disableProperty()
                .bind(isText.map(is -> !is));
        TextField rate = Controls.field("import-rate", AUTOMATIC, text.typed(ReadAs.Part.RATE));
        addSetting(form, "Rate (Hz)", rate, found(text, ReadAs.Part.RATE));
        addSetting(
                form,
                "Unit",
                Controls.named(
                        "import-unit",
                        Controls.choice(
                                List.of("", "mV", "uV", "V", "ms", "s"),
                                unit -> UNITS.getOrDefault(unit, unit),
                                text.typed(ReadAs.Part.UNIT))),
                found(text, ReadAs.Part.UNIT));
        Label recalled = Controls.named("import-recalled", Controls.styled(Controls.paragraph(""), "heading"));
        recalled.textProperty().bind(text.recalledProperty());
        // Typing then replaces a rate that was filled in.
        text.recalledProperty().addListener((changed, old, now) -> {
            if (!now.isEmpty()) {
                rate.selectAll();
            }
        });
        ScrollPane outcome = Controls.named(
                "import-outcome",
                new ScrollPane(
                        new VBox(Controls.shownWhile(text.recalledProperty().isNotEmpty(), recalled), sentence)));
        outcome.setFitToWidth(true);
        Node readAs = Controls.heading("Read as");
        GridPane.setValignment(readAs, VPos.TOP);
        form.addRow(form.getRowCount(), readAs, outcome);
        form.add(plot, 1, form.getRowCount());
        form.add(Controls.muted("A copy is kept as a WFDB record in Beatbench's data folder."), 1, form.getRowCount());
        Node results = Controls.named(
                "import-results", Controls.button("It holds a firmware's results for the open record…", () -> {
                    form.getScene().getWindow().hide();
                    asResults.accept(file);
                }));
        results.setDisable(session.current().isEmpty());
        form.add(results, 1, form.getRowCount());
        Dialog<ButtonType> dialog = dialogs.form(
                "Import " + file.getFileName(),
                form,
                "Import",
                preview.map(now -> now.record().isPresent()),
                () -> text.finish(
                        home.imports(),
                        warnings -> notices.set(
                                "import", warnings.stream().map(Notice::warning).toList())));
        // The rate is what most files lack.
        Platform.runLater(rate::requestFocus);
        Dialogs.keepEarlyEnter(dialog, preview.map(TextImport.READING::equals));
    }

    private static Node addSetting(GridPane form, String name, Node control, Node found) {
        form.addRow(
                form.getRowCount(),
                Controls.heading(name),
                Controls.row(Controls.styled(control, "import-setting"), found));
        return control;
    }

    /** Says which value a setting has got, and what that rests on. */
    private static Node found(TextImport text, ReadAs.Part part) {
        Label label = Controls.named("found-" + part.words().replace(' ', '-'), Controls.muted(""));
        label.textProperty()
                .bind(text.previewProperty()
                        .map(now -> now.readAs()
                                .map(readAs -> readAs.settings().get(part))
                                .map(ReadAs.Setting::words)
                                .orElse("")));
        return label;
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
