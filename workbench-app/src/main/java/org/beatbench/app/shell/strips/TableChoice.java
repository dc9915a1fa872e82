package org.beatbench.app.shell.strips;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.StripTable;

/** One table of an audit in its dialog: the file, how it matches the records, and what each of its words means. */
final class TableChoice {
    private static final int MOST_WORDS = 12;
    private static final String UNKNOWN = "Choose…";
    private static final String YES = "Yes";
    private static final String NO = "No";

    /** A table as it was read. The sentence is empty while it is being read. */
    private record Preview(Optional<StripTable> table, String sentence) {}

    private final String id;
    private final String noisy;
    private final StringProperty file;
    private final ObservableValue<String> finding;
    private final List<String> earlier;
    private final ObjectProperty<Preview> preview = new SimpleObjectProperty<>(new Preview(Optional.empty(), ""));
    private final Map<String, StringProperty> meanings = new LinkedHashMap<>();
    private final IntegerProperty revision = new SimpleIntegerProperty();
    private final GridPane words = Controls.styled(new GridPane(), "strip-words");

    /**
     * {@code earlier} are the words that meant yes the last time, {@code none} says what no table means, and
     * {@code noisy} what a word for noise does.
     */
    TableChoice(
            String id,
            Optional<Path> first,
            List<String> earlier,
            ObservableValue<String> finding,
            Function<Path, StripTable> reader,
            String none,
            String noisy,
            Background.Slot slot) {
        this.id = id;
        this.noisy = noisy;
        this.finding = finding;
        this.earlier = earlier.stream().map(Meaning::plain).toList();
        file = new SimpleStringProperty(first.map(Path::toString).orElse(""));
        Follow.now(
                () -> {
                    String name = file.get();
                    preview.set(new Preview(Optional.empty(), ""));
                    slot.run("Reading the table", progress -> read(name, reader, none), preview::set);
                },
                file);
        Follow.now(this::askForWords, preview, finding);
    }

    private static Preview read(String name, Function<Path, StripTable> reader, String none) {
        try {
            Optional<StripTable> table = StripAudits.Plan.file(name).map(reader);
            return new Preview(table, table.map(StripTable::sentence).orElse(none));
        } catch (BadInputException | InvalidPathException e) {
            return new Preview(Optional.empty(), BadInputException.messageOf(e) + ".");
        }
    }

    Node view(Dialogs dialogs) {
        Label sentence = Controls.styled(Controls.paragraph(""), "muted");
        sentence.textProperty().bind(preview.map(Preview::sentence));
        ScrollPane scrolled = Controls.styled(new ScrollPane(Controls.column(sentence, words)), "strip-table");
        scrolled.setFitToWidth(true);
        return Controls.column(
                Controls.row(
                        Controls.field(id, "None", file),
                        Controls.button(
                                "Choose…",
                                () -> dialogs.chooseToOpen("Choose a table", "Tables", "csv", "tsv", "txt")
                                        .ifPresent(chosen -> file.set(chosen.toString())))),
                scrolled);
    }

    private void askForWords() {
        meanings.clear();
        words.getChildren().clear();
        StripQuestion question = StripQuestion.parse(finding.getValue(), "");
        preview.get()
                .table
                .filter(table -> table.words().size() <= MOST_WORDS)
                .ifPresent(table -> table.words().forEach((plain, word) -> {
                    Optional<Meaning> usual = Meaning.customary(plain, question);
                    if (usual.equals(Optional.of(Meaning.NONE)) || (usual.isEmpty() && !table.isUsed(plain))) {
                        return;
                    }
                    if (usual.equals(Optional.of(Meaning.NOISY))
                            && !question.kinds().contains(EventKind.UNREADABLE)) {
                        words.addRow(
                                words.getRowCount(),
                                Controls.heading(word.text()),
                                Controls.muted(Decimal.counted(word.records(), "strip")),
                                Controls.muted(noisy));
                        return;
                    }
                    boolean told = earlier.stream().anyMatch(table.words()::containsKey);
                    StringProperty meaning = new SimpleStringProperty(
                            told
                                    ? earlier.contains(plain) ? YES : NO
                                    : usual.map(known -> known == Meaning.YES ? YES : NO)
                                            .orElse(UNKNOWN));
                    meaning.addListener((changed, old, now) -> revision.set(revision.get() + 1));
                    words.addRow(
                            words.getRowCount(),
                            Controls.heading(word.text()),
                            Controls.muted(Decimal.counted(word.records(), "strip")),
                            Controls.named(
                                    id + "-word-" + meanings.size(),
                                    Controls.choice(
                                            List.of(UNKNOWN, YES, NO),
                                            choice ->
                                                    choice.equals(UNKNOWN) ? choice : question.word(choice.equals(YES)),
                                            meaning)));
                    meanings.put(word.text(), meaning);
                }));
        revision.set(revision.get() + 1);
    }

    ObservableValue<?> changes() {
        return revision;
    }

    boolean isReading() {
        return preview.get().sentence.isEmpty();
    }

    Optional<Path> file() {
        return StripAudits.Plan.file(file.get());
    }

    /** Returns the words that mean yes, or those that mean no. */
    List<String> words(boolean yes) {
        return meanings.entrySet().stream()
                .filter(word -> word.getValue().get().equals(yes ? YES : NO))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Says what is still missing, if anything is. */
    Optional<String> problem() {
        if (file.get().isBlank()) {
            return Optional.empty();
        }
        if (preview.get().table.isEmpty()) {
            return Optional.of("Choose a table that can be read, or empty that field.");
        }
        if (preview.get().table.get().words().size() > MOST_WORDS) {
            return Optional.of(
                    "The table has over " + MOST_WORDS + " different words; give it with --labels and --positive.");
        }
        if (meanings.values().stream().anyMatch(meaning -> meaning.get().equals(UNKNOWN))) {
            return Optional.of("Say what each word means.");
        }
        return Optional.of("At least one word must mean “"
                        + StripQuestion.parse(finding.getValue(), "").word(true) + "”.")
                .filter(any -> words(true).isEmpty());
    }
}
