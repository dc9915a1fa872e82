package org.beatbench.app.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.beatbench.app.Benchmarks;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.groups.BeatShapes;
import org.beatbench.signal.groups.Group;
import org.beatbench.signal.groups.Grouping;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Split;

/**
 * A simulated reviewer sees each group's most typical beat, and gives the whole group that beat's reference class, right or wrong.
 * The errors that remain include those that this adds.
 */
public final class ReviewerBenchmark {
    private ReviewerBenchmark() {}

    public static void run() {
        report("svdb (shaped the grouping)", TestData.records("svdb"));
        report(
                "DS1 (shaped the grouping and the model)",
                Split.DS1.records().stream()
                        .map(name -> TestData.record("mitdb/" + name))
                        .toList());
        report(
                "DS2 (held out)",
                Split.DS2.records().stream()
                        .map(name -> TestData.record("mitdb/" + name))
                        .toList());
    }

    private static void report(String name, List<EcgRecord> records) {
        long before = 0;
        long after = 0;
        long decisions = 0;
        for (EcgRecord record : records) {
            Findings findings = Benchmarks.findings("matched-filter", record);
            before += findings.beats().stream()
                    .filter(beat -> findings.outcome(beat).isError())
                    .count();
            for (Group group : new Grouping(findings, new BeatShapes(findings, Progress.NONE)).groups(20)) {
                BeatClass answer = ClassMapping.DE_CHAZAL
                        .classOf(findings.beats()
                                .get(group.representative())
                                .reference()
                                .type())
                        .orElseThrow();
                after += Arrays.stream(group.members())
                        .mapToObj(findings.beats()::get)
                        .filter(beat -> beat.outcome(answer).isError())
                        .count();
                decisions++;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-42s %d decisions in %d records: %d errors become %d, %.1f%% removed%n",
                name,
                decisions,
                records.size(),
                before,
                after,
                100.0 * (before - after) / before);
    }
}
