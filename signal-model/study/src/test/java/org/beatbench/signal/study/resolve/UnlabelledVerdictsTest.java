package org.beatbench.signal.study.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.VerdictForm;
import org.beatbench.signal.study.audit.Agreement;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.Recognition;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A version 1 study or a CSV file may say who was right without naming a label. */
class UnlabelledVerdictsTest {
    @TempDir
    Path folder;

    private Findings findings;
    private RecordIdentity record;

    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NANN"), "NVNN");
        record = RecordIdentity.of(findings.detection().record());
    }

    private static Entry verdict(Target target, String reviewer, Verdict verdict, String label, Origin known) {
        return new Entry(
                target,
                "r",
                reviewer,
                Instant.EPOCH,
                new VerdictForm(verdict, label, List.of(), null, null)
                        .decision(target.kind(), "", Instant.EPOCH, known));
    }

    private Entry verdict(long sample, String reviewer, Verdict verdict, String label, Origin known) {
        return verdict(Target.beat(record.key(), sample), reviewer, verdict, label, known);
    }

    private static StudyLog study(Entry... entries) {
        return StudyLog.NONE.after(new Draft(Step.Kind.CHANGE, "Import", "me", List.of(entries), List.of()));
    }

    private Answer meaning(Entry entry, Reference reference) {
        return Log.reviewed(findings, reference, study(entry), "me")
                .answers()
                .places()
                .get(0)
                .answer()
                .orElseThrow();
    }

    /** At 250 Hz, version 1 applied a verdict within 19 samples. */
    @ParameterizedTest
    @CsvSource({"500, BEAT, A", "519, BEAT, A", "520, NO_BEAT, ''", "620, NO_BEAT, ''"})
    void aVerdictForTheReferenceMeansItsBeatThereOrElseNoBeatAndDeletesNone(
            long sample, Answer.Kind kind, String label) {
        Entry entry = verdict(sample, "me", Verdict.REFERENCE, "", Origin.BY_HAND);
        assertThat(meaning(entry, Reference.of(findings.detection().record())))
                .extracting(Answer::kind, Answer::label)
                .containsExactly(kind, label);
        assertThat(Log.words(Log.reviewed(findings, study(entry), "me").marks()))
                .containsExactly("250N", "500A", "750N", "1000N");
    }

    @Test
    void theLabelsThatWereOnShowSettleAVerdictAndNothingElseDoes() {
        Origin shown = Origin.BY_HAND.withLabels("L", "S");
        assertThat(meaning(verdict(500, "me", Verdict.REFERENCE, "", shown), Reference.NONE)
                        .label())
                .isEqualTo("L");
        assertThat(meaning(verdict(500, "me", Verdict.DETECTOR, "", shown), Reference.NONE)
                        .label())
                .isEqualTo("S");
        assertThat(meaning(verdict(500, "me", Verdict.REFERENCE, "", Origin.BY_HAND), Reference.NONE)
                        .isSettled())
                .isFalse();
    }

    @Test
    void aVerdictThatNamesNoLabelChangesNothingStaysQueuedAndYieldsToAnyAnswer() {
        Entry open = verdict(750, "me", Verdict.DETECTOR, "", Origin.BY_HAND);
        ReviewedRecord audited = Log.reviewed(findings, study(open), "me");
        assertThat(Log.words(audited.marks())).containsExactly("250N", "500A", "750N", "1000N");
        assertThat(QueueFilter.ALL
                        .withState(QueueFilter.ReviewState.OPEN)
                        .items(audited)
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .map(FoundBeat::sample)
                .containsExactly(500L, 750L);
        assertThat(audited.itemAt(750).words().lines(name -> true))
                .singleElement()
                .asString()
                .contains("Needs an answer");
        assertThat(ReviewEffect.of(List.of(audited)).unsettled()).isEqualTo(1);
        ReviewedRecord answered =
                Log.reviewed(findings, study(open, verdict(750, "ann", null, "F", Origin.BY_HAND)), "me");
        assertThat(Log.words(answered.marks())).contains("750F");
        assertThat(answered.unsettled()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"(AFIB, RHYTHM, (N", "(N, UNSETTLED, ''"})
    void withoutReferenceRhythmsSidingAgainstAnEpisodeOfAfMeansSinusRhythm(
            String found, Answer.Kind kind, String label) {
        Entry entry = verdict(
                new Target(record.key(), Target.Kind.RHYTHM, 300, 900), "me", Verdict.REFERENCE, found, Origin.BY_HAND);
        assertThat(Log.reviewed(findings, study(entry), "me").answers().spans())
                .map(Span::answer)
                .extracting(Answer::kind, Answer::label)
                .containsExactly(tuple(kind, label));
    }

    @Test
    void withReferenceRhythmsItPutsThemInThePlaceOfTheDetectors() {
        Findings af = new ScriptedAf("NFFFFN").on(folder, Annotation.rhythm(1, "(SBR"), Annotation.rhythm(600, "(AFL"));
        Target target = new Target(RecordIdentity.of(af.detection().record()).key(), Target.Kind.RHYTHM, 400, 900);
        Reference known = Reference.of(af.detection().record());
        Reference rhythmsAlone = new Reference(
                "", new AnnotationSet(Rhythm.marks(known.rhythms()), List.of()), known.rhythms(), List.of());
        ReviewedRecord review = Log.reviewed(
                af.detection().against(rhythmsAlone, Threshold.CARD),
                rhythmsAlone,
                study(verdict(target, "me", Verdict.REFERENCE, "(AFIB", Origin.BY_HAND)),
                "me");
        List<Rhythm> rhythms = Rhythm.of(review.marks(), 1750);
        assertThat(Stream.of(399, 400, 600, 900)
                        .map(sample -> Rhythm.at(rhythms, sample).orElseThrow().text()))
                .containsExactly("(AFIB", "(SBR", "(AFL", "(AFIB");
    }

    @Test
    void kappaReadsSuchAVerdictFromTheRecordOrTheOtherAnswerAndOtherwiseWarns() {
        Entry unlabelled = verdict(500, "me", Verdict.REFERENCE, "", Origin.BY_HAND);
        StudyLog blind = study(unlabelled, verdict(500, "ann", null, "S", Origin.BY_HAND));
        Agreement absent = Agreement.between(blind, "me", "ann", List.of());
        assertThat(absent.unread()).isEqualTo(1);
        assertThat(absent.caveat("open it")).contains("not at hand", "open it");
        StudyLog knowing = study(unlabelled, verdict(500, "ann", null, "S", Origin.BY_HAND.withLabels("A", "V")));
        assertThat(List.of(
                        Agreement.between(
                                blind,
                                "me",
                                "ann",
                                List.of(BeatRow.of(
                                        record,
                                        Reference.of(findings.detection().record())))),
                        Agreement.between(knowing, "me", "ann", List.of())))
                .extracting(Agreement::common, Agreement::unread, Agreement::conflicts)
                .containsOnly(tuple(1, 0, List.of()));
    }

    @ParameterizedTest
    @CsvSource({"250 500 620, true", "250 620, false", "260 510, false"})
    void aKeyThatWentByTheNameIsClaimedOnlyIfMostOfItsBeatsAreThisRecords(String samples, boolean claimed) {
        RecordIdentity named = RecordIdentity.parse(record.key(), "r", 250, record.printsText() + " former:old");
        StudyLog old = study(Arrays.stream(samples.split(" "))
                .map(sample -> verdict(
                        Target.beat("old", Long.parseLong(sample)), "me", Verdict.AMBIGUOUS, "", Origin.BY_HAND))
                .toArray(Entry[]::new));
        assertThat(Recognition.of(old, named, Reference.of(findings.detection().record())))
                .map(RecordIdentity::key)
                .isEqualTo(claimed ? List.of("old") : List.of());
    }
}
