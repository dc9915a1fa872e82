package org.beatbench.signal.study.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
    @TempDir
    Path folder;

    private Findings findings;
    private final Log log = new Log();

    /** Beat 1 is a false alarm, 3 is missed, 5 has the wrong class and 8 is a false alarm beside a V. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NNNANVNVNNNN"), "NVNNNSNVSNNN");
    }

    private void give(String reviewer, int beat, Choice choice) {
        log.give(findings, reviewer, Scripted.sample(beat), choice);
    }

    private ReviewedRecord audited() {
        return log.of(findings, "me");
    }

    private List<Integer> queue(QueueFilter filter) {
        return filter.items(audited()).flatMap(queued -> queued.found().stream()).toList().stream()
                .map(FoundBeat::index)
                .toList();
    }

    @Test
    void theQueueHoldsTheErrorsThatPassItsFilter() {
        give("me", 1, Choice.ARTEFACT);
        assertThat(queue(QueueFilter.ALL)).containsExactly(1, 3, 5, 8);
        assertThat(queue(QueueFilter.ALL.withState(QueueFilter.ReviewState.OPEN)))
                .containsExactly(3, 5, 8);
        assertThat(queue(new QueueFilter(
                        Set.of(Outcome.FALSE_ALARM),
                        "R",
                        "N",
                        "",
                        QueueFilter.ReviewState.ANY,
                        0.5,
                        1,
                        QueueFilter.ANY_SIGNAL)))
                .containsExactly(1, 8);
        assertThat(queue(new QueueFilter(
                        Set.of(), "", "", "", QueueFilter.ReviewState.ANY, 0, 0.5, QueueFilter.ANY_SIGNAL)))
                .containsExactly(3);
    }

    @Test
    void refinedFiguresApplyVerdictsAndLeaveOutAmbiguousBeats() {
        give("me", 1, Choice.Side.DETECTOR);
        give("me", 3, Choice.AMBIGUOUS);
        give("me", 5, Choice.ARTEFACT);
        log.span(findings, "me", Target.Kind.AMBIGUOUS, "", Scripted.sample(10) - 1, Scripted.sample(10) + 1);
        ReviewEffect effect = ReviewEffect.of(List.of(audited()));
        assertThat(effect.leftOut()).isEqualTo(2);
        assertThat(effect.rows())
                .map(ReviewEffect.Row::cells)
                .containsExactly(List.of("Accuracy (%)", "66.67", "80.00"), List.of("Errors (beats)", "4", "2"));
    }

    @Test
    void aVerdictKeepsItsMeaningUnderAnotherDetector() {
        give("me", 1, Choice.Side.DETECTOR);
        Findings other = Scripted.labelled(findings.detection().record(), "NNNSNVNVNNNN");
        assertThat(ReviewEffect.of(List.of(log.of(other, "me"))).after().get(0).count(Outcome.MISSED))
                .isEqualTo(1);
    }

    @Test
    void correctedAnnotationsHoldEveryKindOfEdit() {
        give("me", 0, Choice.NO_BEAT);
        log.record("me", List.of(log.itemChanges(findings, "me").move(500, 510)));
        log.give(findings, "me", 620, Choice.beat("F"));
        give("me", 2, Choice.beat("L"));
        give("me", 3, Choice.Side.REFERENCE);
        log.span(findings, "me", Target.Kind.RHYTHM, "(AFIB", 600, 900);
        assertThat(Log.words(audited().marks().subList(0, 6)))
                .containsExactly("510N", "600+(AFIB", "620F", "750L", "900+(N", "1000A");
    }

    @Test
    void aFalseBeatBesideARealOneIsDeletedOrConfirmedByItself() {
        long[] samples = LongStream.concat(Arrays.stream(findings.detection().samples()), LongStream.of(525))
                .sorted()
                .toArray();
        Detection old = findings.detection();
        Findings doubled = new Detection(
                        old.record(),
                        old.detector(),
                        0,
                        LeadBeats.of(old.signal(), samples),
                        old.beats(),
                        "",
                        BeatScores.fixed(Collections.nCopies(samples.length, BeatClass.N)),
                        List.of())
                .against(Reference.of(old.record()), Threshold.CARD);
        log.give(doubled, "me", 525, Choice.NO_BEAT);
        assertThat(Log.words(audited().marks().subList(1, 3))).containsExactly("500N", "750N");
        log.give(doubled, "me", 525, Choice.beat("V"));
        assertThat(Log.words(audited().marks().subList(1, 3))).containsExactly("500N", "525V");
    }

    @Test
    void aTagOfAnotherReviewerCancelsNoAnswer() {
        give("other", 1, Choice.beat("V"));
        log.tag(findings, "me", 500, "wide").tag(findings, "third", 500, "odd");
        assertThat(Log.words(audited().marks())).contains("500V");
        assertThat(audited().itemAt(500).place().orElseThrow().tags()).containsExactly("odd", "wide");
    }

    @Test
    void twoReviewersWhoSayTheSameAgreeWhateverTheySaw() {
        give("me", 1, Choice.Side.DETECTOR);
        log.give(Scripted.labelled(findings.detection().record(), "N".repeat(12)), "other", 500, Choice.beat("V"));
        assertThat(Agreement.between(log.studyLog(), "me", "other", List.of()).sentence())
                .contains("1 beat and agree on 1");
    }

    @Test
    void aBeatThatTheDetectorIsNoLongerScoredOnIsCounted() {
        give("me", 1, Choice.AMBIGUOUS);
        log.give(findings, "me", 620, new Choice.Plain(Answer.Kind.PRESENT, ""));
        ReviewEffect effect = ReviewEffect.of(List.of(audited()));
        assertThat(effect.sentence()).contains("ambiguous: 1", "not scored on their type: 1");
    }

    @Test
    void findingsFollowTheAnswers() {
        Findings run = Scripted.labelled(findings.detection().record(), "NVVVNNNVVNNN");
        log.give(run, "me", Scripted.sample(1), Choice.beat("N")).span(run, "me", Target.Kind.NOISE, "", 1900, 2300);
        ReviewedRecord reviewed = Log.reviewed(run, Reference.NONE, log.studyLog(), "me");
        assertThat(RecordSummary.of(reviewed).reviewed().events())
                .map(event -> event.kind().id() + " " + event.from())
                .containsExactly("v-couplet 750", "unreadable 1900");
    }

    @Test
    void kappaEqualsAWorkedExample() {
        // Both say yes 4 times and no 3 times, and they differ 3 times: observed 0.7, by chance 0.5 * 0.6 + 0.5 * 0.4.
        for (int beat = 0; beat < 10; beat++) {
            give("me", beat, beat < 5 ? Choice.beat("N") : Choice.ARTEFACT);
            give("other", beat, beat < 4 || beat > 7 ? Choice.beat("N") : Choice.ARTEFACT);
        }
        Agreement agreement = Agreement.between(log.studyLog(), "me", "other", List.of());
        assertThat(agreement.kappa()).isCloseTo(0.4, within(1e-12));
        assertThat(agreement.conflicts()).hasSize(3);
    }
}
