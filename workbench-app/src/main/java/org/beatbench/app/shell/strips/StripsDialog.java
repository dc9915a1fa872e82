package org.beatbench.app.shell.strips;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.StripTable;
import org.beatbench.signal.strips.audit.StripAudit;

/** Asks what the strips are judged for, and for the tables of their labels and of a device's calls. */
final class StripsDialog {
    private final StripAudits audits;
    private final Dialogs dialogs;
    private final StringProperty finding;
    private final StringProperty within;
    private final TableChoice labels;
    private final TableChoice calls;

    StripsDialog(StripAudits audits, Background background, Dialogs dialogs) {
        this.audits = audits;
        this.dialogs = dialogs;
        List<Path> records = audits.records();
        StripAudits.Plan plan = audits.remembered()
                .orElseGet(() -> new StripAudits.Plan(
                        new StripAudit.Settings(
                                StripAudits.tablesBeside(records).stream().findFirst(), "af", "", List.of()),
                        Optional.empty()));
        finding = new SimpleStringProperty(plan.settings().finding());
        within = new SimpleStringProperty(plan.settings().within());
        labels = new TableChoice(
                "strip-labels",
                plan.settings().table(),
                plan.settings().positive(),
                finding,
                file -> StripTable.read(file, records, StripTable.LABEL_COLUMNS),
                "Without labels, the queue holds the strips that are called yes.",
                "Noisy, which counts as no",
                background.slot());
        calls = new TableChoice(
                "strip-calls",
                plan.calls(),
                plan.settings().positive(),
                finding,
                file -> StripTable.read(file, records, StripTable.CALL_COLUMNS),
                "A table of a device's own calls can take the place of the detector.",
                "Unreadable",
                background.slot());
    }

    void show() {
        Label complaint = Controls.named("strip-problem", Controls.paragraph(""));
        Follow.now(() -> complaint.setText(problem()), labels.changes(), calls.changes(), within);
        GridPane form = Controls.named("strips-form", Controls.styled(new GridPane(), "form"));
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
        form.addRow(2, atTop("Labels"), labels.view(dialogs));
        form.addRow(3, atTop("Calls"), calls.view(dialogs));
        form.add(complaint, 1, 4);
        Dialogs.keepEarlyEnter(
                dialogs.form(
                        "Audit the records as strips",
                        form,
                        "Audit",
                        complaint.textProperty().isEmpty(),
                        () -> audits.begin(plan())),
                Bindings.createBooleanBinding(
                        () -> labels.isReading() || calls.isReading(), labels.changes(), calls.changes()));
    }

    private static Node atTop(String title) {
        Node heading = Controls.heading(title);
        GridPane.setValignment(heading, VPos.TOP);
        return heading;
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

    private String problem() {
        try {
            StripQuestion.parse(finding.get(), within.get());
        } catch (SettingException e) {
            return "The" + BadInputException.messageOf(e).substring("the".length()) + ".";
        }
        return labels.problem()
                .or(calls::problem)
                .or(() -> words(false)
                        .filter(word -> words(true).map(Meaning::plain).anyMatch(Meaning.plain(word)::equals))
                        .findFirst()
                        .map(word -> "“" + word + "” must mean the same in both tables."))
                .orElse("");
    }

    private Stream<String> words(boolean yes) {
        return Stream.of(labels, calls)
                .flatMap(table -> table.words(yes).stream())
                .distinct();
    }

    private StripAudits.Plan plan() {
        return new StripAudits.Plan(
                new StripAudit.Settings(
                        labels.file(),
                        finding.get(),
                        within.get().strip(),
                        words(true).toList()),
                calls.file());
    }
}
