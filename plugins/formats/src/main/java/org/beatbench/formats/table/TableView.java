package org.beatbench.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Another table's numbers in another order, with a warning that says so. */
abstract class TableView implements NumberTable {
    final NumberTable all;

    TableView(NumberTable all) {
        this.all = all;
    }

    abstract String warning();

    @Override
    public final List<String> warnings() {
        return Stream.concat(all.warnings().stream(), Stream.of(file() + ": " + warning()))
                .toList();
    }

    @Override
    public final Optional<String> firstOddLine() {
        return all.firstOddLine();
    }

    @Override
    public final Path file() {
        return all.file();
    }

    @Override
    public List<Column> columns() {
        return all.columns();
    }

    @Override
    public final Stated stated() {
        return all.stated();
    }
}
