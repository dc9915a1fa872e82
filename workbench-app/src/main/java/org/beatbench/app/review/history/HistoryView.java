package org.beatbench.app.review.history;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.Agreement;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Resolver;

/** The study's log, newest first, beside the agreement of two reviewers. Clicking a row goes to its beat. */
public final class HistoryView extends StackPane {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final RecordSession session;
    private final Selection selection;
    private final OpenStudy openStudy;

    public HistoryView(
            RecordSession session,
            Snapshots snapshots,
            Selection selection,
            Background background,
            OpenStudy openStudy,
            ObservableValue<Boolean> shown) {
        this.session = session;

        this.selection = selection;

        this.openStudy = openStudy;

        getStyleClass().add("panel");
        ListView<Step> log = Controls.named(
                "history", list(this::words, step -> step.entries().get(0), "Your decisions will be listed here."));
        ListView<Agreement.Conflict> conflicts = Controls.named(
                "conflicts",
                list(
                        conflict -> place(conflict.one().entry()) + "   "
                                + conflict.one().reviewer() + ": "
                                + AnswerWords.sign(conflict.one().answer(), false) + "   "
                                + conflict.other().reviewer() + ": "
                                + AnswerWords.sign(conflict.other().answer(), false)
                                + conflict.settling()
                                        .map(said -> "   final: " + AnswerWords.sign(said.answer(), false))
                                        .orElse(""),
                        conflict -> conflict.one().entry(),
                        "No conflicts."));
        ComboBox<Agreement> pair =
                Controls.named("pair", Controls.choice(List.of(), Agreement::names, new SimpleObjectProperty<>()));
        Label kappa = Controls.named("kappa", Controls.paragraph(""));
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    if (shown.getValue()) {
                        StudyLog studyLog = openStudy.logProperty().get();
                        String me = openStudy.reviewerProperty().get();

                        List<Step> steps = new ArrayList<>(studyLog.steps().stream()
                                .filter(step -> !snapshots.hiding().getValue()
                                        || step.entries().stream()
                                                .map(Entry::reviewer)
                                                .allMatch(snapshots::shows))
                                .toList());
                        Collections.reverse(steps);
                        log.getItems().setAll(steps);
                        List<BeatRow> trains = snapshots.all().getValue().stream()
                                .map(review -> review.isBlind()
                                        ? BeatRow.of(review.analysed())
                                        : review.answers().beatRow())
                                .toList();
                        boolean hiding = snapshots.hiding().getValue();
                        slot.run(
                                "Comparing reviewers",
                                progress -> hiding
                                        ? List.<Agreement>of()
                                        : Agreement.pairs(Resolver.resolve(studyLog, me, trains)).stream()
                                                .sorted(Comparator.comparing(one -> !List.of(one.one(), one.other())
                                                        .contains(Readers.person(me))))
                                                .toList(),
                                pairs -> {
                                    String chosen = Optional.ofNullable(pair.getValue())
                                            .map(Agreement::names)
                                            .orElse("");
                                    pair.getItems().setAll(pairs);
                                    pair.setValue(pairs.stream()
                                            .min(Comparator.comparing(
                                                    one -> !one.names().equals(chosen)))
                                            .orElse(null));
                                });
                    }
                },
                shown,
                openStudy.logProperty(),
                openStudy.reviewerProperty(),
                snapshots.all(),
                snapshots.hiding());
        Follow.now(
                () -> {
                    Optional<Agreement> agreement = Optional.ofNullable(pair.getValue())
                            .filter(known -> !snapshots.hiding().getValue());
                    kappa.setText(
                            agreement
                                    .map(known -> (known.sentence() + " "
                                                    + known.caveat(
                                                            Keyboard.name("Shortcut+L") + " brings in the listed ones"))
                                            .strip())
                                    .orElse(
                                            snapshots.hiding().getValue()
                                                    ? BlindMode.HIDDEN
                                                    : "No two reviewers have answered single beats, so there is no kappa. Where stretches or spans differ, the queue shows ≠. File ▸ Import decisions brings in another reviewer's answers."));
                    conflicts
                            .getItems()
                            .setAll(agreement.map(Agreement::conflicts).orElse(List.of()));
                },
                pair.valueProperty(),
                snapshots.hiding());
        ObservableValue<Boolean> compared = pair.valueProperty().isNotNull();
        getChildren()
                .add(Controls.evenly(
                        Controls.column(Controls.heading("Who changed what"), Controls.growing(log)),
                        Controls.column(
                                Controls.styled(
                                        Controls.row(
                                                Controls.heading("Agreement"), Controls.shownWhile(compared, pair)),
                                        "tight"),
                                kappa,
                                Controls.shownWhile(compared, Controls.growing(conflicts)))));
    }

    /**
     * Describes an entry's record and time. The study knows a record's rate but not its start, so only the open record
     * gets times of day.
     */
    private String place(Entry entry) {
        RecordIdentity record =
                openStudy.logProperty().get().record(entry.target().recordKey());
        RecordClock clock = session.current()
                .filter(open -> open.identity().matches(record))
                .map(OpenRecord::clock)
                .orElse(RecordClock.ELAPSED);
        return entry.target().kind() == Target.Kind.WHOLE
                ? entry.recordName()
                : entry.recordName() + " at "
                        + (record.rateHz() > 0
                                ? clock.format(entry.target().sample() / record.rateHz(), 1)
                                : "sample " + entry.target().sample());
    }

    private String words(Step step) {
        Entry first = step.entries().get(0);
        String what = step.kind() != Step.Kind.CHANGE
                ? (step.kind() == Step.Kind.UNDO ? "Undo: " : "Redo: ") + step.title()
                : step.entries().size() > 1
                                || step.place().isEmpty()
                                || first.decision().isEmpty()
                                || step.title().startsWith("Take back")
                        ? step.title()
                        : AnswerWords.summary(first);
        return TIME.format(first.time()) + "   " + step.author() + "   "
                + (step.place().isPresent() ? place(first) : step.records()) + "   " + what;
    }

    private <T> ListView<T> list(Function<T, String> text, Function<T, Entry> entry, String empty) {
        ListView<T> list = Controls.styled(new ListView<>(), "dense", "fine");
        list.setPlaceholder(Controls.placeholder(empty));
        list.setCellFactory(view -> Controls.cell(text));
        Runnable go = () -> {
            T selected = list.getSelectionModel().getSelectedItem();
            if (selected != null) {
                goTo(entry.apply(selected));
            }
        };
        list.setOnMouseClicked(event -> go.run());
        list.setOnKeyReleased(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                go.run();
            }
        });
        return list;
    }

    private void goTo(Entry entry) {
        session.showKnown(
                openStudy.logProperty().get().record(entry.target().recordKey()),
                entry.recordName(),
                () -> selection.selectNear(
                        session.current().orElseThrow().path(), entry.target().sample()));
    }
}
