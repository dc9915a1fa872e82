package org.beatbench.app.device.board;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.board.compare.Forecast;
import org.beatbench.board.compare.Runner;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.study.Readers;

/** Starts, pauses and resumes the window's runs. */
public final class Runs {
    private static final String TOPIC = "board run";

    private final RunPlans plans;
    private final ShownRun shown;
    private final Background background;
    private final Notices notices;
    private final Connection connection;
    private final ObservableValue<String> operator;

    /** Each job waits here for the one before to end, so that only one speaks to the board. */
    private final Background.Slot working;

    private final Background.Slot forecasting;
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final DoubleProperty upload = new SimpleDoubleProperty(1);
    private final StringProperty forecast = new SimpleStringProperty("");

    /** What the background has to show, in order. */
    private final Queue<Runnable> news = new ConcurrentLinkedQueue<>();

    private Optional<Runner> runner = Optional.empty();

    /** Stops the newest job. It also tells that job from those that it has replaced. */
    private AtomicBoolean stop = new AtomicBoolean();

    private double milliwatts;

    public Runs(
            RunPlans plans,
            ShownRun shown,
            Background background,
            Notices notices,
            Connection connection,
            ObservableValue<String> operator) {
        this.plans = plans;
        this.shown = shown;
        this.background = background;
        this.notices = notices;
        this.connection = connection;
        this.operator = operator;
        working = background.slot(this::pause);
        forecasting = background.slot();
        connection.boardProperty().addListener((changed, old, now) -> pause());
        Follow.now(
                this::forecastOpenRecord,
                connection.boardProperty(),
                connection.shownProperty(),
                plans.analysis().findingsProperty(),
                shown.leftProperty(),
                running);
    }

    public ShownRun shown() {
        return shown;
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** The share of the model that the board has got; 1 while no upload is under way. */
    public ReadOnlyDoubleProperty uploadProperty() {
        return upload;
    }

    /**
     * Says how long the run under way takes on the line, or else, unless one is paused, how long the open record would.
     */
    ReadOnlyStringProperty forecastProperty() {
        return forecast;
    }

    /** Sets the board's power, or 0 for none, for the run that is shown and for later ones. */
    void setPower(double given) {
        milliwatts = given;
        shown.restate(stated -> new BoardRun.Stated(stated.operator(), given));
    }

    /** Returns the operator and the power of a run that begins now. */
    BoardRun.Stated stated() {
        return new BoardRun.Stated(Readers.person(operator.getValue()), milliwatts);
    }

    /** Compares the open record's beats from one sample up to another; without a board, on the two engines alone. */
    public void start(long from, long to) {
        plans.open(from, to)
                .ifPresentOrElse(this::start, () -> notices.remark("Open a record, and wait for its detector."));
    }

    public void startListed() {
        start(plans.listed());
    }

    private void start(Function<Progress, Runner.Plan> planning) {
        AtomicBoolean mine = clear();
        Optional<Board> board = connection.boardProperty().get();
        BoardRun.Stated stated = stated();
        running.set(true);
        working.follow(
                "Preparing the run",
                progress -> {
                    Runner.Plan plan = planning.apply(progress);
                    announce(plan, board);
                    return Runner.begin(plan, stated, board, share -> {
                        progress.report(share);
                        tell(() -> upload.set(mine.get() ? 1 : share));
                    });
                },
                made -> {
                    takeNews();
                    upload.set(1);
                    if (mine.equals(stop)) {
                        BoardRun run = made.run();
                        runner = Optional.of(made);
                        shown.show(Optional.of(run), List.of());
                        run.facts().leftOut().stream()
                                .limit(1)
                                .forEach(first -> warn("The run leaves out "
                                        + Decimal.counted(run.facts().leftOut().size(), "record") + ". " + first
                                        + "."));
                        if (running.get()) {
                            go(progress -> made, board, false);
                        }
                    }
                });
    }

    public void pause() {
        stop.set(true);
        running.set(false);
        upload.set(1);
    }

    /** Resumes the run that is shown. On another board or other firmware, the remaining beats make a new run. */
    public void resume() {
        shown.runProperty().get().filter(run -> shown.leftProperty().get() > 0).ifPresent(run -> {
            Optional<Board> board =
                    connection.boardProperty().get().filter(any -> run.device().isPresent());
            Function<Progress, Runner> source = runner.<Function<Progress, Runner>>map(known -> progress -> known)
                    .orElseGet(() -> plans.resuming(run, List.copyOf(shown.beats())));
            if (run.device().isPresent() && board.isEmpty()) {
                notices.remark("To go on, connect " + run.testedTitle() + ".");
            } else if (Runner.belongs(run, board)) {
                notices.remark("");
                notices.clearFailures();
                go(source, board, true);
            } else {
                start(source.andThen(Runner::rest));
                warn(
                        "This is another board or other firmware, so the remaining beats make a new run. The first part is among the saved runs.");
            }
        });
    }

    private void go(Function<Progress, Runner> source, Optional<Board> board, boolean resuming) {
        AtomicBoolean mine = new AtomicBoolean();
        String name = stated().operator();
        stop.set(true);
        stop = mine;
        running.set(true);
        working.follow(
                "Comparing beats",
                progress -> {
                    Runner going = source.apply(progress);
                    tell(() -> runner = shown.is(going.run()) ? Optional.of(going) : runner);
                    try {
                        if (resuming) {
                            announce(going.rest(), board);
                        }
                        going.go(board, name, mine::get, (run, more) -> {
                            tell(() -> shown.take(run, more));
                            progress.report((double) going.compared() / run.planned());
                        });
                        return Optional.<BoardFailure>empty();
                    } catch (BoardFailure failure) {
                        return Optional.of(failure);
                    }
                },
                failure -> {
                    takeNews();
                    if (mine.equals(stop)) {
                        running.set(false);
                    }
                    failure.ifPresent(cause -> connection.lose(board.orElseThrow(), cause));
                });
    }

    /** Shows a run saved in the study, pausing any other run that is under way. */
    public void open(BoardRun stored) {
        if (!shown.is(stored)) {
            notices.remark(
                    running.get()
                            ? "The run that was under way is paused. Open it from the saved runs to resume it."
                            : "");
            AtomicBoolean mine = clear();
            working.follow("Reading the run", progress -> stored, head -> {
                takeNews();
                shown.read(head, () -> mine.equals(stop));
            });
        }
    }

    /** Ends and hides the present run, and returns the flag of the job that follows. */
    private AtomicBoolean clear() {
        pause();
        stop = new AtomicBoolean();
        runner = Optional.empty();
        notices.clearFailures();
        notices.set(TOPIC, List.of());
        shown.show(Optional.empty(), List.of());
        return stop;
    }

    private void warn(String text) {
        notices.set(TOPIC, List.of(Notice.warning(text)));
    }

    /** Has the window's thread run something soon, and at the latest when the job ends. */
    private void tell(Runnable update) {
        news.add(update);
        background.later(Duration.ZERO, this::takeNews);
    }

    private void takeNews() {
        for (Runnable next = news.poll(); next != null; next = news.poll()) {
            next.run();
        }
    }

    private void forecastOpenRecord() {
        forecasting.cancel();
        Optional<Board> board = connection.boardProperty().get();
        if (!running.get() && connection.shownProperty().get()) {
            Optional<Function<Progress, Runner.Plan>> whole = plans.open(0, Long.MAX_VALUE)
                    .filter(any -> board.isPresent() && shown.leftProperty().get() == 0);
            forecasting.run(
                    "Estimating the time of a run",
                    progress -> {
                        try {
                            return whole.map(plan -> forecast(plan.apply(progress), board))
                                    .orElse("");
                        } catch (BadInputException | SettingException noRun) {
                            // The run says why, if the user starts it.
                            return "";
                        }
                    },
                    forecast::set);
        }
    }

    /** Works out how long a plan will take, in the background, and has the window show it. */
    private void announce(Runner.Plan plan, Optional<Board> board) {
        String outlook = forecast(plan, board);
        tell(() -> forecast.set(outlook));
    }

    private static String forecast(Runner.Plan plan, Optional<Board> board) {
        return board.map(connected -> Forecast.of(plan.parts(), connected)).orElse("");
    }
}
