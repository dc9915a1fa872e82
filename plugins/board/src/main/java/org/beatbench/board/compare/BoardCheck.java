package org.beatbench.board.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.link.Hello;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.record.file.ContentKey;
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

    /** The result for one model. {@code remark} is a sentence, or empty. */
    public record Row(
            String model, int bytes, Outcome outcome, int beats, long arenaBytes, double time, String remark) {}

    private final Board board;
    private final Detection beats;
    private final List<Row> rows = new ArrayList<>();
    private final Hello hello;
    private final double roundTripMs;
    private long uploadedBytes;
    private long uploadNanos;
    private int untried;
    private boolean lost;

    private BoardCheck(Board board, Detection beats) {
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
     * if the board is lost.
     */
    public static BoardCheck run(Board board, List<Detector> detectors, Detection found, Progress progress) {
        if (found.samples().length < FIRST_BEATS / 2) {
            throw new BadInputException(
                    found.record().path(), "the check needs a record of at least " + FIRST_BEATS / 2 + " beats");
        }
        Detection beats = found.first(FIRST_BEATS);
        List<BeatClassifier> shipped = detectors.stream()
                .filter(BeatClassifier.class::isInstance)
                .map(BeatClassifier.class::cast)
                .filter(classifier -> classifier.cardHash().isEmpty()
                        && classifier.probe(beats.input()).isPresent())
                .toList();
        BoardCheck check = new BoardCheck(board, beats);
        for (int index = 0; index < shipped.size() && check.untried == 0; index++) {
            Row row = check.tried(shipped.get(index), progress.part(index, shipped.size()));
            check.rows.add(row);
            check.untried = row.outcome == Outcome.FAILS && !check.answers() ? shipped.size() - index - 1 : 0;
        }
        return check;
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
        List<RunBeat> done = new ArrayList<>();
        try (Comparer comparer = new Comparer(findings)) {
            boolean had = board.hello().model().equals(ContentKey.ofBytes(model));
            long began = System.nanoTime();
            BoardRun run = comparer.begin(Optional.of(board), progress.part(0, 2));
            uploadNanos += had ? 0 : System.nanoTime() - began;
            uploadedBytes += had ? 0 : model.length;
            List<ComparedBeat> all = comparer.beats(0, Long.MAX_VALUE);
            for (int count = Math.min(BEATS, all.size()); done.size() < count; ) {
                progress.part(1, 2).report((double) done.size() / count);
                done.add(comparer.compare(all.get(done.size() * all.size() / count), Optional.of(board)));
            }
            RunSummary summary = RunSummary.of(run, done);
            String remark = summary.firstMismatch()
                    .map(beat -> summary.verdict() + " The first mismatch begins in " + beat.layer() + ".")
                    .orElse(
                            board.facts().layers() == 0
                                    ? "The board cannot tell its layers, so a mismatch could not be placed."
                                    : "");
            return new Row(
                    classifier.id(),
                    model.length,
                    summary.mismatches() > 0 ? Outcome.DIFFERS : Outcome.MATCHES,
                    done.size(),
                    board.facts().arenaBytes(),
                    hello.device().shown(summary.time(0.5)),
                    remark);
        } catch (BadInputException e) {
            lost = e instanceof BoardFailure failure && failure.isLoss();
            String why = String.valueOf(e.getMessage()).replace(board.port() + ": ", "");
            return new Row(
                    classifier.id(),
                    model.length,
                    e instanceof BoardFailure failure && failure.isForLackOfMemory()
                            ? Outcome.DOES_NOT_FIT
                            : Outcome.FAILS,
                    done.size(),
                    0,
                    Double.NaN,
                    Character.toUpperCase(why.charAt(0)) + why.substring(1) + ".");
        }
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns the worst outcome of the models that fit. A board on which no model fits has failed. */
    public Outcome outcome() {
        Outcome worst =
                rows.stream().map(Row::outcome).max(Comparator.naturalOrder()).orElse(Outcome.FAILS);
        return worst != Outcome.DOES_NOT_FIT ? worst : count(Outcome.MATCHES) > 0 ? Outcome.MATCHES : Outcome.FAILS;
    }

    private long count(Outcome outcome) {
        return rows.stream().filter(row -> row.outcome == outcome).count();
    }

    /** Returns the results for a bug report, as Markdown that also reads as plain text. */
    public String report() {
        StringBuilder text = new StringBuilder("Beatbench "
                + Objects.toString(BoardCheck.class.getPackage().getImplementationVersion(), "(unpackaged)") + " on "
                + System.getProperty("os.name") + ", " + System.getProperty("os.arch") + "\n\n");
        Stream.of(
                        "Board: " + hello.device().title(),
                        "Serial number: " + (hello.serial().isEmpty() ? "none given" : hello.serial()),
                        "Build: " + (hello.build().isEmpty() ? "none given" : hello.build()),
                        "Memory: " + hello.memory() + "; frames up to " + Decimal.grouped(hello.largestFrame())
                                + " bytes",
                        "Link: " + board.port() + " at " + board.baud() + " baud; a round trip takes "
                                + Decimal.significant(roundTripMs) + " ms"
                                + (uploadedBytes == 0
                                        ? ""
                                        : ", and uploads go at "
                                                + Decimal.significant(1e6 * uploadedBytes / uploadNanos) + " kB/s"),
                        "Beats: those of " + beats.record().title())
                .forEach(line -> text.append("- ").append(line).append('\n'));
        String form = "| %-14s | %-12s | %5s | %7s | %8s | %22s |\n";
        text.append('\n')
                .append(form.formatted(
                        "Model",
                        "Result",
                        "Beats",
                        "File kB",
                        "Arena kB",
                        hello.device().shownUnit() + " a run"))
                .append(form.formatted("", "", "", "", "", "").replace(' ', '-'));
        rows.forEach(row -> text.append(form.formatted(
                row.model,
                row.outcome.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                row.beats,
                Decimal.fixed(row.bytes / 1000.0, 1),
                row.arenaBytes == 0 ? "-" : Decimal.fixed(row.arenaBytes / 1000.0, 1),
                Decimal.significant(row.time))));
        rows.stream()
                .filter(row -> !row.remark.isEmpty())
                .forEach(row -> text.append('\n')
                        .append(row.model)
                        .append(": ")
                        .append(row.remark)
                        .append('\n'));
        return text.append('\n').append(verdict()).append('\n').toString();
    }

    public String verdict() {
        return (outcome() == Outcome.MATCHES ? "The check is passed. " : "The check is not passed. ") + "Of "
                + (rows.size() + untried) + " models, " + count(Outcome.MATCHES) + " matched micro in every byte, "
                + count(Outcome.DIFFERS) + " differed, " + count(Outcome.FAILS) + " failed and "
                + count(Outcome.DOES_NOT_FIT) + " did not fit."
                + (untried > 0 ? " The board was lost before the other " + untried + " were tried." : "");
    }
}
