package org.beatbench.app.shell.strips;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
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
import org.beatbench.signal.SettingException;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.StripTable;
import org.beatbench.signal.strips.audit.StripAudit;

/** Asks for the table of labels, what its words mean, and what the strips are judged for. */
final class StripsDialog {
    private static final int MOST_WORDS = 12;
    private static final String UNKNOWN = "Choose…";
    private static final List<String> MEANINGS = List.of(UNKNOWN, "Yes", "No");

    private record Preview(Optional<StripTable> table, String sentence) {}

    private final StripAudits audits;
    private final Dialogs dialogs;
    private final Background.Slot slot;
    private final StringProperty labels = new SimpleStringProperty("");
    private final StringProperty calls = new SimpleStringProperty("");
    private final StringProperty finding = new SimpleStringProperty("af");
    private final StringProperty within = new SimpleStringProperty("");
    private final ObjectProperty<Preview> preview = new SimpleObjectProperty<>(new Preview(Optional.empty(), ""));
    private final StringProperty problem = new SimpleStringProperty("");
    private final Map<String, StringProperty> meanings = new LinkedHashMap<>();
    private final GridPane words = Controls.named("strip-words", new GridPane());
    private final Optional<StripAudits.Plan> earlier;

    StripsDialog(StripAudits audits, Background background, Dialogs dialogs) {
        this.audits = audits;
        this.dialogs = dialogs;
        slot = background.slot();
        earlier = audits.remembered();
        earlier.ifPresentOrElse(
                plan -> {
                    labels.set(plan.settings().table().map(Path::toString).orElse(""));
                    calls.set(plan.calls().map(Path::toString).orElse(""));
                    finding.set(plan.settings().finding());
                    within.set(plan.settings().within());
                },
                () -> StripAudits.tablesBeside(audits.records()).stream()
                        .findFirst()
                        .ifPresent(table -> labels.set(table.toString())));
    }

    void show() {
        Label sentence = Controls.named("strip-match", Controls.styled(Controls.paragraph(""), "muted"));
        sentence.textProperty().bind(preview.map(Preview::sentence));
        Label complaint = Controls.named("strip-problem", Controls.paragraph(""));
        complaint.textProperty().bind(problem);
        ScrollPane scrolled = Controls.named("strip-table", new ScrollPane(Controls.column(sentence, words)));
        scrolled.setFitToWidth(true);
        GridPane form = Controls.styled(new GridPane(), "form");
        form.addRow(
                0,
                Controls.heading("Judge for"),
                Controls.named(
                        "strip-finding",
                        Controls.choice(
                                findings(), id -> StripQuestion.parse(id, "").title(), finding)));
        form.addRow(
                1,
                Controls.heading("Within (s)"),
                Controls.field("strip-within", "The whole strip, or such as 284-300", within));
        form.addRow(2, Controls.heading("Labels"), fileRow("strip-labels", "None", labels));
        form.add(scrolled, 1, 3);
        form.addRow(
                4,
                Controls.heading("Calls"),
                fileRow("strip-calls", "The chosen detector's, or a table of a device's", calls));
        form.add(complaint, 1, 5);
        Follow.now(this::read, labels);
        Follow.now(this::askForWords, preview, finding);
        Follow.now(this::check, within);
        Dialogs.keepEarlyEnter(
                dialogs.form(
                        "Audit the records as strips", form, "Audit", problem.isEmpty(), () -> audits.begin(plan())),
                preview.map(now -> now.sentence.isEmpty()));
    }

    /** Fast ventricular tachycardia is often found as flutter, so an alarm for it is offered with both. */
    private List<String> findings() {
        return Stream.concat(
                        Stream.of("af", "v-run,vf", finding.get()),
                        Arrays.stream(EventKind.values())
                                .filter(kind -> kind == kind.family())
                                .map(EventKind::id))
                .distinct()
                .toList();
    }

    private Node fileRow(String id, String prompt, StringProperty file) {
        return Controls.row(
                Controls.field(id, prompt, file),
                Controls.button(
                        "Choose…",
                        () -> dialogs.chooseToOpen("Choose a table", "Tables", "csv", "tsv", "txt")
                                .ifPresent(chosen -> file.set(chosen.toString()))));
    }

    private void read() {
        String name = labels.get();
        List<Path> records = audits.records();
        preview.set(new Preview(Optional.empty(), ""));
        slot.run(
                "Reading the labels",
                progress -> {
                    try {
                        Optional<StripTable> table = StripAudits.Plan.file(name)
                                .map(file -> StripTable.read(file, records, StripTable.LABEL_COLUMNS));
                        return new Preview(
                                table,
                                table.map(StripTable::sentence)
                                        .orElse("Without labels, the queue holds the strips that are called yes."));
                    } catch (BadInputException | InvalidPathException e) {
                        return new Preview(Optional.empty(), BadInputException.messageOf(e) + ".");
                    }
                },
                preview::set);
    }

    private void askForWords() {
        meanings.clear();
        words.getChildren().clear();
        StripQuestion question = StripQuestion.parse(finding.get(), "");
        List<String> positive = earlier.map(StripAudits.Plan::settings)
                .filter(old -> old.finding().equals(finding.get())
                        && old.table().map(Path::toString).equals(Optional.of(labels.get())))
                .map(StripAudit.Settings::positive)
                .orElse(List.of());
        preview.get()
                .table
                .filter(table -> table.words().size() <= MOST_WORDS)
                .ifPresent(table -> table.words().forEach((plain, word) -> {
                    Optional<Meaning> usual = Meaning.customary(plain, question);
                    if (!usual.equals(Optional.of(Meaning.NONE))) {
                        boolean yes = positive.isEmpty()
                                ? usual.equals(Optional.of(Meaning.YES))
                                : positive.stream().map(Meaning::plain).anyMatch(plain::equals);
                        StringProperty meaning = new SimpleStringProperty(
                                usual.isEmpty() && positive.isEmpty() ? UNKNOWN : MEANINGS.get(yes ? 1 : 2));
                        meaning.addListener((changed, old, now) -> check());
                        words.addRow(
                                meanings.size(),
                                Controls.heading(word.text()),
                                Controls.muted(Decimal.counted(word.records(), "strip")),
                                Controls.named(
                                        "strip-word-" + meanings.size(),
                                        Controls.choice(
                                                MEANINGS,
                                                choice -> choice.equals(UNKNOWN)
                                                        ? choice
                                                        : question.word(choice.equals(MEANINGS.get(1))),
                                                meaning)));
                        meanings.put(word.text(), meaning);
                    }
                }));
        check();
    }

    private void check() {
        try {
            StripQuestion.parse(finding.get(), within.get());
            problem.set(
                    labels.get().isBlank()
                            ? ""
                            : preview.get().table.isEmpty()
                                    ? "Choose a table of labels, or empty that field."
                                    : preview.get().table.get().words().size() > MOST_WORDS
                                            ? "The table has over " + MOST_WORDS
                                                    + " different labels; give it with --labels and --positive."
                                            : meanings.values().stream()
                                                            .anyMatch(meaning -> meaning.get()
                                                                    .equals(UNKNOWN))
                                                    ? "Say what each word means."
                                                    : positive().isEmpty()
                                                            ? "At least one word must mean “"
                                                                    + StripQuestion.parse(finding.get(), "")
                                                                            .word(true) + "”."
                                                            : "");
        } catch (SettingException e) {
            problem.set("The" + BadInputException.messageOf(e).substring("the".length()) + ".");
        }
    }

    private List<String> positive() {
        return meanings.entrySet().stream()
                .filter(word -> word.getValue().get().equals(MEANINGS.get(1)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private StripAudits.Plan plan() {
        return new StripAudits.Plan(
                new StripAudit.Settings(
                        StripAudits.Plan.file(labels.get()),
                        finding.get(),
                        within.get().strip(),
                        positive()),
                StripAudits.Plan.file(calls.get()));
    }
}
