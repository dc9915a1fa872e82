package org.beatbench.signal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;

/**
 * A histogram of scores in equal bins from 0 to {@code top}. A bin includes its upper edge, and the last one all above.
 */
public record ScoreBins(ScoreCurve curve, double top) {
    public static final int COUNT = 50;

    /**
     * At most this share of the scores may lie above the top, so that a few wild ones do not squeeze all others into
     * one bin.
     */
    private static final double MOST_BEYOND = 0.03;

    /** Chooses bins whose top is at least {@code least}, up to 1, and above nearly all scores. */
    public static ScoreBins of(ScoreCurve curve, double least) {
        return new ScoreBins(
                curve,
                DoubleStream.of(0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5)
                        .filter(top -> top >= least
                                && Arrays.stream(ScoreCurve.Side.values())
                                        .allMatch(side ->
                                                curve.above(side, (float) top) <= MOST_BEYOND * curve.count(side)))
                        .findFirst()
                        .orElse(1));
    }

    public float edge(int bin) {
        return (float) (top * bin / COUNT);
    }

    public int binOf(float score) {
        return Sorted.firstWhere(COUNT - 1, bin -> score <= edge(bin + 1));
    }

    public long count(ScoreCurve.Side side, int bin) {
        return (bin == 0 ? curve.count(side) : curve.above(side, edge(bin)))
                - (bin == COUNT - 1 ? 0 : curve.above(side, edge(bin + 1)));
    }

    public List<FoundBeat> beats(List<Findings> records, ScoreCurve.Side side, int bin) {
        return FoundBeat.where(
                records,
                (findings, beat) ->
                        beat.detected() && ScoreCurve.Side.of(beat) == side && binOf(findings.score(beat)) == bin);
    }
}
