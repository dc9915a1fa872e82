package org.beatbench.signal.detect.figures;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Resample;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Tally;

/** The figures of a detector that only finds beats, by EC57 matching from sample 0. */
public final class FinderFigures {
    public static final String TITLE = "Beats found, by EC57 matching from sample 0";

    private FinderFigures() {}

    /** Returns Se, +P, the errors and the timing error. {@code paper} has a paper's figures in that order, or none. */
    public static List<Figures.Metric> metrics(List<Findings> records, double... paper) {
        IntToDoubleFunction theirs = index -> index < paper.length ? paper[index] : Double.NaN;
        Confusion counts = Findings.confusion(records);
        Tally beats = new Tally(
                counts.count(BeatClass.N, BeatClass.N),
                counts.count(BeatClass.N, null),
                counts.count(null, BeatClass.N));
        DoubleSummaryStatistics timing = new DoubleSummaryStatistics();
        Resample.each(
                        records,
                        DoubleSummaryStatistics.class,
                        findings -> findings.beats().stream()
                                .filter(beat -> beat.judged() && beat.detected() && beat.reference() != null)
                                .mapToDouble(beat -> 1000
                                        * Math.abs(findings.detection().samples()[beat.detection()] - beat.sample())
                                        / findings.detection().record().rateHz())
                                .summaryStatistics())
                .forEach(timing::combine);
        return List.of(
                new Figures.Metric("se", "Se", beats.sensitivity(), theirs.applyAsDouble(0)),
                new Figures.Metric("pp", "+P", beats.precision(), theirs.applyAsDouble(1)),
                new Figures.Metric("errors", "Errors", "beats", (double) beats.errors(), theirs.applyAsDouble(2)),
                new Figures.Metric(
                        "timing_ms",
                        "Timing error",
                        "ms",
                        timing.getSum() / timing.getCount(),
                        theirs.applyAsDouble(3)));
    }
}
