package org.beatbench.app.review.groups;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beatbench.app.Benchmarks;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.groups.Group;
import org.beatbench.signal.study.groups.Grouping;
import org.beatbench.signal.study.groups.Learner;

/**
 * A simulated reviewer makes 20 decisions a record, each the reference's class of one beat. With groups, that is a
 * group's most typical beat, and the whole group gets its class. With suggestions, it is the beat that the learner asks
 * about, and all suggestions are accepted at the end. The errors that remain include those that this adds.
 */
public final class ReviewerBenchmark {
    private static final int DECISIONS = 20;

    private ReviewerBenchmark() {}

    public static void run() {
        report("svdb (shaped both)", TestData.records("svdb"));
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
        long afterGroups = 0;
        long afterSuggestions = 0;
        for (EcgRecord record : records) {
            Findings findings = Benchmarks.findings("matched-filter", record);
            BeatShapes shapes = new BeatShapes(findings, Progress.NONE);
            before += errors(findings, beat -> findings.label(findings.beats().get(beat)));
            afterGroups += errors(findings, byGroups(findings, shapes));
            afterSuggestions += errors(findings, bySuggestions(findings, shapes));
        }
        System.out.printf(
                Locale.ROOT,
                "%-42s %d errors; with groups %d (%.1f%% removed), with suggestions %d (%.1f%%)%n",
                name,
                before,
                afterGroups,
                100.0 * (before - afterGroups) / before,
                afterSuggestions,
                100.0 * (before - afterSuggestions) / before);
    }

    private static long errors(Findings findings, IntFunction<BeatClass> labels) {
        return IntStream.range(0, findings.beats().size())
                .filter(beat ->
                        findings.beats().get(beat).outcome(labels.apply(beat)).isError())
                .count();
    }

    private static BeatClass answer(Findings findings, int beat) {
        return ClassMapping.DE_CHAZAL
                .classOf(findings.beats().get(beat).reference().type())
                .orElseThrow();
    }

    private static IntFunction<BeatClass> byGroups(Findings findings, BeatShapes shapes) {
        BeatClass[] labels = new BeatClass[shapes.count()];
        for (Group group : new Grouping(findings, shapes).groups(DECISIONS)) {
            Arrays.stream(group.members()).forEach(beat -> labels[beat] = answer(findings, group.representative()));
        }
        return beat -> labels[beat];
    }

    private static IntFunction<BeatClass> bySuggestions(Findings findings, BeatShapes shapes) {
        Learner learner = new Learner(findings, shapes);
        Map<Integer, BeatClass> answers = new LinkedHashMap<>();
        while (answers.size() < DECISIONS) {
            int asked = learner.after(answers)
                    .mostUsefulFirst(Arrays.stream(learner.candidates())
                            .filter(beat -> !answers.containsKey(beat))
                            .toArray())[0];
            answers.put(asked, answer(findings, asked));
        }
        Learner.Belief belief = learner.after(answers);
        return beat -> answers.getOrDefault(
                beat,
                belief.suggestion(beat).orElse(findings.label(findings.beats().get(beat))));
    }
}
