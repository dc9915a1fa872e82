package org.beatbench.signal.scoring;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.record.EcgRecord;

/** The EC57 score of one annotator against the reference, in one record or summed over several. */
public record Score(
        String name,
        BeatCounts beats,
        EpisodeCounts af,
        EpisodeCounts vf,
        RunCounts ventricularRuns,
        RunCounts supraventricularRuns) {
    /** EC57 leaves this first part of a record unscored, so that a detector can learn. */
    public static final int LEARNING_SECONDS = 300;

    public static Score of(
            EcgRecord record,
            List<Annotation> reference,
            List<Annotation> test,
            double fromSeconds,
            ClassMapping mapping) {
        long start = Math.round(fromSeconds * record.rateHz());
        long end = record.length() > 0
                ? record.length()
                : Stream.concat(reference.stream(), test.stream())
                        .mapToLong(Annotation::sample)
                        .max()
                        .orElse(0);
        long window = Math.round(BeatMatcher.WINDOW_SECONDS * record.rateHz());
        return new Score(
                record.name(),
                BeatCounts.of(reference, test, record.rateHz(), start, record.length(), mapping),
                EpisodeCounts.of(reference, test, start, end),
                EpisodeCounts.ofVentricular(reference, test, start, end),
                RunCounts.of(reference, test, BeatClass.V, mapping, window, new Periods.Period(start, end)),
                RunCounts.of(reference, test, BeatClass.S, mapping, window, new Periods.Period(start, end)));
    }

    public static Score gross(List<Score> records) {
        return new Score(
                "Gross",
                BeatCounts.sum(records.stream().map(Score::beats).toList()),
                records.stream().map(Score::af).reduce(EpisodeCounts.NONE, EpisodeCounts::plus),
                records.stream().map(Score::vf).reduce(EpisodeCounts.NONE, EpisodeCounts::plus),
                RunCounts.sum(records.stream().map(Score::ventricularRuns).toList()),
                RunCounts.sum(records.stream().map(Score::supraventricularRuns).toList()));
    }

    /** The mean of a figure over the records where it is defined. */
    public static double average(List<Score> records, ToDoubleFunction<Score> figure) {
        return records.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
