package org.beatbench.app.ui;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.TableColumnHeader;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;

/** Makes tables of text. */
public final class Tables {
    /** These are the pixels that the style sheet gives a compact table. */
    private static final int COMPACT_FONT = 11;

    private static final int CELL_PADDING = 9;
    private static final int SCROLL_BAR = 12;

    private Tables() {}

    /** Returns a table with a column per heading. {@code width} gives a column's relative width from its index. */
    public static <T> TableView<T> of(
            String id, List<String> headings, Function<T, List<String>> cells, IntToDoubleFunction width) {
        TableView<T> table = Controls.named(id, Controls.styled(new TableView<>(), "compact"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        for (int index = 0; index < headings.size(); index++) {
            int place = index;
            TableColumn<T, String> column = new TableColumn<>(headings.get(index));
            column.setCellValueFactory(
                    row -> new ReadOnlyStringWrapper(cells.apply(row.getValue()).get(place)));
            column.setSortable(false);
            column.setReorderable(false);
            column.setPrefWidth(width.applyAsDouble(index));
            table.getColumns().add(column);
        }
        return table;
    }

    /**
     * Lets a click on a heading sort by that column: as numbers where the cells are numbers, with empty ones lowest.
     */
    public static <T> void sortable(TableView<T> table) {
        table.getColumns().forEach(Tables::sortable);
        table.addEventFilter(MouseEvent.MOUSE_CLICKED, click -> {
            if (Stream.iterate(click.getPickResult().getIntersectedNode(), Objects::nonNull, Node::getParent)
                    .anyMatch(TableColumnHeader.class::isInstance)) {
                table.scrollTo(0);
            }
        });
    }

    private static <T, C> void sortable(TableColumn<T, C> column) {
        column.setSortable(true);
        column.setSortType(TableColumn.SortType.DESCENDING);
        column.setComparator(Comparator.<C>comparingDouble(
                        cell -> String.valueOf(cell).matches("[+-]?\\d[\\d,]*(\\.\\d+)?")
                                ? Double.parseDouble(String.valueOf(cell).replace(",", ""))
                                : Double.NEGATIVE_INFINITY)
                .thenComparing(String::valueOf));
    }

    /** Calls an action with the row and the column's index whenever a cell is clicked. */
    public static <T> void onClick(TableView<T> table, ObjIntConsumer<T> action) {
        table.setOnMouseClicked(click -> Stream.iterate(
                        click.getPickResult().getIntersectedNode(), Objects::nonNull, Node::getParent)
                .filter(TableCell.class::isInstance)
                .map(node -> (TableCell<?, ?>) node)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .ifPresent(cell -> action.accept(
                        table.getItems().get(cell.getIndex()),
                        table.getColumns().indexOf(cell.getTableColumn()))));
    }

    /** Makes each column as wide as its longest text, and shares out the room that is left. A wider table scrolls. */
    public static void fit(TableView<?> table, List<List<String>> texts) {
        Text ruler = new Text();
        ruler.setFont(Font.font(Font.getDefault().getFamily(), FontWeight.BOLD, COMPACT_FONT));
        double[] widths = IntStream.range(0, table.getColumns().size())
                .mapToDouble(column -> {
                    ruler.setText(texts.stream()
                            .map(row -> row.get(column))
                            .distinct()
                            .collect(Collectors.joining("\n")));
                    return ruler.getLayoutBounds().getWidth() + CELL_PADDING;
                })
                .toArray();
        double spare = Math.max(
                        0, table.getWidth() - SCROLL_BAR - Arrays.stream(widths).sum())
                / widths.length;
        table.setColumnResizePolicy(TableView.UNCONSTRAINED_RESIZE_POLICY);
        IntStream.range(0, widths.length)
                .forEach(column -> table.getColumns().get(column).setPrefWidth(Math.floor(widths[column] + spare)));
    }
}
