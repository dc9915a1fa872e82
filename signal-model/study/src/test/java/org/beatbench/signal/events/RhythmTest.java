package org.beatbench.signal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RhythmTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "NVNVNVNN, v-bigeminy 1+5",
        "NVNVNN, ''",
        "VNNVNNVNNV, v-trigeminy 0+10",
        "NSSNVVVN, s-couplet 1+2;v-run 4+3",
        "NSVNSVNSV, ''",
        "NVFVNVN, ''"
    })
    void patternsFollowTheirDefinitions(String labels, String expected) {
        assertThat(
                        Log.events(Scripted.labelled(Scripted.record(folder, "r", "N".repeat(labels.length())), labels))
                                .stream()
                                .map(event -> event.kind().id() + " " + (event.from() / Scripted.RATE - 1) + "+"
                                        + event.beats())
                                .collect(Collectors.joining(";")))
                .isEqualTo(expected);
    }

    @Test
    void theBigeminiesOfARecordsOwnLabelsAreThoseThatItsAnnotatorsMarked() {
        EcgRecord record = TestData.record("mitdb/119");
        Reference reference = Reference.of(record);
        List<RhythmEvent> found = Summary.of(Labelling.of(record, reference)).events(EventKind.V_BIGEMINY);
        List<Rhythm> marked = reference.rhythms().stream()
                .filter(rhythm -> rhythm.text().equals("(B"))
                .toList();
        assertThat(found)
                .hasSameSizeAs(marked)
                .allMatch(event ->
                        marked.stream().anyMatch(rhythm -> rhythm.from() < event.to() && event.from() < rhythm.to()));
    }

    /**
     * The reference has AF in beats 10 to 19. The detector begins it two beats late, and makes up another in beats 30
     * to 35.
     */
    private ReviewedRecord audited(StudyLog studyLog) {
        EcgRecord record = Scripted.record(folder, "r", "N".repeat(40));
        Reference reference = new Reference(
                "atr",
                Reference.of(record).marks(),
                List.of(
                        new Rhythm(0, Scripted.sample(9), Rhythm.SINUS),
                        new Rhythm(Scripted.sample(9), Scripted.sample(19), Rhythm.AF),
                        new Rhythm(Scripted.sample(19), record.length(), Rhythm.SINUS)),
                List.of());
        ScriptedAf detector = new ScriptedAf("N".repeat(12) + "F".repeat(8) + "N".repeat(10) + "F".repeat(6) + "NNNN");
        LeadBeats beats = LeadBeats.of(record.signal(0), reference.marks().beatSamples());
        Findings findings = new Detection(
                        record,
                        detector,
                        0,
                        beats,
                        BeatSource.REFERENCE,
                        "",
                        detector.score(beats, null, Progress.NONE),
                        List.of())
                .against(reference, Threshold.CARD);
        return Log.reviewed(findings, reference, studyLog, "a");
    }

    @Test
    void aFalseEpisodeIsOneQueueItemAndAnEdgeIsNone() {
        ReviewedRecord audited = audited(StudyLog.NONE);
        assertThat(QueueFilter.ALL
                        .items(audited)
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .extracting(FoundBeat::index)
                .containsExactly(30);
        assertThat(Rhythm.of(audited.findings().detection().annotations(0.5f), Scripted.sample(40)).stream()
                        .filter(Rhythm::isAtrialFibrillation))
                .containsExactly(
                        new Rhythm(Scripted.sample(11), Scripted.sample(19), Rhythm.AF),
                        new Rhythm(Scripted.sample(29), Scripted.sample(35), Rhythm.AF));
    }

    static Stream<Arguments> answersOnAFalseEpisode() {
        return Stream.of(
                Arguments.of(Choice.Side.DETECTOR, 0, 0, 2, "AF"), Arguments.of(Choice.beat("F"), 0, 0, 2, "AF"),
                Arguments.of(Choice.Side.REFERENCE, 6, 0, 1, "Sinus"), Arguments.of(Choice.beat("N"), 6, 0, 1, "Sinus"),
                Arguments.of(Choice.ARTEFACT, 6, 0, 1, "Noise"), Arguments.of(Choice.AMBIGUOUS, 0, 6, 1, "?"));
    }

    @ParameterizedTest
    @MethodSource("answersOnAFalseEpisode")
    void anAnswerHoldsForItsWholeStretchAndLeavesTheBeatsAlone(
            Choice choice, int falseBeats, int leftOut, int episodes, String sign) {
        List<Change> changes = new ItemChanges(audited(StudyLog.NONE), Instant.EPOCH, Origin.Given.SINGLY)
                .changes(choice, Scripted.sample(33));
        ReviewedRecord after = audited(new Log().record("a", changes).studyLog());
        ReviewEffect effect = ReviewEffect.of(List.of(after));
        assertThat(effect.after().get(0).count(Outcome.FALSE_ALARM)).isEqualTo(falseBeats);
        assertThat(effect.leftOut()).isEqualTo(leftOut);
        assertThat(effect.after().get(0).comparison().rhythms().stream().filter(Rhythm::isAtrialFibrillation))
                .hasSize(episodes);
        assertThat(after.item(30).isAnswered()).isTrue();
        assertThat(after.item(30).said())
                .map(said -> AnswerWords.sign(said.answer(), true))
                .hasValue(sign);
        assertThat(after.item(29).said()).isEmpty();
        assertThat(after.answers().places()).isEmpty();
    }
}
