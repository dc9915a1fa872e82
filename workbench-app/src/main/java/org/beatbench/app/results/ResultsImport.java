package org.beatbench.app.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.ResultWords;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.formats.printed.lines.Field;
import org.beatbench.formats.printed.lines.Labels;
import org.beatbench.formats.printed.lines.LinePattern;
import org.beatbench.formats.printed.lines.PrintedLine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;

/** The import of a file of printed results: the user's settings, and a preview of how the file reads with them. */
final class ResultsImport {
    static final Preview READING = new Preview(Optional.empty(), "Reading…", "");

    private static final int SHOWN_LINES = 400;

    /** Without results, {@code sentence} says what is wrong. */
    record Preview(Optional<LabResults> results, String sentence, String doubts) {}

    private final Path file;
    private final Background.Slot slot;
    private final StringProperty pattern = new SimpleStringProperty("");
    private final StringProperty mapping = new SimpleStringProperty("");
    private final StringProperty rate = new SimpleStringProperty("");
    private final StringProperty delay = new SimpleStringProperty("");
    private final ObservableList<String> lines = FXCollections.observableArrayList();
    private final ObjectProperty<Preview> preview = new SimpleObjectProperty<>(new Preview(Optional.empty(), "", ""));

    ResultsImport(Path file, EcgRecord record, Setup setup, Background background) {
        this.file = file;
        slot = background.slot();
        background
                .slot()
                .run(
                        "Reading " + file.getFileName(),
                        progress -> PrintedLine.read(file).stream()
                                .map(PrintedLine::beginning)
                                .limit(SHOWN_LINES)
                                .map(PrintedLine::text)
                                .toList(),
                        lines::setAll);
        Follow.now(
                () -> {
                    List<String> texts = List.of(pattern.get(), mapping.get(), rate.get(), delay.get());
                    preview.set(READING);
                    slot.run(
                            "Reading " + file.getFileName(),
                            progress -> read(texts, record, setup, progress),
                            preview::set);
                },
                pattern,
                mapping,
                rate,
                delay);
    }

    private Preview read(List<String> texts, EcgRecord record, Setup setup, Progress progress) {
        try {
            LabResults results = LabResults.of(
                    file, record, ResultSettings.of(texts.get(0), texts.get(1), texts.get(2), texts.get(3)));
            Detection read = setup.with(results).run(record, progress);
            return new Preview(
                    Optional.of(results),
                    String.join(" ", read.notices()),
                    read.doubts().stream().map(this::brief).collect(Collectors.joining(" ")));
        } catch (BadInputException | SettingException e) {
            return new Preview(Optional.empty(), "", brief(BadInputException.messageOf(e)));
        }
    }

    private String brief(String message) {
        String text = ResultWords.forWindow(message).replace(file + ": ", "");
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }

    /** The fields of an example line, among which the user picks. */
    static List<Field> fieldsOf(String line) {
        return LinePattern.fieldsOf(line, new Labels(""));
    }

    /** The file's first lines, without any prefix of a logger. */
    ObservableList<String> lines() {
        return lines;
    }

    StringProperty patternProperty() {
        return pattern;
    }

    StringProperty mappingProperty() {
        return mapping;
    }

    StringProperty rateProperty() {
        return rate;
    }

    StringProperty delayProperty() {
        return delay;
    }

    ReadOnlyObjectProperty<Preview> previewProperty() {
        return preview;
    }

    void close() {
        slot.cancel();
    }
}
