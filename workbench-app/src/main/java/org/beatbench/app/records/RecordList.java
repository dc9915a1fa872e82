package org.beatbench.app.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.application.Platform;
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
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.background.Background;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.scoring.ComparedBeat;
import org.jspecify.annotations.Nullable;

/** The listed records with a search field. Each shows the chosen detector's errors once it has been analysed. */
public final class RecordList extends VBox {
    private final ObservableMap<Path, String> summaries = FXCollections.observableHashMap();

    public RecordList(Workspace workspace, Runnable download) {
        RecordSession session = workspace.session();
        setId("records");
        getStyleClass().add("panel");
        TextField search = Controls.named("record-search", new TextField());
        search.setPromptText("Search records");
        FilteredList<Path> matching = new FilteredList<>(session.records());
        matching.predicateProperty()
                .bind(search.textProperty()
                        .map(text -> path -> RecordFiles.nameOf(path)
                                .toLowerCase(Locale.ROOT)
                                .contains(text.strip().toLowerCase(Locale.ROOT))));
        ListView<Path> list = Controls.named("record-list", Controls.styled(new ListView<>(matching), "dense"));
        Label none = Controls.placeholder("");
        none.textProperty()
                .bind(search.textProperty()
                        .map(text -> text.isBlank()
                                ? "No records. Choose File ▸ Open records."
                                : "No record has that in its name."));
        list.setPlaceholder(none);
        list.setCellFactory(view -> new Cell());
        Runnable openChosen = () -> Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                .ifPresent(path -> session.show(path, opened -> {}));
        list.setOnMouseClicked(event -> openChosen.run());
        list.setOnKeyReleased(event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER) {
                openChosen.run();
            }
        });
        search.setOnAction(event ->
                matching.stream().findFirst().ifPresent(path -> session.show(path, opened -> list.requestFocus())));
        Runnable followOpen = () -> session.current()
                .map(OpenRecord::path)
                .filter(path -> !path.equals(list.getSelectionModel().getSelectedItem()))
                .ifPresent(path -> {
                    list.getSelectionModel().select(path);
                    list.scrollTo(Math.max(0, matching.indexOf(path) - 5));
                });
        session.currentProperty().addListener((changed, old, now) -> followOpen.run());
        Follow.now(() -> Platform.runLater(followOpen), search.textProperty());
        list.heightProperty()
                .addListener((changed, old, now) ->
                        list.scrollTo(Math.max(0, list.getSelectionModel().getSelectedIndex() - 3)));
        Background.Slot counting = workspace.background().slot();
        Follow.now(
                () -> summaries
                        .keySet()
                        .retainAll(workspace.scope().findings().stream()
                                .map(findings -> findings.detection().record().path())
                                .toList()),
                workspace.choices().setup(),
                workspace.choices().threshold());
        workspace.scope().membersProperty().addListener((changed, old, now) -> {
            List<Findings> all = workspace.scope().findings();
            counting.follow(
                    "Counting",
                    progress -> all.stream()
                            .collect(Collectors.toMap(
                                    findings -> findings.detection().record().path(), RecordList::summary)),
                    summaries::putAll);
        });

        Button real = Controls.named(
                "download", Controls.styled(Controls.button("Download from PhysioNet", download), "fine", "accent"));
        real.setMaxWidth(Double.MAX_VALUE);
        getChildren()
                .addAll(
                        search,
                        Controls.growing(list),
                        Controls.shownWhile(
                                session.currentProperty()
                                        .map(open -> open.filter(
                                                        shown -> !shown.record().synthetic()
                                                                && !shown.readableLeads()
                                                                        .isEmpty())
                                                .isEmpty()),
                                real));
    }

    private static String summary(Findings findings) {
        if (!findings.detection().hasRun()) {
            return "";
        }
        boolean judged = findings.beats().stream().anyMatch(ComparedBeat::judged);
        long count = findings.beats().stream()
                .filter(beat -> judged ? findings.outcome(beat).isError() : findings.flagged(beat))
                .count();
        return Decimal.grouped(count) + (judged ? " ✗" : " ⚑");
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
                name.setText(RecordFiles.nameOf(path));
                Controls.explained(
                        this, path + "\n✗ disagreements with the reference, or ⚑ flagged beats where there is none");
            }
        }
    }
}
