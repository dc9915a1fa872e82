package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import javafx.collections.transformation.FilteredList;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.files.FileNames;
import org.beatbench.signal.scoring.ComparedBeat;
import org.jspecify.annotations.Nullable;

/**
 * The listed records with a search field, which drop down over the window. Each shows the chosen detector's errors once
 * it has been analysed.
 */
public final class RecordList extends VBox {
    private final RecordSession session;
    private final TextField search = Controls.named("record-search", new TextField());
    private final ListView<Path> list = Controls.named("record-list", Controls.styled(new ListView<>(), "dense"));
    private final ObservableMap<Path, String> summaries = FXCollections.observableHashMap();

    public RecordList(
            RecordSession session,
            DetectorChoices choices,
            Scope scope,
            Background background,
            Runnable download,
            Runnable close) {
        setId("records");
        getStyleClass().add("panel");
        this.session = session;
        search.setPromptText("Search records");
        FilteredList<Path> matching = new FilteredList<>(session.records());
        search.textProperty().addListener((changed, old, text) -> {
            matching.setPredicate(path -> FileNames.nameOf(path)
                    .toLowerCase(Locale.ROOT)
                    .contains(text.strip().toLowerCase(Locale.ROOT)));
            Controls.mark(list, best());
        });
        list.setItems(matching);
        list.setFocusTraversable(false);
        Label none = Controls.placeholder("");
        none.textProperty()
                .bind(search.textProperty()
                        .map(text -> text.isBlank()
                                ? "No records. Choose File ▸ Open records."
                                : "No record has that in its name."));
        list.setPlaceholder(none);
        list.setCellFactory(view -> new Cell());
        Runnable openChosen = () -> {
            Path path = list.getSelectionModel().getSelectedItem();
            if (path != null) {
                close.run();
                session.show(path, opened -> {});
            }
        };
        list.setOnMouseClicked(event -> openChosen.run());
        search.setOnAction(event -> openChosen.run());
        // The field keeps the focus, so that no letter is taken for an answer.
        list.focusedProperty().addListener((changed, old, now) -> {
            if (now) {
                search.requestFocus();
            }
        });
        search.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            int step = event.getCode() == KeyCode.DOWN ? 1 : event.getCode() == KeyCode.UP ? -1 : 0;
            if (step != 0 || event.getCode() == KeyCode.TAB) {
                event.consume();
                Controls.mark(
                        list,
                        Math.min(
                                matching.size() - 1,
                                Math.max(0, list.getSelectionModel().getSelectedIndex() + step)));
            }
        });

        Background.Slot counting = background.slot();
        Follow.now(
                () -> summaries
                        .keySet()
                        .retainAll(scope.findings().stream()
                                .map(findings -> findings.detection().record().path())
                                .toList()),
                choices.setup(),
                choices.threshold());
        Follow.now(
                () -> {
                    List<Findings> all = scope.findings();
                    counting.follow(
                            "Counting",
                            progress -> all.stream()
                                    .collect(Collectors.toMap(
                                            findings -> findings.detection()
                                                    .record()
                                                    .path(),
                                            RecordList::summary)),
                            summaries::putAll);
                },
                scope.membersProperty());

        Button real = Controls.named("download", Controls.growing(Controls.button("Download from PhysioNet…", () -> {
            close.run();
            download.run();
        })));
        VBox.setVgrow(real, Priority.NEVER);
        getChildren().addAll(search, Controls.growing(list), real);
    }

    /** Clears and focuses the search field, and selects the open record. */
    public void begin() {
        search.clear();
        applyCss();
        search.requestFocus();
        Controls.mark(list, best());
    }

    /**
     * Returns the row to select: the record whose name is exactly what was typed, or the open record if nothing is
     * typed. It falls back on the first row, or -1 in an empty list.
     */
    private int best() {
        List<Path> shown = list.getItems();
        return IntStream.range(0, shown.size())
                .filter(index -> search.getText().isBlank()
                        ? session.current()
                                .filter(open -> open.path().equals(shown.get(index)))
                                .isPresent()
                        : FileNames.nameOf(shown.get(index))
                                .equalsIgnoreCase(search.getText().strip()))
                .findFirst()
                .orElse(shown.isEmpty() ? -1 : 0);
    }

    private static String summary(Findings findings) {
        if (!findings.detection().hasRun()) {
            return "";
        }
        boolean judged = findings.beats().stream().anyMatch(ComparedBeat::judged);
        long count = findings.beats().stream()
                .filter(beat -> judged ? findings.outcome(beat).isError() : findings.flagged(beat))
                .count();
        return Decimal.grouped(count) + (judged ? count == 1 ? " error" : " errors" : " flagged");
    }

    private final class Cell extends ListCell<Path> {
        private final Label name = new Label();
        private final Label summary = Controls.whole(Controls.muted(""));
        private final HBox content = Controls.row(Controls.growing(name), summary);

        Cell() {
            setPrefWidth(0);
            name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            summary.textProperty().bind(Bindings.valueAt(summaries, itemProperty()));
        }

        @Override
        protected void updateItem(@Nullable Path path, boolean empty) {
            super.updateItem(path, empty);
            setGraphic(path == null ? null : content);
            setTooltip(null);
            if (path != null) {
                name.setText(session.nameOf(path));
                Controls.explained(this, path.toString());
            }
        }
    }
}
