package org.beatbench.signal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.groups.BeatShapes;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Study;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.scoring.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
    @TempDir
    Path folder;

    private Findings findings;
    private Study study;
    private String key;

    /** Beat 1 is a false alarm, 3 is missed, 5 has the wrong class and 8 is a false alarm beside a V. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NNNANVNVNNNN"), "NVNNNSNVSNNN");
        study = new Study(folder.resolve("study.sqlite"), Clock.systemUTC());
        key = ContentKey.of(findings.detection().record());
    }

    private void change(String reviewer, Target target, UnaryOperator<Decision> edit) {
        study.record("Change", reviewer, List.of(new Change(target, "r", edit)));
    }

    private void give(String reviewer, int beat, Verdict verdict) {
        change(
                reviewer,
                Target.beat(key, Scripted.sample(beat)),
                Verdicts.give(verdict, findings, findings.beats().get(beat)));
    }

    private Audited audited() {
        return Audited.of(findings, study.read(), "me");
    }

    private List<Integer> queue(QueueFilter filter) {
        return filter.select(audited()).stream().map(FoundBeat::index).toList();
    }

    @Test
    void theQueueHoldsTheErrorsThatPassItsFilter() {
        give("me", 1, Verdict.ARTEFACT);
        assertThat(queue(QueueFilter.ALL)).containsExactly(1, 3, 5, 8);
        assertThat(queue(QueueFilter.ALL.withStanding(QueueFilter.Standing.OPEN)))
                .containsExactly(3, 5, 8);
        assertThat(queue(new QueueFilter(Set.of(Outcome.FALSE_ALARM), "R", "N", "", QueueFilter.Standing.ANY, 0.5, 1)))
                .containsExactly(1, 8);
        assertThat(queue(new QueueFilter(Set.of(), "", "", "", QueueFilter.Standing.ANY, 0, 0.5)))
                .containsExactly(3);
    }

    @Test
    void refinedFiguresApplyVerdictsAndLeaveOutAmbiguousBeats() {
        give("me", 1, Verdict.DETECTOR);
        give("me", 3, Verdict.AMBIGUOUS);
        give("me", 5, Verdict.ARTEFACT);
        change(
                "me",
                new Target(key, Target.Kind.AMBIGUOUS, Scripted.sample(10) - 1),
                old -> old.withEdit(null, Scripted.sample(10) + 1));
        Refined refined = Refined.of(List.of(audited()));
        assertThat(refined.leftOut()).isEqualTo(2);
        assertThat(refined.rows())
                .map(Refined.Row::cells)
                .containsExactly(List.of("Accuracy (%)", "66.67", "80.00"), List.of("Errors (beats)", "4", "2"));
    }

    @Test
    void aVerdictKeepsItsMeaningUnderAnotherDetector() {
        give("me", 1, Verdict.DETECTOR);
        Findings other = Scripted.labelled(findings.detection().record(), "NNNSNVNVNNNN");
        assertThat(Refined.of(List.of(Audited.of(other, study.read(), "me")))
                        .after()
                        .get(0)
                        .count(Outcome.MISSED))
                .isEqualTo(1);
    }

    @Test
    void correctedAnnotationsHoldEveryKindOfEdit() {
        change(
                "me",
                Target.beat(key, 250),
                Verdicts.delete(findings, findings.beats().get(0)));
        change("me", Target.beat(key, 500), old -> old.withEdit(Decision.Edit.MOVE, 510L));
        change("me", Target.beat(key, 620), Verdicts.label(AnnotationType.of("F"), true, findings, null));
        change(
                "me",
                Target.beat(key, 750),
                Verdicts.label(
                        AnnotationType.of("L"),
                        false,
                        findings,
                        findings.beats().get(2)));
        change(
                "me",
                Target.beat(key, 1000),
                Verdicts.label(
                        AnnotationType.of("S"), true, findings, findings.beats().get(3)));
        change(
                "me",
                new Target(key, Target.Kind.RHYTHM, 600),
                old -> old.withVerdict(null, "(AFIB", "").withEdit(null, 900L));
        assertThat(audited().corrected().subList(0, 6))
                .map(mark -> mark.sample() + mark.symbol() + mark.text())
                .containsExactly("510N", "600+(AFIB", "620F", "750L", "900+(N", "1000A");
    }

    @Test
    void kappaEqualsAWorkedExample() {
        // Both say yes 4 times and no 3 times, and they differ 3 times: observed 0.7, by chance 0.5 * 0.6 + 0.5 * 0.4.
        for (int beat = 0; beat < 10; beat++) {
            give("me", beat, beat < 5 ? Verdict.REFERENCE : Verdict.ARTEFACT);
            give("other", beat, beat < 4 || beat > 7 ? Verdict.REFERENCE : Verdict.ARTEFACT);
        }
        Agreement agreement = Agreement.between(study.read(), "me", "other");
        assertThat(agreement.kappa()).isCloseTo(0.4, within(1e-12));
        assertThat(agreement.conflicts()).hasSize(3);
    }

    @Test
    void causesFollowTheEvidence() {
        Causes causes = new Causes(findings, new BeatShapes(findings, Progress.NONE));
        assertThat(Stream.of(3, 5, 8).map(beat -> causes.suggest(beat).cause()))
                .containsExactly(Cause.RESEMBLES_NORMAL, Cause.UNUSUAL_SHAPE, Cause.NEXT_TO_ECTOPIC);
        assertThat(causes.suggest(8).evidence()).contains("labelled V lies 1000 ms before");
        assertThat(study.read().all()).isEmpty();
    }
}
