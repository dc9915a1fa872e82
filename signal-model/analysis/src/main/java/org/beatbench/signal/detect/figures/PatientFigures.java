package org.beatbench.signal.detect.figures;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Resample;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;

/**
 * The figures that a pool of beats hides: how the typical patient fares, and whether the runs of ectopic beats are
 * real.
 */
public final class PatientFigures {
    private static final int SHORTEST_RUN = 3;

    /** The runs of one side, and how many of them share a beat with a run of the other. */
    private record Runs(int matched, int all) {}

    private record Counts(double macroF1, List<Runs> runs) {}

    private PatientFigures() {}

    /** Returns the median of the records' macro F1 over N, S and V, and then Se and +P for runs of S and of V. */
    public static List<Figures.Metric> of(List<Findings> records) {
        List<Counts> all =
                Resample.each(records, Counts.class, PatientFigures::count).toList();
        double[] scores = all.stream()
                .mapToDouble(Counts::macroF1)
                .filter(score -> !Double.isNaN(score))
                .toArray();
        IntToDoubleFunction runs = kind -> Confusion.percent(
                all.stream().mapToLong(counts -> counts.runs.get(kind).matched).sum(),
                all.stream().mapToLong(counts -> counts.runs.get(kind).all).sum());
        return List.of(
                new Figures.Metric("median_f1", "Median F1", new Median().evaluate(scores), Double.NaN),
                new Figures.Metric("s_run_se", "S run Se", runs.applyAsDouble(0), Double.NaN),
                new Figures.Metric("s_run_pp", "S run +P", runs.applyAsDouble(1), Double.NaN),
                new Figures.Metric("v_run_se", "V run Se", runs.applyAsDouble(2), Double.NaN),
                new Figures.Metric("v_run_pp", "V run +P", runs.applyAsDouble(3), Double.NaN));
    }

    private static Counts count(Findings findings) {
        List<Runs> runs = new ArrayList<>();
        for (BeatClass kind : List.of(BeatClass.S, BeatClass.V)) {
            BitSet real = runs(findings, beat -> beat.expected() == kind);
            BitSet claimed = runs(findings, beat -> beat.judged() && findings.label(beat) == kind);
            runs.add(matches(real, claimed));
            runs.add(matches(claimed, real));
        }
        return new Counts(
                Findings.confusion(List.of(findings)).macroF1(List.of(BeatClass.N, BeatClass.S, BeatClass.V)), runs);
    }

    /** Marks the beats that lie in runs. */
    private static BitSet runs(Findings findings, Predicate<ComparedBeat> member) {
        BitSet runs = new BitSet();
        int length = 0;
        for (int beat = 0; beat < findings.beats().size(); beat++) {
            length = member.test(findings.beats().get(beat)) ? length + 1 : 0;
            if (length >= SHORTEST_RUN) {
                runs.set(beat + 1 - SHORTEST_RUN, beat + 1);
            }
        }
        return runs;
    }

    private static Runs matches(BitSet own, BitSet other) {
        int matched = 0;
        int all = 0;
        for (int from = own.nextSetBit(0); from >= 0; from = own.nextSetBit(own.nextClearBit(from))) {
            all++;
            matched += other.get(from, own.nextClearBit(from)).isEmpty() ? 0 : 1;
        }
        return new Runs(matched, all);
    }
}
