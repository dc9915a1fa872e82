package org.beatbench.board.compare;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.link.Hello;
import org.beatbench.board.link.Mishaps;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.Rig;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.ComparedBeat;

/** The checklist for a board's first run: the link, its speed, and a few dozen beats with each model that fits. */
public final class BoardCheck {
    private static final int ROUND_TRIPS = 20;
    private static final int BEATS = 36;
    /** The compared beats are spread over the record's first so many, so that the AF models get several windows. */
    private static final int FIRST_BEATS = 400;

    /** How one model fared, from the best to the worst. */
    public enum Outcome {
        MATCHES,
        DOES_NOT_FIT,
        FAILS,
        DIFFERS
    }

    /**
     * The result for one model. {@code run} is empty if the board did not take the model, and {@code remark} is a
     * sentence, or empty.
     */
    public record Row(String model, String hash, int bytes, Outcome outcome, Optional<RunSummary> run, String remark) {
        public int beats() {
            return run.map(RunSummary::compared).orElse(0);
        }

        public String outcomeText() {
            return outcome.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        public String arenaText() {
            return Decimal.fixed(
                    run.map(done -> done.run().facts().arenaBytes() / 1000.0).orElse(Double.NaN), 1);
        }

        /** Returns the time that this share of the beats took at most, in the board's shown unit. */
        public String timeText(double share) {
            return Decimal.significant(run.flatMap(
                            done -> done.run().device().map(device -> device.shown(done.time(share))))
                    .orElse(Double.NaN));
        }
    }

    private final Board board;
    private final Detection beats;
    private final List<Row> rows = new ArrayList<>();
    private final Hello hello;
    private final Instant time = Instant.now();
    private final Rig rig;
    private final BoardRun.Stated stated;
    private final Mishaps.Watch watch;
    private Logbook logbook = Logbook.EMPTY;
    private final double roundTripMs;
    private long uploadedBytes;
    private long uploadNanos;
    private int untried;
    private boolean lost;
    private boolean stopped;

    private BoardCheck(Board board, Detection beats, BoardRun.Stated stated) {
        this.stated = stated;
        rig = board.rig();
        watch = board.mishaps().watch(time);
        this.board = board;
        this.beats = beats;
        hello = board.hello();
        roundTripMs = LongStream.range(0, ROUND_TRIPS)
                        .map(trip -> {
                            long began = System.nanoTime();
                            board.hello();
                            return System.nanoTime() - began;
                        })
                        .sorted()
                        .toArray()[ROUND_TRIPS / 2]
                / 1e6;
    }

    /**
     * Checks each shipped classifier among {@code detectors} on the first beats of {@code found}. The check ends early
     * if the board is lost or {@code progress} cancels it. {@code forecast} is told how long it will take, if that is
     * long.
     */
    public static BoardCheck run(
            Board board,
            List<Detector> detectors,
            Detection found,
            BoardRun.Stated stated,
            Consumer<String> forecast,
            Progress progress) {
        if (found.samples().length < FIRST_BEATS / 2) {
            throw new BadInputException(
                    found.record().path(), "the check needs a record of at least " + FIRST_BEATS / 2 + " beats");
        }
        Detection beats = found.first(FIRST_BEATS);
        List<BeatClassifier> shipped = new ArrayList<>();
        List<byte[]> models = new ArrayList<>();
        for (Detector detector : detectors) {
            if (detector instanceof BeatClassifier classifier
                    && classifier.cardHash().isEmpty()) {
                classifier.probe(beats.input()).ifPresent(probe -> {
                    shipped.add(classifier);
                    models.add(probe.model());
                });
            }
        }
        Forecast.ofUploads(models, board).lines().forEach(forecast);
        BoardCheck check = new BoardCheck(board, beats, stated);
        for (int index = 0; index < shipped.size() && check.untried == 0; index++) {
            try {
                Row row = check.tried(shipped.get(index), progress.part(index, shipped.size()));
                check.noteEvents(row);
                check.rows.add(row);
                check.untried = row.outcome == Outcome.FAILS && !check.answers() ? shipped.size() - index - 1 : 0;
            } catch (CancellationException cancelled) {
                check.stopped = true;
                check.untried = shipped.size() - index;
                check.logbook = check.logbook.plus(new Logbook.Event(
                        System.currentTimeMillis(),
                        check.rows.stream().mapToInt(Row::beats).sum(),
                        "The check was stopped."));
            }
        }
        return check;
    }

    /** Adds what befell the board during a model's turn to the logbook. */
    private void noteEvents(Row row) {
        int before = rows.stream().mapToInt(Row::beats).sum();
        List<Logbook.Event> ofRun =
                row.run().map(done -> done.run().logbook().events()).orElse(List.of());
        Stream.concat(
                        watch.takeEvents().stream()
                                .map(event -> new Logbook.Event(event.time().toEpochMilli(), 0, event.text() + "."))
                                .filter(event ->
                                        ofRun.stream().noneMatch(known -> known.epochMillis() == event.epochMillis())),
                        ofRun.stream())
                .forEach(event -> logbook = logbook.plus(new Logbook.Event(
                        event.epochMillis(),
                        before + event.beats(),
                        "In the turn of " + row.model() + ": " + event.text())));
        logbook = logbook.plusRepeats(watch.takeRepeats());
    }

    private boolean answers() {
        try {
            return !lost && board.hello().device().equals(hello.device());
        } catch (BoardFailure silent) {
            return false;
        }
    }

    private Row tried(BeatClassifier classifier, Progress progress) {
        Findings findings = beats.classifiedBy(classifier, new MicroEngine(), Progress.NONE)
                .against(Reference.NONE, Threshold.CARD);
        byte[] model = findings.detection().probe().model();
        String hash = Hashes.of(model);
        List<ComparedBeat> all = RunPart.whole(findings).beats();
        int count = Math.min(BEATS, all.size());
        RunPart some = new RunPart(
                findings,
                IntStream.range(0, count)
                        .mapToObj(i -> all.get(i * all.size() / count))
                        .toList());
        Optional<Runner> runner = Optional.empty();
        try {
            if (count == 0) {
                throw new BadInputException("the record gives this model no input");
            }
            boolean had = board.hello().model().equals(hash);
            long began = System.nanoTime();
            board.load(model, progress.part(0, 2));
            uploadNanos += had ? 0 : System.nanoTime() - began;
            uploadedBytes += had ? 0 : model.length;
            runner = Optional.of(Runner.begin(
                    new Runner.Plan(List.of(some), Optional.empty(), List.of()),
                    stated,
                    Optional.of(board),
                    Progress.NONE));
            runner.get().go(Optional.of(board), stated.operator(), () -> false, (run, more) -> progress.report(0.75));
            RunSummary summary = runner.get().summary();

            String remark = summary.firstMismatch()
                    .map(beat -> summary.verdict() + " The first mismatch begins in " + beat.layer() + ".")
                    .orElse(
                            board.facts().layers() == 0
                                    ? "The board cannot tell its layers, so a mismatch could not be placed."
                                    : "");
            return new Row(
                    classifier.id(),
                    hash,
                    model.length,
                    summary.mismatches() > 0 ? Outcome.DIFFERS : Outcome.MATCHES,
                    Optional.of(summary),
                    remark);
        } catch (BadInputException e) {
            lost = e instanceof BoardFailure failure && failure.isLoss();
            String why = String.valueOf(e.getMessage()).replace(board.port() + ": ", "");
            return new Row(
                    classifier.id(),
                    hash,
                    model.length,
                    e instanceof BoardFailure failure && failure.isForLackOfMemory()
                            ? Outcome.DOES_NOT_FIT
                            : Outcome.FAILS,
                    runner.map(Runner::summary),
                    Character.toUpperCase(why.charAt(0)) + why.substring(1) + ".");
        }
    }

    public Instant time() {
        return time;
    }

    public Device device() {
        return hello.device();
    }

    public Rig rig() {
        return rig;
    }

    public BoardRun.Stated stated() {
        return stated;
    }

    public Logbook logbook() {
        return logbook;
    }

    public String recordTitle() {
        return beats.record().title();
    }

    /** Describes the speed of the link, in words that can follow its port. */
    public String speed() {
        return "a round trip takes " + Decimal.significant(roundTripMs) + " ms"
                + (uploadedBytes == 0
                        ? ""
                        : ", and uploads go at " + Decimal.significant(1e6 * uploadedBytes / uploadNanos) + " kB/s");
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /**
     * Returns the worst outcome of the models that fit. A check that was stopped, or in which no model fits, has
     * failed.
     */
    public Outcome outcome() {
        Outcome worst = Stream.concat(
                        rows.stream().map(Row::outcome),
                        Stream.of(Outcome.FAILS).filter(any -> stopped))
                .max(Comparator.naturalOrder())
                .orElse(Outcome.FAILS);
        return worst != Outcome.DOES_NOT_FIT ? worst : count(Outcome.MATCHES) > 0 ? Outcome.MATCHES : Outcome.FAILS;
    }

    /** Tells whether the check was stopped, or lost its board. */
    public boolean isCutShort() {
        return lost || untried > 0;
    }

    private long count(Outcome outcome) {
        return rows.stream().filter(row -> row.outcome == outcome).count();
    }

    /** Returns the results for a bug report, as Markdown that also reads as plain text. */
    public String report() {
        return CheckText.of(this, hello);
    }

    public String verdict() {
        return (outcome() == Outcome.MATCHES ? "The check is passed. " : "The check is not passed. ") + "Of "
                + (rows.size() + untried) + " models, " + count(Outcome.MATCHES) + " matched micro in every byte, "
                + count(Outcome.DIFFERS) + " differed, " + count(Outcome.FAILS) + " failed and "
                + count(Outcome.DOES_NOT_FIT) + " did not fit."
                + (untried > 0
                        ? (stopped ? " The check was stopped" : " The board was lost") + " before the other " + untried
                                + " were tried."
                        : "");
    }
}
