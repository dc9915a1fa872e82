package org.beatbench.app.review;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.beatbench.app.Benchmarks;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.study.audit.Cause;
import org.beatbench.signal.study.audit.Causes;
import org.beatbench.signal.study.groups.BeatShapes;

/**
 * Holds the suggested causes of holter's errors against the marks of mitdb's annotators: a noisy lead, or an isolated
 * artefact.
 */
public final class CausesBenchmark {
    private CausesBenchmark() {}

    public static void run() {
        for (Split split : Split.values()) {
            Map<Cause, int[]> counts = new EnumMap<>(Cause.class);
            for (String name : split.records()) {
                EcgRecord record = TestData.record("mitdb/" + name);
                Findings findings = Benchmarks.detected("holter", record);
                Causes causes = new Causes(
                        findings,
                        new BeatShapes(findings, Progress.NONE),
                        findings.detection().input().screening().orElseThrow().unreadable());
                List<Annotation> marks = record.annotations("atr").all().stream()
                        .filter(mark -> !mark.type().isBeat())
                        .toList();
                for (FoundBeat error : FoundBeat.where(
                        List.of(findings), (all, beat) -> all.outcome(beat).isError())) {
                    counts.computeIfAbsent(causes.suggest(error.index()).cause(), cause -> new int[2])[
                            isMarked(error, marks) ? 1 : 0]++;
                }
            }
            counts.forEach((cause, count) -> System.out.printf(
                    "%s %-30s %4d errors, %4d of them marked%n", split, cause.title(), count[0] + count[1], count[1]));
        }
    }

    private static boolean isMarked(FoundBeat error, List<Annotation> marks) {
        int quality = marks.stream()
                .filter(mark -> mark.symbol().equals("~") && mark.sample() <= error.sample())
                .mapToInt(Annotation::subtype)
                .reduce(0, (earlier, later) -> later);
        return (quality >> error.findings().detection().lead() & 1) == 1
                || marks.stream()
                        .anyMatch(mark -> mark.symbol().equals("|")
                                && Math.abs(mark.sample() - error.sample())
                                        <= Comparison.SAME_BEAT_SECONDS
                                                * error.record().rateHz());
    }
}
