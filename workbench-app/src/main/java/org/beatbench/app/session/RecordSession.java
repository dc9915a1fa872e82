package org.beatbench.app.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.record.file.RecordIdentity;

/** The list of records, and the one that is open. */
public final class RecordSession {
    private volatile RecordFiles files;
    private final Background background;
    private final Notices notices;
    private final Background.Slot listing;
    private final Background.Slot opening;
    private final Background.Slot verifying;
    private final ObservableList<Path> records = FXCollections.observableArrayList();
    private final ObjectProperty<List<Path>> given = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Optional<OpenRecord>> current = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableValue<Boolean> openingFirst;

    public RecordSession(RecordFiles files, Background background, Notices notices) {
        this.files = files;
        this.background = background;
        this.notices = notices;
        listing = background.slot();
        opening = background.slot();
        verifying = background.slot();
        openingFirst = Bindings.createBooleanBinding(
                () -> current().isEmpty() && background.isAwaiting(), current, background.running());
    }

    /** Sets how tables are read from now on. */
    public void readWith(ReadAs given) {
        files = files.with(given);
    }

    public RecordFiles files() {
        return files;
    }

    public ObservableList<Path> records() {
        return records;
    }

    /** The records and folders that the list was made from. */
    public ReadOnlyObjectProperty<List<Path>> givenProperty() {
        return given;
    }

    public ReadOnlyObjectProperty<Optional<OpenRecord>> currentProperty() {
        return current;
    }

    public Optional<OpenRecord> current() {
        return current.get();
    }

    /** Whether no record is open yet, but one is on its way. */
    public ObservableValue<Boolean> openingFirst() {
        return openingFirst;
    }

    /** Returns a listed record's name, with its folder if another record has the same name. */
    public String nameOf(Path record) {
        String name = FileNames.nameOf(record);
        boolean shared = records.stream()
                .anyMatch(other ->
                        !other.equals(record) && FileNames.nameOf(other).equals(name));
        return shared && record.getNameCount() > 1 ? record.getName(record.getNameCount() - 2) + "/" + name : name;
    }

    private record Listing(
            List<Path> given, List<Path> records, Optional<First> first, List<BadInputException> failures) {}

    /** The record to open. It is read at once, without waiting for the window's thread to take the list. */
    private record First(Path path, Supplier<OpenRecord> reading) {}

    public void open(List<Path> paths) {
        open(paths, Optional.empty());
    }

    /**
     * Lists these records and folders, and opens {@code preferred} if it is among them, else the first. A single record
     * is listed with the others in its folder.
     */
    public void open(List<Path> paths, Optional<Path> preferred) {
        notices.clearFailures();
        listing.runAwaited("Looking for records", progress -> list(paths, preferred), found -> {
            found.failures().forEach(notices::fail);
            found.first().ifPresent(first -> {
                records.setAll(found.records());
                given.set(found.given());
                load(first.path(), first.reading(), opened -> {});
            });
        });
    }

    private Listing list(List<Path> paths, Optional<Path> preferred) {
        List<Path> usable = new ArrayList<>();
        Set<Path> found = new LinkedHashSet<>();
        List<BadInputException> failures = new ArrayList<>();
        for (Path path : paths) {
            try {
                List<Path> located = files.expand(path.toAbsolutePath().normalize());
                found.addAll(located);
                usable.add(Files.isDirectory(path) ? path.toAbsolutePath().normalize() : located.get(0));
            } catch (BadInputException e) {
                failures.add(e);
            }
        }
        if (found.isEmpty()) {
            return new Listing(usable, List.of(), Optional.empty(), failures);
        }
        Path named = found.iterator().next();
        if (found.size() == 1) {
            found = new TreeSet<>(found);
            try {
                found.addAll(files.expand(requireNonNull(named.getParent())));
            } catch (BadInputException e) {
                failures.add(e);
            }
        }
        Path first = preferred.filter(found::contains).orElse(named);
        return new Listing(
                usable,
                List.copyOf(found),
                Optional.of(new First(first, background.ahead(() -> read(first)))),
                failures);
    }

    /** Opens a listed record, unless it is open, and then calls {@code then}. */
    public void show(Path path, Consumer<OpenRecord> then) {
        Optional<OpenRecord> open = current().filter(record -> record.path().equals(path));
        if (open.isPresent()) {
            opening.cancel();
            then.accept(open.get());
        } else {
            notices.clearFailures();
            load(path, then);
        }
    }

    /** Reads a record again, as a growing recording needs. It is added to the list if it is missing there. */
    public void reopen(Path path) {
        if (!records.contains(path)) {
            records.add(path);
        }
        load(path, opened -> {});
    }

    /**
     * Opens the listed record that a study knows by this identity and name, and then calls {@code then}. If there is no
     * such record, a remark says so.
     */
    public void showKnown(RecordIdentity known, String name, Runnable then) {
        Runnable absent = () -> notices.remarkProperty().set("That record " + name + " is not among the listed ones.");
        current()
                .filter(open -> open.identity().matches(known))
                .map(OpenRecord::path)
                .or(() -> records.stream()
                        .filter(path -> FileNames.nameOf(path).equals(name))
                        .findFirst())
                .ifPresentOrElse(
                        path -> show(path, open -> (open.identity().matches(known) ? then : absent).run()), absent);
    }

    /** Opens the record that lies {@code steps} further down the list. */
    public void step(int steps) {
        int index = current().map(open -> records.indexOf(open.path())).orElse(-1) + steps;
        if (index >= 0 && index < records.size()) {
            show(records.get(index), opened -> {});
        }
    }

    private OpenRecord read(Path path) {
        return OpenRecord.of(files.open(path));
    }

    private void load(Path path, Consumer<OpenRecord> then) {
        load(path, () -> read(path), then);
    }

    private void load(Path path, Supplier<OpenRecord> reading, Consumer<OpenRecord> then) {
        opening.runAwaited("Opening " + FileNames.nameOf(path), progress -> reading.get(), opened -> {
            notices.set("checksums", List.of());
            notices.set(
                    "record",
                    Stream.concat(opened.problems().stream(), opened.reference().notices().stream())
                            .map(Notice::warning)
                            .toList());
            current.set(Optional.of(opened));
            then.accept(opened);
            verifying.runAfterStart(
                    "Checking " + opened.record().name(),
                    opened.record()::verify,
                    mismatches -> notices.set(
                            "checksums",
                            mismatches.stream().map(Notice::warning).toList()));
        });
    }
}
