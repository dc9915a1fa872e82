package org.beatbench.signal.study.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeatKeysTest {
    private static final Choice ABNORMAL = new Choice.Plain(Answer.Kind.ABNORMAL, "Q");

    @TempDir
    Path folder;

    private final Log log = new Log();
    private Findings findings;

    /** The beats lie at 250, 500 and so on. That at 500 is a false alarm, and that at 750 is missed. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NNANVN"), "NVNNVN");
    }

    private ReviewedRecord audited() {
        return log.of(findings, "me");
    }

    private List<String> marks() {
        return Log.words(audited().marks());
    }

    private void move(long sample, long to) {
        log.record("me", List.of(log.itemChanges(findings, "me").move(sample, to)));
    }

    @Test
    void abnormalKeepsAnAbnormalTypeAndIsRightForAnyAbnormalLabel() {
        log.give(findings, "me", 500, ABNORMAL)
                .give(findings, "me", 750, ABNORMAL)
                .give(findings, "me", 1000, ABNORMAL);
        assertThat(marks()).containsExactly("250N", "500Q", "750A", "1000Q", "1250V", "1500N");
        Findings after = ReviewEffect.of(List.of(audited())).after().get(0);
        assertThat(after.beats().subList(1, 4))
                .map(after::outcome)
                .containsExactly(Outcome.TRUE_ALARM, Outcome.MISSED, Outcome.MISSED);
    }

    @Test
    void anArtefactKeepsAReferenceBeatAndIsOtherwiseAMarkAndNoBeat() {
        log.give(findings, "me", 500, Choice.ARTEFACT).give(findings, "me", 620, Choice.ARTEFACT);
        assertThat(marks()).containsSequence("500Nartefact", "620|artefact", "750A");
        assertThat(Log.words(Log.reviewed(findings, Reference.NONE, log.studyLog(), "me")
                        .marks()))
                .containsSequence("250N", "500|artefact", "620|artefact", "750N");
    }

    @Test
    void aShortcutWithNothingToStandForSaysWhy() {
        ItemChanges unannotated = new ItemChanges(
                Log.reviewed(findings, Reference.NONE, StudyLog.NONE, "me"), Instant.EPOCH, Origin.Given.SINGLY);
        assertThatThrownBy(() -> unannotated.changes(Choice.Side.REFERENCE, 500))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no reference");
        EcgRecord record = findings.detection().record();
        Findings pending = Detection.none(record).against(Reference.of(record), Threshold.CARD);
        assertThatThrownBy(() -> log.give(pending, "me", 500, Choice.Side.DETECTOR))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no label");
    }

    @Test
    void theSameKeyTwiceGivesTheSameAnswerAndTakingItBackLeavesTheRemarks() {
        log.give(findings, "me", 500, Choice.Side.DETECTOR)
                .tag(findings, "me", 500, "wide")
                .give(findings, "me", 500, Choice.Side.DETECTOR);
        assertThat(marks()).contains("500V");
        log.record("me", log.itemChanges(findings, "me").takeBack(500));
        assertThat(marks()).contains("500N");
        assertThat(new RemarkChanges(audited().itemAt(500)).standing().tags()).containsExactly("wide");
    }

    @Test
    void takingBackShowsTheLatestAnswerOfAnyoneElse() {
        log.give(findings, "ann", 500, Choice.beat("S"))
                .give(findings, "me", 500, Choice.beat("V"))
                .give(findings, "bob", 500, Choice.beat("F"));
        assertThat(marks()).contains("500V");
        log.record("me", log.itemChanges(findings, "me").takeBack(500));
        assertThat(marks()).contains("500F");
        assertThat(log.itemChanges(findings, "me").takeBack(500)).isEmpty();
    }

    @Test
    void remarksDisplaceNoAnswerAndEachReviewerKeepsTheirOwn() {
        log.give(findings, "me", 500, Choice.beat("V"))
                .tag(findings, "me", 500, "wide, early")
                .tag(findings, "ann", 500, "wide");
        log.record("me", new RemarkChanges(audited().itemAt(500)).setNote("first"));
        log.record("me", new RemarkChanges(audited().itemAt(500)).setNote("second"));
        log.record("me", new RemarkChanges(audited().itemAt(500)).removeTag("wide"));
        assertThat(new RemarkChanges(audited().itemAt(500)).standing())
                .isEqualTo(new Decision(null, List.of("early"), "second"));
        assertThat(audited().itemAt(500).place().orElseThrow().tags()).containsExactly("early", "wide");
        assertThat(marks()).contains("500V");
        assertThat(audited().itemAt(500).words().lines(name -> true))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("me: V").contains("#early", "second"),
                        line -> assertThat(line).isEqualTo("ann: #wide"));
        assertThat(audited().itemAt(500).words().lines("ann"::equals)).containsExactly("ann: #wide");
    }

    @Test
    void aMoveAndATypeKeepEachOtherInEitherOrder() {
        move(500, 510);
        assertThat(audited().item(1).isAnswered()).isFalse();
        log.give(findings, "me", 500, Choice.beat("V")).give(findings, "me", 750, Choice.beat("F"));
        move(750, 740);
        assertThat(marks()).containsExactly("250N", "510V", "740F", "1000N", "1250V", "1500N");
    }

    @Test
    void movingABeatBackLeavesOnlyWhatElseWasSaid() {
        move(500, 510);
        move(500, 500);
        assertThat(log.studyLog().all()).isEmpty();
        log.give(findings, "me", 500, Choice.beat("V"));
        move(500, 510);
        move(500, 500);
        assertThat(marks()).contains("500V");
    }

    @Test
    void aChangeOfRhythmCanBeCalledAmbiguousButNeverABeat() {
        Findings marked = new ScriptedAf("NNNN").on(folder, Annotation.rhythm(480, "(AFIB"));
        Findings beats = Scripted.labelled(marked.detection().record(), "NNNN");
        assertThatThrownBy(() -> log.give(beats, "me", 480, Choice.beat("V")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no beat");
        log.give(beats, "me", 480, Choice.AMBIGUOUS);
        assertThat(Log.words(log.of(beats, "me").marks())).contains("480+(AFIB", "480\"ambiguous", "500N");
    }

    @ParameterizedTest
    @CsvSource({
        "500, N, REFERENCE",
        "500, V, DETECTOR",
        "500, F, ",
        "750, S, REFERENCE",
        "750, L, DETECTOR",
        "1250, V, REFERENCE"
    })
    void theVerdictForCsvSaysWhoseClassTheAnswerHas(long sample, String symbol, Verdict verdict) {
        assertThat(log.itemChanges(findings, "me")
                        .answer(Choice.beat(symbol), sample)
                        .origin()
                        .verdict())
                .isEqualTo(verdict);
    }
}
