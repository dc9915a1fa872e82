package org.beatbench.app.review.result;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Tables;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.ResultRow;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;

/** The result table of the scope, with its sentences and the tags. Choosing a cell or a tag lists its beats. */
public final class ResultView extends HBox {
    /** The columns before the counts of the judgements: the record, the kind and the count of all. */
    private static final int LEADING = 3;

    private static final PseudoClass SUM = PseudoClass.getPseudoClass("sum");

    /** All that is shown, worked out in the background. */
    private record Shown(List<ResultRow> rows, String sentences, String notes, SortedMap<String, Integer> tags) {
        static Shown saying(String text) {
            return new Shown(List.of(), text, "", new TreeMap<>());
        }

        static Shown of(AuditResult result) {
            return new Shown(ResultRow.of(result), result.sentences(), result.notes(), result.tags());
        }
    }

    private final ListedBeats listedBeats;
    private final OpenStudy openStudy;
    private final TableView<ResultRow> table =
            Tables.of("result-table", ResultRow.headings(List.of()), ResultRow::texts, column -> 1);
    private final Label sentences = Controls.named("result-sentences", Controls.paragraph(""));
    private final Label notes =
            Controls.named("result-notes", Controls.styled(Controls.paragraph(""), "fine", "muted"));
    private final FlowPane tags = Controls.named("result-tags", Controls.styled(new FlowPane(), "fine"));

    private List<AnalysedRecord> counted = List.of();

    public ResultView(
            Scope scope,
            ListedBeats listedBeats,
            OpenStudy openStudy,
            ResultCommands commands,
            ObservableValue<Boolean> shown) {
        this.listedBeats = listedBeats;
        this.openStudy = openStudy;
        getStyleClass().addAll("panel", "row");
        setId("result");
        table.setPlaceholder(Controls.placeholder(""));
        table.getSelectionModel().setCellSelectionEnabled(true);
        table.widthProperty().addListener((changed, old, now) -> Tables.fit(table, ResultRow.table(table.getItems())));
        table.setRowFactory(view -> new TableRow<>() {
            @Override
            protected void updateItem(@Nullable ResultRow row, boolean empty) {
                super.updateItem(row, empty);
                pseudoClassStateChanged(
                        SUM, row != null && row.kind() == row.kind().sum());
                setOnMouseClicked(event -> {
                    if (row != null) {
                        listSelected();
                    }
                });
            }
        });
        table.setOnKeyReleased(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                listSelected();
            }
        });
        Snapshots snapshots = commands.snapshots();
        Background.Slot slot = commands.exports().background().slot();
        Follow.now(
                () -> {
                    List<ReviewedRecord> records = snapshots.wholeScope();
                    List<AnalysedRecord> members =
                            records.stream().map(ReviewedRecord::analysed).toList();
                    boolean ready = shown.getValue()
                            && !snapshots.hiding().getValue()
                            && !snapshots.isBusy()
                            && !records.isEmpty();
                    // Only after an answer may the last result stay in view until the next is counted.
                    if (!ready || !members.equals(counted)) {
                        slot.cancel();
                        show(Shown.saying(
                                snapshots.isBusy() || !records.isEmpty()
                                        ? "The result is being worked out."
                                        : "The result appears here once a detector has run."));
                    }
                    counted = members;
                    if (ready) {
                        slot.follow("Counting the result", progress -> Shown.of(AuditResult.of(records)), this::show);
                    }
                },
                shown,
                snapshots.all(),
                snapshots.hiding(),
                scope.busy());
        ScrollPane words = Controls.growing(new ScrollPane(Controls.column(sentences, notes)));
        words.setFitToWidth(true);
        getChildren()
                .addAll(
                        Controls.growing(Controls.column(Controls.growing(table), tags)),
                        Controls.named(
                                "result-side",
                                Controls.column(
                                        words,
                                        Controls.styled(
                                                Controls.row(
                                                        Controls.named(
                                                                "result-copy", Controls.button("Copy", commands::copy)),
                                                        Controls.button("CSV…", commands::save),
                                                        Controls.named(
                                                                "result-draw",
                                                                Controls.button(
                                                                        "Draw a sample…",
                                                                        () -> commands.drawing()
                                                                                .ask(false, commands.dialogs())))),
                                                "fine",
                                                "tight"))));
    }

    private void show(Shown now) {
        List<List<String>> texts = ResultRow.table(now.rows);
        IntStream.range(0, table.getColumns().size())
                .forEach(index ->
                        table.getColumns().get(index).setText(texts.get(0).get(index)));
        Tables.fit(table, texts);
        if (!table.getItems().equals(now.rows)) {
            table.getSelectionModel().clearSelection();
            table.getItems().setAll(now.rows);
        }
        sentences.setText(now.sentences);
        notes.setText(now.notes);
        tags.getChildren().clear();
        now.tags.forEach((tag, count) -> {
            Hyperlink link = new Hyperlink("#" + tag + " " + Decimal.grouped(count));
            link.setMnemonicParsing(false);
            link.setOnAction(event -> list(
                    "#" + tag,
                    review -> review.answers().tagged().getOrDefault(tag, new TreeSet<>()).stream()
                            .map(sample -> review.findings().comparison().nearest(sample))
                            .filter(index -> index >= 0)
                            .map(review::item)));
            tags.getChildren().add(link);
        });
    }

    private void listSelected() {
        for (TablePosition<?, ?> cell : table.getSelectionModel().getSelectedCells()) {
            ResultRow row = table.getItems().get(cell.getRow());
            Optional<Judgement> column = cell.getColumn() < LEADING
                    ? Optional.empty()
                    : Optional.of(Judgement.values()[cell.getColumn() - LEADING]);
            list(
                    row.kind().title()
                            + column.map(judgement ->
                                            ", " + row.heading(judgement).toLowerCase(Locale.ROOT))
                                    .orElse("")
                            + (row.isSampled() ? ", in the sample" : ""),
                    review -> row.records().contains(review.record().path())
                            ? row.suspects(review).filter(item -> column.isEmpty() || column.get() == item.judgement())
                            : Stream.empty());
        }
    }

    /** Lists by the answers as they are now, so that a beat stays listed when it is answered again. */
    private void list(String title, Function<ReviewedRecord, Stream<Item>> search) {
        StudyLog log = openStudy.logProperty().get();
        String reader = openStudy.reviewerProperty().get();
        listedBeats.listEach(
                title,
                analysed ->
                        search.apply(ReviewedRecord.of(analysed, log, reader)).flatMap(item -> item.found().stream()));
    }
}
