package org.beatbench.app.ui;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** Makes tables of text. */
public final class Tables {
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
}
