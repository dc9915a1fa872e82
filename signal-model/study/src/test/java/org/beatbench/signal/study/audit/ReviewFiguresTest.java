package org.beatbench.signal.study.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewFiguresTest {
    @TempDir
    Path folder;

    private final Log log = new Log();
    private Findings findings;

    /** The record lasts 12 seconds. Beats 1 and 8 are false alarms, 3 is missed, and 5 has the wrong class. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NNNANVNVNNN"), "NVNNNSNVSNN");
    }

    private void give(String reviewer, int beat, Choice choice) {
        log.give(findings, reviewer, Scripted.sample(beat), choice);
    }

    private ReviewedRecord audited() {
        return log.of(findings, "me");
    }

    private static Optional<Headline> headline(ReviewedRecord audited) {
        return Headline.of(List.of(audited));
    }

    @Test
    void theHeadlineEqualsAWorkedExample() {
        give("me", 1, Choice.beat("V"));
        give("me", 5, Choice.beat("S"));
        give("me", 10, Choice.AMBIGUOUS);
        Headline headline = headline(audited()).orElseThrow();
        assertThat(headline.rows())
                .map(Headline.Row::cells)
                .containsExactly(
                        List.of("V beats (2)", "50.0", "50.0", "100.0", "100.0"),
                        List.of("S beats (1 to 2)", "0.0", "0.0", "50.0", "50.0"));
        assertThat(headline.rates().get(0).cells()).containsExactly("False alarms (2 to 1)", "600.0 /h", "300.0 /h");
        assertThat(headline.leftOut()).contains("Corrected: 2.", "ambiguous: 1.");
    }

    @Test
    void aDeletedBeatIsAFalseBeatAndNoFalseAlarm() {
        give("me", 0, Choice.NO_BEAT);
        give("me", 7, Choice.NO_BEAT);
        assertThat(ReviewEffect.of(List.of(audited())).after().get(0).count(Outcome.FALSE_BEAT))
                .isEqualTo(2);
        assertThat(headline(audited()).orElseThrow().rates())
                .map(Headline.Rate::cells)
                .containsExactly(
                        List.of("False alarms (2)", "600.0 /h", "600.0 /h"),
                        List.of("False beats (0 to 2)", "0.0 /h", "600.0 /h"));
    }

    @Test
    void theHeadlineSaysWhatItsReferenceCannotJudge() {
        assertThat(headline(Log.reviewed(findings, Reference.NONE, StudyLog.NONE, "me")))
                .isEmpty();
        List<Annotation> marks = List.of(
                Annotation.of(250, BeatClass.N.type()),
                Annotation.of(400, AnnotationType.VF_START),
                Annotation.of(1100, AnnotationType.VF_END));
        Reference untyped = new Reference("qrs", new AnnotationSet(marks, List.of()), List.of(), List.of());
        assertThat(headline(Log.reviewed(
                                findings.detection().against(untyped, Threshold.CARD), untyped, StudyLog.NONE, "me"))
                        .orElseThrow()
                        .leftOut())
                .contains("calls every beat normal", "Not scored: 3 of 11 beats", "flutter");
    }

    @ParameterizedTest
    @CsvSource({
        "OPEN, 8",
        "DECIDED, 0 1 2 3 5",
        "REFERENCE, 3",
        "DETECTOR, 1 5",
        "AMBIGUOUS, 0",
        "ARTEFACT, 2",
        "CONFLICT, 5"
    })
    void aSearchByAnswerFindsJustThoseBeatsThoughTheyAreNoErrors(QueueFilter.ReviewState state, String beats) {
        give("me", 0, Choice.AMBIGUOUS);
        give("me", 1, Choice.beat("V"));
        give("ann", 1, Choice.beat("E"));
        give("ann", 2, Choice.ARTEFACT);
        give("me", 3, Choice.beat("S"));
        give("me", 5, Choice.beat("S"));
        give("ann", 5, Choice.beat("V"));
        assertThat(QueueFilter.ALL
                        .withState(state)
                        .items(audited())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .map(beat -> Integer.toString(beat.index()))
                .containsExactly(beats.split(" "));
    }

    @Test
    void aBlindRecordGivesAFilterNoLabelAndNoOtherReviewersTag() {
        log.tag(findings, "ann", 250, "odd").tag(findings, "me", 500, "odd").tag(findings, "me", 1000, "other");
        QueueFilter telling = new QueueFilter(
                Set.of(Outcome.FALSE_ALARM),
                "",
                "N",
                "odd",
                QueueFilter.ReviewState.ANY,
                0.5,
                1,
                QueueFilter.ANY_SIGNAL);
        assertThat(telling.items(audited())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .map(FoundBeat::index)
                .containsExactly(1);
        assertThat(telling.items(audited().blind())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .isEmpty();
        assertThat(new QueueFilter(Set.of(), "", "", "odd", QueueFilter.ReviewState.ANY, 0, 1, QueueFilter.ANY_SIGNAL)
                        .items(audited().blind())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .map(FoundBeat::index)
                .containsExactly(1);
    }

    @Test
    void theTallyCountsOnlyTheAnswersThatCountAndASplitSpanOnce() {
        assertThat(AnswerTally.rows(List.of(audited()))).isEmpty();
        give("ann", 1, Choice.beat("S"));
        give("me", 1, Choice.beat("V"));
        give("ann", 2, Choice.NO_BEAT);
        log.record("me", new ItemChanges(audited(), Instant.EPOCH, Origin.Given.GROUP).changes(Choice.beat("E"), 1000));
        log.tag(findings, "bob", 250, "odd")
                .span(findings, "ann", Target.Kind.RHYTHM, "(AFIB", 1300, 2900)
                .span(findings, "me", Target.Kind.NOISE, "", 1800, 1900);
        assertThat(AnswerTally.rows(List.of(audited())))
                .containsExactly(
                        List.of("Answer", "Singly", "By group", "By suggestion", "All"),
                        List.of("Beat: no beat", "1", "0", "0", "1"),
                        List.of("Beat: ventricular", "1", "1", "0", "2"),
                        List.of("Span: atrial fibrillation", "1", "0", "0", "1"),
                        List.of("Span: noise", "1", "0", "0", "1"),
                        List.of("All answers", "4", "1", "0", "5"));
        assertThat(AnswerTally.reviewers(List.of(audited()))).isEqualTo(Map.of("ann", 2L, "me", 3L));
    }

    /** Three beats of no type, as a beat finder gives them. */
    private static Detection found(EcgRecord record) {
        return new Detection(
                record,
                new ScriptedAf("NNN"),
                0,
                LeadBeats.of(record.signal(0), new long[] {250, 500, 750}),
                BeatSource.REFERENCE,
                "",
                BeatScores.fixed(Collections.nCopies(3, BeatClass.N)),
                List.of());
    }

    private String trainingLabels(EcgRecord record) {
        return ReviewedRecord.of(AnalysedRecord.of(found(record), Reference.of(record)), log.studyLog(), "me")
                .forTraining()
                .marks()
                .all()
                .stream()
                .map(Annotation::symbol)
                .collect(Collectors.joining());
    }

    @Test
    void trainingGetsTheAnswersAndNoLabelThatIsInDoubt() {
        Choice abnormal = new Choice.Plain(Answer.Kind.ABNORMAL, "Q");
        give("me", 0, Choice.AMBIGUOUS);
        give("me", 1, Choice.beat("V"));
        give("me", 2, abnormal);
        give("me", 3, abnormal);
        give("me", 4, Choice.NO_BEAT);
        give("me", 5, Choice.ARTEFACT);
        log.span(findings, "me", Target.Kind.AMBIGUOUS, "", 2200, 2600);
        assertThat(trainingLabels(findings.detection().record())).isEqualTo("?V?A?NV??N");
    }

    @Test
    void withoutAReferenceTrainingKnowsOnlyTheAnsweredBeats() throws IOException {
        give("me", 1, Choice.beat("V"));
        Files.move(folder.resolve("r.atr"), folder.resolve("r.qrs"));
        assertThat(trainingLabels(TestData.FILES.open(folder.resolve("r")))).isEqualTo("?V?????????");
        Files.delete(folder.resolve("r.qrs"));
        assertThat(trainingLabels(TestData.FILES.open(folder.resolve("r")))).isEqualTo("?V?");
    }

    @Test
    void kappaLetsAbnormalAgreeWithAnyAbnormalTypeAndSkipsAMereMove() {
        Choice abnormal = new Choice.Plain(Answer.Kind.ABNORMAL, "Q");
        give("me", 1, abnormal);
        give("ann", 1, Choice.beat("V"));
        give("me", 2, abnormal);
        give("ann", 2, Choice.beat("N"));
        log.record("me", List.of(log.itemChanges(findings, "me").move(1000, 1010)));
        give("ann", 3, Choice.beat("S"));
        give("me", 4, Choice.beat("N"));
        Agreement agreement = Agreement.between(log.studyLog(), "me", "ann", List.of());
        assertThat(List.of(agreement.common(), agreement.conflicts().size(), agreement.uncompared()))
                .containsExactly(2, 1, 1);
        // They agree on half of the beats, and would by chance on a quarter.
        assertThat(agreement.kappa()).isCloseTo(1.0 / 3, within(1e-12));
    }
}
