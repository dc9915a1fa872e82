package org.beatbench.board.compare;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.Mishaps;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.Rig;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;

/**
 * Carries a run through its records, and keeps its logbook. It can be stopped and continued, also on a board that was
 * connected anew. One thread at a time may use it.
 */
public final class Runner {
    private static final long DELIVERY_NANOS = 200_000_000;

    /** A beat that takes this long, and needs a request to be repeated, counts as an interruption. */
    private static final long STALL_NANOS = 2_000_000_000;

    /**
     * The records of a run, with the noise that was added to them, and why others are not among them.
     *
     * @param origin a sentence on the run whose remaining beats these are, or empty
     */
    public record Plan(List<RunPart> parts, Optional<Noise> noise, List<String> leftOut, String origin) {
        public Plan(List<RunPart> parts, Optional<Noise> noise, List<String> leftOut) {
            this(parts, noise, leftOut, "");
        }
    }

    private final Plan plan;
    private final List<RunBeat> beats;
    private BoardRun run;
    private boolean begun;
    private int delivered;

    private Runner(Plan plan, BoardRun run, List<RunBeat> done, boolean begun) {
        this.plan = plan;
        this.run = run;
        this.begun = begun;
        beats = new ArrayList<>(done);
        delivered = done.size();
    }

    /** Puts the model on the board, and returns a new run that has no beats yet. Each part must have some. */
    public static Runner begin(Plan plan, BoardRun.Stated stated, Optional<Board> board, Progress uploading) {
        Detection detection = plan.parts().get(0).findings().detection();
        byte[] model = detection.probe().model();
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        board.ifPresent(connected -> connected.load(model, uploading));
        return new Runner(
                plan,
                new BoardRun(
                        UUID.randomUUID().toString(),
                        now,
                        detection.detector().id(),
                        Hashes.of(model),
                        board.map(Board::device),
                        IntStream.range(0, plan.parts().size())
                                .mapToObj(number -> plan.parts().get(number).described(number))
                                .toList(),
                        board.map(Board::rig).orElseGet(Rig::withoutBoard),
                        new BoardRun.Facts(
                                model.length,
                                board.map(connected -> connected.facts().arenaBytes())
                                        .orElse(0L),
                                detection.card().orElse(""),
                                plan.noise().map(Noise::title).orElse(""),
                                Vocabulary.of(detection.detector()),
                                plan.leftOut()),
                        plan.origin().isEmpty()
                                ? Logbook.EMPTY
                                : Logbook.EMPTY.plus(new Logbook.Event(now.toEpochMilli(), 0, plan.origin())),
                        stated),
                List.of(),
                false);
    }

    /** Takes up a saved run. Fails unless {@code now} has each of its records, analysed as it was then. */
    public static Runner resuming(RunSummary saved, Plan now) {
        Optional<Noise> noise = now.noise();
        BoardRun run = saved.run();
        Map<String, Findings> byKey = new HashMap<>();
        now.parts().stream()
                .map(RunPart::findings)
                .forEach(one ->
                        byKey.put(RecordIdentity.of(one.detection().record()).key(), one));
        List<RunPart> parts = new ArrayList<>();
        for (RunRecord record : run.records()) {
            Findings findings = byKey.get(record.key());
            if (findings == null) {
                throw new BadInputException(
                        "the run can go on only with all of its records, and " + record.name() + " is not among these");
            }
            Detection detection = findings.detection();
            RunPart part = RunPart.of(findings, record.from(), Long.MAX_VALUE, record.planned());
            if (!detection.model().map(ModelFacts::sha256).equals(Optional.of(run.model()))
                    || !detection.card().orElse("").equals(run.facts().card())
                    || !noise.map(Noise::title).orElse("").equals(run.facts().noise())
                    || part.beats().isEmpty()
                    || !part.described(record.number()).equals(record)) {
                throw new BadInputException("the run can go on only with the settings that it began with: "
                        + run.detector() + " at threshold " + Decimal.exactFloat(record.threshold())
                        + " on the beats of "
                        + record.beatsFrom() + (record.lead().isEmpty() ? "" : " in lead " + record.lead())
                        + " of record " + record.name() + ", with "
                        + (run.facts().noise().isEmpty()
                                ? "no noise"
                                : run.facts().noise()));
            }
            parts.add(part);
        }
        return new Runner(new Plan(parts, noise, run.facts().leftOut()), run, saved.beats(), true);
    }

    public BoardRun run() {
        return run;
    }

    public int compared() {
        return beats.size();
    }

    public RunSummary summary() {
        return RunSummary.of(run, List.copyOf(beats));
    }

    /** Returns the plan of the beats that are still to be compared. */
    public Plan rest() {
        List<RunPart> parts = new ArrayList<>();
        int before = 0;
        for (RunPart part : plan.parts()) {
            parts.add(part.after(Math.max(0, beats.size() - before)));
            before += part.beats().size();
        }
        return new Plan(
                parts.stream().filter(part -> !part.beats().isEmpty()).toList(),
                plan.noise(),
                plan.leftOut(),
                "This run takes over the remaining beats of another: "
                        + run.label().replace("  ", ", ") + ".");
    }

    /** Tells whether a run began on this board with this firmware, or else without a board. */
    public static boolean belongs(BoardRun run, Optional<Board> board) {
        return board.map(connected -> connected.rig().identity())
                .orElse("")
                .equals(run.rig().identity());
    }

    /** Fails unless the run {@link #belongs} to this board. */
    public void require(Optional<Board> board) {
        if (!belongs(run, board)) {
            throw new BadInputException("the run began on " + run.testedTitle()
                    + ", and this is another board or other firmware; start a new run");
        }
    }

    public void setPower(double milliwatts) {
        run = run.with(run.logbook(), new BoardRun.Stated(run.stated().operator(), milliwatts));
    }

    /**
     * Compares beats until all are done, the board fails or {@code stop} says so. {@code listener} is given the run
     * with its newest beats, several times a second and at the end.
     */
    public void go(
            Optional<Board> board,
            String operator,
            BooleanSupplier stop,
            BiConsumer<BoardRun, List<RunBeat>> listener) {
        require(board);
        Optional<Mishaps.Watch> watch =
                board.map(connected -> connected.mishaps().watch(begun ? Instant.now() : run.time()));
        if (begun) {
            note(
                    Instant.now(),
                    "The run was resumed" + (operator.equals(run.stated().operator()) ? "" : " by " + operator)
                            + board.map(on -> " on " + on.port()).orElse(""));
        }
        begun = true;
        try {
            compareRest(board, watch, stop, listener);
            notePause();
        } catch (CancellationException cancelled) {
            notePause();
        } catch (BadInputException failure) {
            watch.ifPresent(this::noteEvents);
            note(Instant.now(), "The run stopped: " + failure.getMessage());
            throw failure;
        } finally {
            deliver(listener, false);
        }
    }

    private void compareRest(
            Optional<Board> board,
            Optional<Mishaps.Watch> watch,
            BooleanSupplier stop,
            BiConsumer<BoardRun, List<RunBeat>> listener) {
        List<RunPart> rest = rest().parts();
        long lastDelivery = System.nanoTime();
        for (int index = 0; index < rest.size() && !stop.getAsBoolean(); index++) {
            RunRecord record = run.records().get(run.records().size() - rest.size() + index);
            try (Comparer comparer = new Comparer(rest.get(index).findings())) {
                comparer.load(board, share -> {
                    if (stop.getAsBoolean()) {
                        throw new CancellationException();
                    }
                });
                for (ComparedBeat beat : rest.get(index).beats()) {
                    if (stop.getAsBoolean()) {
                        return;
                    }
                    Logbook before = run.logbook();
                    long began = System.nanoTime();
                    RunBeat compared = comparer.compare(
                            record, beat, board, found -> log(run.logbook().plus(found)));
                    watch.ifPresent(this::noteEvents);
                    noteStall(before, System.nanoTime() - began);
                    beats.add(compared);
                    if (System.nanoTime() - lastDelivery > DELIVERY_NANOS) {
                        deliver(listener, true);
                        lastDelivery = System.nanoTime();
                    }
                }
            }
        }
    }

    private void deliver(BiConsumer<BoardRun, List<RunBeat>> listener, boolean going) {
        log(run.logbook().at(new Logbook.Reached(System.currentTimeMillis(), beats.size(), going)));
        List<RunBeat> more = List.copyOf(beats.subList(delivered, beats.size()));
        delivered = beats.size();
        listener.accept(run, more);
    }

    private void notePause() {
        if (beats.size() < run.planned()) {
            note(Instant.now(), "The run was paused");
        }
    }

    private void noteEvents(Mishaps.Watch watch) {
        watch.takeEvents().forEach(event -> note(event.time(), event.text()));
        log(run.logbook().plusRepeats(watch.takeRepeats()));
    }

    private void noteStall(Logbook before, long nanos) {
        if (nanos > STALL_NANOS
                && run.logbook().repeats() > before.repeats()
                && run.logbook().events().equals(before.events())) {
            note(Instant.now(), "The board answered only after " + ClockTime.length(nanos / 1e9));
        }
    }

    private void note(Instant time, String text) {
        log(run.logbook().plus(new Logbook.Event(time.toEpochMilli(), beats.size(), text + ".")));
    }

    private void log(Logbook logbook) {
        run = run.with(logbook, run.stated());
    }
}
