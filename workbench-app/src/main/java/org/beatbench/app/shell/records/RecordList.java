package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.CheckLists;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.Tables;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordRow;
import org.controlsfx.control.CheckComboBox;

/** The table of the listed records, which drops down over the window. Those of the scope have their figures. */
public final class RecordList extends VBox {
    private static final List<String> FILTERED = List.of("Label", "Call", "Answer");

    private final RecordSession session;
    private final TextField search = Controls.named("record-search", Controls.growing(new TextField()));
    private final TableView<RecordRow> table;
    private final Map<Integer, CheckComboBox<String>> filters = new LinkedHashMap<>();
    private final Label count = Controls.named("record-count", Controls.growing(Controls.muted("")));
    private List<RecordRow> rows = List.of();
    private Set<String> sharedNames = Set.of();

    public RecordList(
            RecordSession session, Snapshots snapshots, Background background, Runnable download, Runnable close) {
        setId("records");
        getStyleClass().add("panel");
        this.session = session;
        table = Tables.of(
                "record-list",
                RecordRow.HEADINGS,
                this::cells,
                column -> column == 0 ? 150 : FILTERED.contains(RecordRow.HEADINGS.get(column)) ? 95 : 65);
        Tables.sortable(table);
        table.setFocusTraversable(false);
        Label none = Controls.placeholder("");
        none.textProperty()
                .bind(search.textProperty()
                        .map(text -> text.isBlank()
                                ? "No records. Choose File ▸ Open records, or clear the filters."
                                : "No record has that in its name and passes the filters."));
        table.setPlaceholder(none);
        Consumer<RecordRow> open = row -> {
            close.run();
            session.show(row.path(), opened -> {});
        };
        Tables.onClick(table, (row, column) -> open.accept(row));
        search.setPromptText("Search records");
        search.textProperty().addListener((changed, old, text) -> show());
        search.setOnAction(event ->
                Optional.ofNullable(table.getSelectionModel().getSelectedItem()).ifPresent(open));
        search.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            int step = event.getCode() == KeyCode.DOWN ? 1 : event.getCode() == KeyCode.UP ? -1 : 0;
            if (step != 0 || event.getCode() == KeyCode.TAB) {
                event.consume();
                mark(Math.min(
                        table.getItems().size() - 1,
                        Math.max(0, table.getSelectionModel().getSelectedIndex() + step)));
            }
        });
        HBox bar = Controls.row(search);
        // Other records get new filters, since ControlsFX leaves a wrong title when all ticks are taken off at once.
        Follow.now(
                () -> bar.getChildren()
                        .setAll(Stream.concat(
                                        Stream.of(search), FILTERED.stream().map(this::filter))
                                .toList()),
                session.givenProperty());
        // The field keeps the focus, so that no letter is taken for an answer.
        table.focusedProperty().addListener((changed, old, now) -> {
            if (now) {
                search.requestFocus();
            }
        });
        Background.Slot slot = background.slot();
        ObservableValue<Boolean> shown =
                parentProperty().flatMap(Node::visibleProperty).orElse(false);
        Follow.now(
                () -> {
                    if (shown.getValue()) {
                        List<ReviewedRecord> scope = snapshots.all().getValue();
                        slot.follow(
                                "Counting",
                                progress -> scope.stream()
                                        .map(RecordRow::of)
                                        .collect(Collectors.toMap(RecordRow::path, row -> row)),
                                this::fill);
                    }
                },
                shown,
                snapshots.all(),
                session.givenProperty());
        getChildren()
                .addAll(
                        bar,
                        Controls.growing(table),
                        Controls.row(
                                count, Controls.named("download", Controls.button("Download from PhysioNet…", () -> {
                                    close.run();
                                    download.run();
                                }))));
    }

    private Node filter(String heading) {
        String word = heading.toLowerCase(Locale.ROOT);
        CheckComboBox<String> box = Controls.named(
                "record-" + word, CheckLists.dropDown("Any " + word, cell -> cell.isEmpty() ? "No " + word : cell));
        box.setFocusTraversable(false);
        box.getCheckModel().getCheckedItems().addListener((InvalidationListener) changed -> show());
        box.addEventHandler(ComboBoxBase.ON_HIDDEN, event -> search.requestFocus());
        filters.put(RecordRow.HEADINGS.indexOf(heading), box);
        return box;
    }

    private List<String> cells(RecordRow row) {
        return !sharedNames.contains(row.cells().get(0))
                ? row.cells()
                : Stream.concat(
                                Stream.of(session.nameOf(row.path())),
                                row.cells().stream().skip(1))
                        .toList();
    }

    private void fill(Map<Path, RecordRow> known) {
        rows = session.records().stream()
                .map(path -> Objects.requireNonNullElseGet(known.get(path), () -> RecordRow.named(path)))
                .toList();
        Set<String> seen = new HashSet<>();
        sharedNames = rows.stream()
                .map(row -> row.cells().get(0))
                .filter(name -> !seen.add(name))
                .collect(Collectors.toSet());
        // While the figures are being counted, the earlier choices stay.
        filters.forEach((column, box) -> CheckLists.offer(
                box,
                Stream.concat(
                        rows.stream().flatMap(row -> row.values(column)),
                        known.isEmpty() ? box.getItems().stream() : Stream.empty())));
        RecordRow marked = table.getSelectionModel().getSelectedItem();
        show();
        if (marked != null) {
            IntStream.range(0, table.getItems().size())
                    .filter(index -> table.getItems().get(index).path().equals(marked.path()))
                    .forEach(this::mark);
        }
    }

    /**
     * Shows the rows that pass, and marks the one whose name is exactly what was typed, else the open record, else the
     * first.
     */
    private void show() {
        String typed = search.getText().strip().toLowerCase(Locale.ROOT);
        List<TableColumn<RecordRow, ?>> order = List.copyOf(table.getSortOrder());
        table.getItems()
                .setAll(rows.stream()
                        .filter(row ->
                                row.cells().get(0).toLowerCase(Locale.ROOT).contains(typed)
                                        && filters.entrySet().stream()
                                                .allMatch(filter -> CheckLists.passes(
                                                        filter.getValue(), row.values(filter.getKey()))))
                        .toList());
        table.getSortOrder().setAll(order);
        List<RecordRow> shown = table.getItems();
        count.setText((shown.size() == rows.size() ? "" : Decimal.grouped(shown.size()) + " of ")
                + Decimal.counted(rows.size(), "record")
                + (rows.stream().anyMatch(row -> row.cells().get(1).isEmpty())
                        ? ". Working on all of them (" + Keyboard.name("Shortcut+L") + ") fills the table."
                        : ""));
        mark(IntStream.range(0, shown.size())
                .filter(index -> typed.isEmpty()
                        ? session.current()
                                .filter(open ->
                                        open.path().equals(shown.get(index).path()))
                                .isPresent()
                        : shown.get(index).cells().get(0).equalsIgnoreCase(typed))
                .findFirst()
                .orElse(shown.isEmpty() ? -1 : 0));
    }

    private void mark(int index) {
        table.getSelectionModel().clearAndSelect(index);
        table.scrollTo(Math.max(0, index - 3));
    }

    /** Clears and focuses the search field, and selects the open record. */
    public void begin() {
        search.clear();
        applyCss();
        search.requestFocus();
        table.getSelectionModel().clearSelection();
        // Figures follow in a moment; old ones might show what blind mode hides.
        fill(Map.of());
    }
}
