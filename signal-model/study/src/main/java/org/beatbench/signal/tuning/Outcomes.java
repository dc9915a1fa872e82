package org.beatbench.signal.tuning;

import java.util.List;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Tally;
import org.beatbench.signal.strips.WholeStrip;

/** All counts that a move of the threshold changes. */
public record Outcomes(Confusion confusion, List<OutcomeBar> byRecord, List<OutcomeBar> byType) {
    public static final Outcomes NONE = of(List.of());

    public static Outcomes of(List<Findings> records) {
        return new Outcomes(
                Findings.confusion(records),
                records.stream().anyMatch(findings -> WholeStrip.of(findings).isPresent())
                        ? List.of()
                        : OutcomeBar.byRecord(records),
                OutcomeBar.byType(records));
    }

    /**
     * Returns the counts of abnormal against normal beats, made as {@link ScoreCurve} does. Records may differ in their
     * thresholds, so the point's is NaN.
     */
    public ScoreCurve.Point operatingPoint() {
        long found = 0;
        long missed = 0;
        long extra = 0;
        long quiet = confusion.count(BeatClass.N, BeatClass.N) + confusion.count(null, BeatClass.N);
        List<BeatClass> abnormal = List.of(BeatClass.values()).subList(1, BeatClass.values().length);
        for (BeatClass kind : abnormal) {
            found += abnormal.stream()
                    .mapToLong(label -> confusion.count(kind, label))
                    .sum();
            missed += confusion.count(kind, BeatClass.N) + confusion.count(kind, null);
            extra += confusion.count(BeatClass.N, kind) + confusion.count(null, kind);
        }
        return new ScoreCurve.Point(Float.NaN, new Tally(found, missed, extra), quiet + extra);
    }
}
