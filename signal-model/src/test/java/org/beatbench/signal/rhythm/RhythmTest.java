package org.beatbench.signal.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.alerts.AlertClaim;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.audit.QueueFilter;
import org.beatbench.signal.audit.Refined;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Study;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.scoring.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RhythmTest {
    @TempDir
    Path folder;

    /** Calls AF the beats whose letter is Q. */
    private record ScriptedAf(String labels) implements RhythmClassifier {
        @Override
        public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
            return BeatScores.fixed(labels.chars()
                    .mapToObj(letter -> BeatClass.valueOf(Character.toString(letter)))
                    .toList());
        }

        @Override
        public ModelFacts model() {
            return AlertClaim.INSTANCE.model();
        }

        @Override
        public String id() {
            return "scripted";
        }

        @Override
        public String title() {
            return id();
        }

        @Override
        public List<Figures.Metric> metrics(List<Findings> records) {
            return List.of();
        }

        @Override
        public List<Figures> evaluate(List<Findings> records) {
            return List.of();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NVNVNVNN, V bigeminy 1+5",
        "NVNVNN, ''",
        "VNNVNNVNNV, V trigeminy 0+10",
        "NSSNVVVN, S couplet 1+2;V run 4+3",
        "NSVNSVNSV, ''",
        "NV?VNVN, ''"
    })
    void patternsFollowTheirDefinitions(String labels, String expected) {
        assertThat(RhythmEvents.patterns(LongStream.range(0, labels.length()).toArray(), labels).stream()
                        .map(event -> event.label() + " " + event.kind() + " " + event.first() + "+" + event.beats())
                        .collect(Collectors.joining(";")))
                .isEqualTo(expected);
    }

    @Test
    void theBigeminiesOfARecordsOwnLabelsAreThoseThatItsAnnotatorsMarked() {
        EcgRecord record = TestData.record("mitdb/119");
        Reference reference = Reference.of(record);
        List<RhythmEvent> found = RhythmEvents.patterns(
                        reference.marks().beatSamples(),
                        reference.marks().beats().stream()
                                .map(Annotation::symbol)
                                .collect(Collectors.joining()))
                .stream()
                .filter(event -> event.kind().equals("bigeminy"))
                .toList();
        List<Rhythm> marked = reference.rhythms().stream()
                .filter(rhythm -> rhythm.text().equals("(B"))
                .toList();
        assertThat(found)
                .hasSameSizeAs(marked)
                .allMatch(event ->
                        marked.stream().anyMatch(rhythm -> rhythm.from() < event.to() && event.from() < rhythm.to()));
    }

    /** The reference has AF in beats 10 to 19. The detector begins it two beats late, and makes up another in beats 30 to 35. */
    private Audited audited(List<Change> changes) {
        EcgRecord record = Scripted.record(folder, "r", "N".repeat(40));
        Reference reference = new Reference(
                "atr",
                Reference.of(record).marks(),
                List.of(
                        new Rhythm(0, Scripted.sample(9), Rhythm.SINUS),
                        new Rhythm(Scripted.sample(9), Scripted.sample(19), Rhythm.AF),
                        new Rhythm(Scripted.sample(19), record.length(), Rhythm.SINUS)),
                List.of());
        ScriptedAf detector = new ScriptedAf("N".repeat(12) + "Q".repeat(8) + "N".repeat(10) + "Q".repeat(6) + "NNNN");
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
        Study study = new Study(folder.resolve("study.sqlite"), Clock.systemUTC());
        return Audited.of(
                findings, reference, changes.isEmpty() ? study.read() : study.record("", "a", changes), "a", "key");
    }

    @Test
    void aFalseEpisodeIsOneQueueItemAndAnEdgeIsNone() {
        Audited audited = audited(List.of());
        assertThat(QueueFilter.ALL.select(audited)).extracting(FoundBeat::index).containsExactly(30);
        assertThat(Rhythm.of(audited.findings().detection().annotations(0.5f), Scripted.sample(40)).stream()
                        .filter(Rhythm::isAtrialFibrillation))
                .containsExactly(
                        new Rhythm(Scripted.sample(11), Scripted.sample(19), Rhythm.AF),
                        new Rhythm(Scripted.sample(29), Scripted.sample(35), Rhythm.AF));
    }

    @ParameterizedTest
    @CsvSource({"DETECTOR, 0, 0, 2", "REFERENCE, 6, 0, 1", "AMBIGUOUS, 0, 6, 1"})
    void aVerdictHoldsForItsWholeStretchAndLeavesTheBeatsAlone(
            Verdict verdict, int falseBeats, int leftOut, int episodes) {
        Findings findings = audited(List.of()).findings();
        Audited after = audited(
                List.of(Stretch.around(findings, findings.beats().get(33)).verdict(verdict, "key")));
        Refined refined = Refined.of(List.of(after));
        assertThat(refined.after().get(0).count(Outcome.FALSE_ALARM)).isEqualTo(falseBeats);
        assertThat(refined.leftOut()).isEqualTo(leftOut);
        assertThat(refined.after().get(0).comparison().rhythms().stream().filter(Rhythm::isAtrialFibrillation))
                .hasSize(episodes);
        assertThat(after.reviews().decision(Scripted.sample(30)).verdict()).isEqualTo(verdict);
        assertThat(after.reviews().decision(Scripted.sample(29)).verdict()).isNull();
        assertThat(after.reviews().beats()).isEmpty();
    }
}
