package org.beatbench.board.runs;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.Confusion;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a comparison.
 *
 * @param times the board's time for each beat, in its own unit and in ascending order
 * @param firstMismatch the first beat on which the board is not exactly as expected
 */
public record RunSummary(
        BoardRun run, List<RunBeat> beats, Map<Side, Column> sides, long[] times, Optional<RunBeat> firstMismatch) {
    /**
     * The figures of one side. The four percentages take abnormal as the positive class, and count only beats that the
     * reference has.
     *
     * @param threshold the mean plus one standard deviation of the scores of the reference's normal beats
     */
    public record Column(
            long differing,
            long changed,
            int largestDifference,
            double accuracy,
            double precision,
            double recall,
            double f1,
            double threshold) {}

    /** A line of the table of sides. */
    public record Row(String id, String title, int places, ToDoubleFunction<Column> value) {
        public String text(Column column) {
            return Decimal.fixed(value.applyAsDouble(column), places);
        }
    }

    public static final List<Row> ROWS = List.of(
            new Row("differing", "Beats unlike micro", 0, column -> (double) column.differing),
            new Row("changed_decisions", "Changed decisions", 0, column -> (double) column.changed),
            new Row("largest_difference", "Largest difference", 0, Column::largestDifference),
            new Row("accuracy", "Accuracy (%)", 2, Column::accuracy),
            new Row("precision", "Precision (%)", 2, Column::precision),
            new Row("recall", "Recall (%)", 2, Column::recall),
            new Row("f1", "F1 (%)", 2, Column::f1),
            new Row("threshold", "Threshold μ+σ", 5, Column::threshold));

    public static RunSummary of(BoardRun run, List<RunBeat> beats) {
        Map<Side, Column> sides = new EnumMap<>(Side.class);
        Arrays.stream(Side.values())
                .filter(side -> !beats.isEmpty() && beats.get(0).of(side).isPresent())
                .forEach(side -> sides.put(side, column(side, beats)));
        return new RunSummary(
                run,
                beats,
                sides,
                run.device().isPresent()
                        ? beats.stream().mapToLong(RunBeat::time).sorted().toArray()
                        : new long[0],
                beats.stream().filter(beat -> beat.difference(Side.BOARD) > 0).findFirst());
    }

    private static Column column(Side side, List<RunBeat> beats) {
        Confusion counts = new Confusion();
        beats.stream()
                .filter(beat -> beat.right() != null)
                .forEach(beat -> counts.add(
                        twoWay(beat.right()), twoWay(beat.of(side).orElseThrow().label())));
        double[] normal = beats.stream()
                .filter(beat -> beat.right() == BeatClass.N)
                .mapToDouble(beat -> beat.of(side).orElseThrow().score())
                .toArray();
        return new Column(
                beats.stream().filter(beat -> beat.difference(side) > 0).count(),
                beats.stream().filter(beat -> beat.changed(side)).count(),
                beats.stream().mapToInt(beat -> beat.difference(side)).max().orElse(0),
                counts.accuracy(),
                counts.precision(BeatClass.Q),
                counts.sensitivity(BeatClass.Q),
                counts.f1(BeatClass.Q),
                Threshold.meanPlusDeviation(normal).orElse(Double.NaN));
    }

    private static BeatClass twoWay(@Nullable BeatClass label) {
        return label == BeatClass.N ? BeatClass.N : BeatClass.Q;
    }

    public int compared() {
        return beats.size();
    }

    public boolean isComplete() {
        return compared() == run.planned();
    }

    /** Returns the figures of one record's beats. */
    public RunSummary of(RunRecord record) {
        return of(
                run,
                beats.stream()
                        .filter(beat -> beat.record().number() == record.number())
                        .toList());
    }

    /** Returns the sides that answer the run's question. DJL's is among them only where there is no board. */
    public List<Side> mainSides() {
        return Stream.of(Side.EXPECTED, run.tested()).filter(sides::containsKey).toList();
    }

    /** Returns the figures of a side that has some. */
    public Column column(Side side) {
        return Objects.requireNonNull(sides.get(side));
    }

    /** Returns the number of beats on which the tested side differs from micro. */
    public long differing() {
        return beats.isEmpty() ? 0 : column(run.tested()).differing;
    }

    /** Returns the number of beats to which the tested side gives another label than micro. */
    public long changed() {
        return beats.isEmpty() ? 0 : column(run.tested()).changed;
    }

    public long mismatches() {
        Column board = sides.get(Side.BOARD);
        return board == null ? 0 : board.differing;
    }

    /** Returns the time that this share of the beats took at most; NaN without a board. */
    public double time(double share) {
        return times.length == 0 ? Double.NaN : (double) times[Math.max(0, (int) Math.ceil(share * times.length) - 1)];
    }

    /** Returns the board's mean time for a beat; NaN without a board. */
    public double meanTime() {
        return Arrays.stream(times).average().orElse(Double.NaN);
    }

    /**
     * Returns the energy in microjoules for the mean time of a beat, or NaN where no power was given or the board's
     * count is not a time.
     */
    public double energy() {
        double milliwatts = run.stated().milliwatts();
        return run.device()
                .filter(device -> milliwatts > 0)
                .map(device -> milliwatts * device.milliseconds(meanTime()))
                .orElse(Double.NaN);
    }

    public String verdict() {
        String all = Decimal.counted(compared(), "beat");
        String who = run.device()
                .map(device -> device.emulated() ? "The emulated board" : "The board")
                .orElse("DJL");
        Column tested = sides.get(run.tested());
        if (tested == null) {
            return "No beat was compared." + shortfall();
        }
        return (tested.differing == 0
                        ? who + " equals micro on " + (compared() == 1 ? "" : isComplete() ? "all " : "the first ")
                                + all + "."
                        : who + " differs from micro on " + Decimal.grouped(tested.differing) + " of " + all
                                + ", and decides otherwise on " + Decimal.grouped(tested.changed) + ".")
                + shortfall();
    }

    private String shortfall() {
        int leftOut = run.facts().leftOut().size();
        return (leftOut == 0 ? "" : " " + Decimal.counted(leftOut, "record") + " could not be used.")
                + (isComplete() ? "" : " The run is incomplete.");
    }

    /** Says where the first mismatch is, and in which layer it begins. The text is empty if there is none. */
    public String mismatchText() {
        return firstMismatch
                .map(beat -> "The first mismatch is at sample " + beat.sample()
                        + (run.records().size() > 1
                                ? " of record " + beat.record().name()
                                : "") + ", and begins in "
                        + beat.layer() + ".")
                .orElse("");
    }

    public String energyText() {
        return Double.isNaN(energy())
                ? "Energy needs a board that reports a time"
                : Decimal.significant(energy()) + " µJ a beat"
                        + (run.device().orElseThrow().emulated() ? " (emulated)" : "");
    }

    /** Describes the median and the slowest time of a beat. The text is empty without a board. */
    public String timeText() {
        if (run.device().isEmpty() || times.length == 0) {
            return "";
        }
        Device device = run.device().get();
        return "Median " + Decimal.significant(device.shown(time(0.5))) + ", slowest "
                + Decimal.significant(device.shown(time(1))) + " " + device.shownUnit() + " a beat"
                + (device.emulated() ? " (emulated)" : "");
    }
}
