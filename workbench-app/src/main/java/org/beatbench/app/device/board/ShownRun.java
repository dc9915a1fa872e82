package org.beatbench.app.device.board;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.study.store.Study;

/** The run that the window shows, and those in the study. */
public final class ShownRun {
    private final Background background;
    private final OpenStudy openStudy;
    private final Background.Slot summing;
    private final ObjectProperty<Optional<BoardRun>> run = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<RunBeat> beats = FXCollections.observableArrayList();
    private final ObjectProperty<Optional<RunSummary>> summary = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<BoardRun> saved = FXCollections.observableArrayList();
    private final IntegerProperty left = new SimpleIntegerProperty();

    /** What the operator has said of a run since it began, by its id. A run under way does not know of that. */
    private final Map<String, BoardRun.Stated> restated = new HashMap<>();

    /** The study's runs are listed whenever {@code visible} becomes true. */
    public ShownRun(Background background, OpenStudy openStudy, ObservableValue<Boolean> visible) {
        this.background = background;
        this.openStudy = openStudy;
        summing = background.slot();
        Follow.now(
                () -> {
                    if (visible.getValue()) {
                        Study study = openStudy.studyProperty().get();
                        background.inOrder(() -> new StudyRuns(study).all(), saved::setAll);
                    }
                },
                visible,
                openStudy.studyProperty());
    }

    /** Holds the run's description, which changes as its logbook grows. */
    public ReadOnlyObjectProperty<Optional<BoardRun>> runProperty() {
        return run;
    }

    public ObservableList<RunBeat> beats() {
        return beats;
    }

    public ReadOnlyObjectProperty<Optional<RunSummary>> summaryProperty() {
        return summary;
    }

    public ObservableList<BoardRun> saved() {
        return saved;
    }

    /** How many of the run's beats are still to do. */
    public ReadOnlyIntegerProperty leftProperty() {
        return left;
    }

    boolean is(BoardRun other) {
        return run.get().filter(head -> head.id().equals(other.id())).isPresent();
    }

    void show(Optional<BoardRun> head, List<RunBeat> all) {
        summing.cancel();
        summary.set(Optional.empty());
        beats.clear();
        run.set(head);
        beats.setAll(all);
        sumUp();
    }

    /** Reads a saved run, after all that waits to be written, and shows it if it is still {@code wanted}. */
    void read(BoardRun stored, BooleanSupplier wanted) {
        StudyRuns runs = new StudyRuns(openStudy.studyProperty().get());
        background.inOrder(
                () -> runs.all().stream()
                        .filter(head -> head.id().equals(stored.id()))
                        .findFirst()
                        .map(head -> Map.entry(head, runs.beatsOf(head))),
                read -> read.filter(any -> wanted.getAsBoolean())
                        .ifPresent(found -> show(Optional.of(found.getKey()), found.getValue())));
    }

    /** Saves a run that has beats with its newest ones, and adds them to the view if it is the one shown. */
    void take(BoardRun given, List<RunBeat> more) {
        BoardRun head = given.with(given.logbook(), restated.getOrDefault(given.id(), given.stated()));
        if (is(head)) {
            run.set(Optional.of(head));
            beats.addAll(more);
            sumUp();
        }
        if (head.reached() > 0) {
            openStudy.write(study -> new StudyRuns(study).add(head, more), () -> {
                int place = saved.stream().map(BoardRun::id).toList().indexOf(head.id());
                if (place < 0) {
                    saved.add(0, head);
                } else if (!head.logbook().reached().going()) {
                    saved.set(place, head);
                }
            });
        }
    }

    /** Changes the operator or the power of the run that is shown. */
    void restate(UnaryOperator<BoardRun.Stated> change) {
        run.get()
                .filter(head -> !change.apply(head.stated()).equals(head.stated()))
                .ifPresent(head -> {
                    restated.put(head.id(), change.apply(head.stated()));
                    take(head, List.of());
                });
    }

    /** Returns a supplier of the run's summary as it is now, for use in the background. */
    Optional<Supplier<RunSummary>> snapshot() {
        List<RunBeat> all = List.copyOf(beats);
        return run.get().map(head -> () -> RunSummary.of(head, all));
    }

    private void sumUp() {
        left.set(run.get().map(head -> head.planned() - beats.size()).orElse(0));
        Optional<Supplier<RunSummary>> now = snapshot();
        summing.follow("Summing up the run", progress -> now.map(Supplier::get), summary::set);
    }
}
