package org.beatbench.app.device.board;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.compare.Comparer;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.store.Study;

/** The run that is under way or was last looked at, and those in the study. */
public final class Runs {
    /** Work comes back in slices of this length, so a pause loses nothing and the table grows as it goes. */
    private static final long SLICE_NANOS = 200_000_000;

    private static final String SPLIT = "split run";

    /** A run with the beats that it is to compare. {@code board} identifies the board that it began on. */
    private record Plan(
            BoardRun run, Comparer comparer, List<ComparedBeat> beats, Findings findings, Optional<String> board) {}

    private record Slice(List<RunBeat> beats, Optional<BoardFailure> failure) {}

    private final Analysis analysis;
    private final Selection selection;
    private final Background background;
    private final Notices notices;
    private final Reviewing reviewing;
    private final Connection connection;
    private final Background.Slot working;
    private final Background.Slot summing;
    private final Background.Slot listing;
    private final ObjectProperty<Optional<BoardRun>> run = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<RunBeat> beats = FXCollections.observableArrayList();
    private final ObjectProperty<Optional<RunSummary>> summary = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableList<BoardRun> saved = FXCollections.observableArrayList();
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final IntegerProperty left = new SimpleIntegerProperty();
    private final DoubleProperty upload = new SimpleDoubleProperty(1);
    private Optional<Plan> plan = Optional.empty();
    private boolean slicing;

    public Runs(
            Analysis analysis,
            Selection selection,
            Background background,
            Notices notices,
            Reviewing reviewing,
            Connection connection) {
        this.analysis = analysis;
        this.selection = selection;
        this.background = background;
        this.notices = notices;
        this.reviewing = reviewing;
        this.connection = connection;
        working = background.slot(this::halt);
        summing = background.slot();
        listing = background.slot();
        connection.boardProperty().addListener((changed, old, now) -> pause());
        Follow.now(this::listSaved, connection.shownProperty(), reviewing.studyProperty());
    }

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

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** How many of the run's beats are still to do. */
    public ReadOnlyIntegerProperty leftProperty() {
        return left;
    }

    /** The share of the model that the board has got; 1 while no upload is under way. */
    public ReadOnlyDoubleProperty uploadProperty() {
        return upload;
    }

    public void runSelected() {
        selection
                .beat()
                .ifPresentOrElse(
                        beat -> start(beat.sample(), beat.sample() + 1), () -> notices.remark("Select a beat first."));
    }

    /** Compares the open record's beats from one sample up to another; without a board, on the two engines alone. */
    public void start(long from, long to) {
        Optional<Findings> findings = analysis.findings();
        if (findings.isEmpty()) {
            notices.remark("Open a record, and wait for its detector.");
            return;
        }
        start(findings.get(), from, to);
    }

    private void start(Findings findings, long from, long to) {
        show(Optional.empty(), List.of());
        running.set(true);
        slicing = true;
        Optional<Board> board = connection.boardProperty().get();
        working.run(
                "Uploading the model",
                progress -> {
                    Comparer comparer = new Comparer(findings);
                    try {
                        return new Plan(
                                comparer.begin(board, share -> {
                                    progress.report(share);
                                    background.later(
                                            Duration.ZERO, () -> upload.set(slicing && plan.isEmpty() ? share : 1));
                                }),
                                comparer,
                                comparer.beats(from, to),
                                findings,
                                board.map(Board::identity));
                    } catch (RuntimeException e) {
                        comparer.close();
                        throw e;
                    }
                },
                made -> {
                    upload.set(1);
                    plan = Optional.of(made);
                    run.set(Optional.of(made.run));
                    take(made, new Slice(List.of(), Optional.empty()), board);
                });
    }

    public void pause() {
        running.set(false);
    }

    /** Resumes the run. On another board or other firmware, the remaining beats make a new run. */
    public void resume() {
        plan.filter(open -> left.get() > 0).ifPresent(open -> {
            Optional<String> now = connection.boardProperty().get().map(Board::identity);
            if (open.board.isPresent() && now.isEmpty()) {
                notices.remark("To go on, connect " + open.run.testedTitle() + ".");
                return;
            }
            notices.remark("");
            if (open.board.isPresent() && !open.board.equals(now)) {
                start(
                        open.findings,
                        open.beats.get(beats.size()).sample(),
                        open.beats.get(open.beats.size() - 1).sample() + 1);
                notices.set(
                        SPLIT,
                        List.of(
                                Notice.warning(
                                        "This is another board or other firmware, so the remaining beats make a new run. The first part is among the saved runs.")));
                return;
            }
            notices.clearFailures();
            running.set(true);
            if (!slicing) {
                slice(open, true);
            }
        });
    }

    private void slice(Plan open, boolean resuming) {
        Optional<Board> board = connection
                .boardProperty()
                .get()
                .filter(connected -> open.run.device().isPresent());
        List<ComparedBeat> rest = open.beats.subList(beats.size(), open.beats.size());
        slicing = true;
        working.run(
                "Comparing beats",
                progress -> {
                    List<RunBeat> done = new ArrayList<>();
                    try {
                        if (resuming) {
                            open.comparer.load(board, progress);
                        }
                        for (long end = System.nanoTime() + SLICE_NANOS;
                                done.size() < rest.size() && System.nanoTime() < end; ) {
                            done.add(open.comparer.compare(rest.get(done.size()), board));
                        }
                        return new Slice(done, Optional.empty());
                    } catch (BoardFailure failure) {
                        return new Slice(done, Optional.of(failure));
                    }
                },
                slice -> take(open, slice, board));
    }

    private void take(Plan open, Slice slice, Optional<Board> board) {
        slicing = false;
        beats.addAll(slice.beats);
        left.set(open.beats.size() - beats.size());
        sumUp();
        if (!slice.beats.isEmpty()) {
            reviewing.write(study -> new StudyRuns(study).add(open.run, slice.beats), () -> {
                if (!saved.contains(open.run)) {
                    saved.add(0, open.run);
                }
            });
        }
        slice.failure.ifPresent(failure -> connection.lose(board.orElseThrow(), failure));
        if (running.get() && left.get() > 0 && slice.failure.isEmpty()) {
            slice(open, false);
        } else {
            running.set(false);
        }
    }

    private void halt() {
        slicing = false;
        running.set(false);
        upload.set(1);
    }

    /** Shows a run saved in the study, ending any other run that is under way. */
    public void open(BoardRun stored) {
        if (run.get().equals(Optional.of(stored))) {
            return;
        }
        Study study = reviewing.studyProperty().get();
        show(Optional.empty(), List.of());
        working.run(
                "Reading the run",
                progress -> new StudyRuns(study).beatsOf(stored),
                read -> show(Optional.of(stored), read));
    }

    private void show(Optional<BoardRun> head, List<RunBeat> all) {
        working.cancel();
        halt();
        notices.clearFailures();
        notices.set(SPLIT, List.of());
        plan.ifPresent(old -> background
                .slot()
                .run(
                        "Ending the run",
                        progress -> {
                            old.comparer.close();
                            return true;
                        },
                        closed -> {}));
        plan = Optional.empty();
        left.set(0);
        run.set(head);
        beats.setAll(all);
        sumUp();
    }

    private void sumUp() {
        Optional<BoardRun> head = run.get();
        List<RunBeat> all = List.copyOf(beats);
        summing.follow("Summing up the run", progress -> head.map(known -> RunSummary.of(known, all)), summary::set);
    }

    private void listSaved() {
        if (connection.shownProperty().get()) {
            Study study = reviewing.studyProperty().get();
            listing.run("Listing the runs", progress -> new StudyRuns(study).all(), saved::setAll);
        }
    }

    public void export(Path file, Exports exports) {
        List<RunBeat> all = List.copyOf(beats);
        run.get()
                .ifPresent(
                        head -> exports.save(file, CsvText.ENDINGS, progress -> CsvText.bytes(RunCsv.text(head, all))));
    }
}
