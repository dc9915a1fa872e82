package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.app.review.editing.BeatEditing;
import org.beatbench.app.ui.background.Job;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.record.file.ContentKey;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Audits in which a verdict could be taken for something that the reviewer did not say. */
class AuditPitfallsTest {
    @TempDir
    Path folder;

    private Path copy(Path record, String... endings) throws IOException {
        return Synthetic.copy(record, folder.resolve("records"), endings);
    }

    private static long firstPvc() {
        return Synthetic.samplesOf(Synthetic.ectopy(), "V").get(0);
    }

    private Desk open(Path record, String detector) {
        return new Desk(folder, 1).open(record, detector);
    }

    private static List<Annotation> beats(List<Annotation> marks) {
        return marks.stream().filter(mark -> mark.type().isBeat()).toList();
    }

    private static void assertNoneIsDoubled(List<Annotation> marks) {
        List<Annotation> beats = beats(marks);
        assertThat(IntStream.range(1, beats.size())
                        .filter(i -> beats.get(i).sample() - beats.get(i - 1).sample() <= 54))
                .isEmpty();
    }

    /** Answers for the detector's beats that are PVCs by the reference, and returns how many. */
    private static int answerPvcs(Desk desk, Path source, Choice choice) {
        Reference truth = Reference.of(TestData.FILES.open(source));
        long[] pvcs = Arrays.stream(desk.audited().findings().detection().samples())
                .filter(sample -> truth.beatNear(sample, 54)
                        .filter(mark -> mark.symbol().equals("V"))
                        .isPresent())
                .toArray();
        desk.shared.listedBeats().list("PVCs", pvcs);
        desk.listed.propose("All", choice);
        desk.listed.confirm();
        assertThat(desk.settle().audited().answers().places()).hasSize(pvcs.length);
        return pvcs.length;
    }

    @Test
    void answersUnderOneBeatFinderDoubleNoBeatOfAnother() throws IOException {
        Path source = Synthetic.ectopy();
        assertThat(exportedUnderAnotherFinder(
                        source, Synthetic.samplesOf(source, "V").size()))
                .hasSameSizeAs(Synthetic.beats(source));
    }

    @Test
    void answersHoldOnAnotherLead() throws IOException {
        assertAnswersHoldOnAnotherLead(Synthetic.ectopy());
    }

    /**
     * Finders and leads place a synthetic PVC within two samples of each other, and a real one may lie further apart.
     */
    @Test
    @Tag(Tier.DATABASE)
    void bothHoldForRealPvcs() throws IOException {
        assertThat(exportedUnderAnotherFinder(TestData.path("mitdb/208.hea"), 901))
                .hasSizeBetween(2900, 2970);
        assertAnswersHoldOnAnotherLead(TestData.path("mitdb/233.hea"));
    }

    private List<Annotation> exportedUnderAnotherFinder(Path source, int leastPvcs) throws IOException {
        Path record = copy(source, "hea", "dat");
        assertThat(answerPvcs(open(record, "pan-tompkins"), source, Choice.Side.DETECTOR))
                .isGreaterThanOrEqualTo(leastPvcs);
        Run.of(folder, "review", "export", "--format", "wfdb", "--records", record, "--out", folder.resolve("records"))
                .done();
        List<Annotation> marks = TestData.FILES.open(record).annotations("rev").all();
        assertNoneIsDoubled(marks);
        return beats(marks);
    }

    private void assertAnswersHoldOnAnotherLead(Path source) throws IOException {
        Desk desk = open(copy(source, "hea", "dat"), "qrs");
        int answered = answerPvcs(desk, source, Choice.beat("V"));
        desk.shared.choices().leadProperty().set(OptionalInt.of(1));
        List<Annotation> marks = desk.settle().exported();
        assertNoneIsDoubled(marks);
        assertThat(marks).filteredOn(mark -> mark.symbol().equals("V")).hasSize(answered);
    }

    @Test
    @Tag(Tier.WINDOW)
    void withoutAReferenceAnArtefactIsNoBeatAndRStandsForNothing() throws IOException {
        Desk desk = open(copy(Synthetic.ectopy(), "hea", "dat"), "holter");
        long flagged = desk.queue.items().get(0).sample();
        assertThat(desk.give(flagged, Choice.Side.REFERENCE).remark()).contains("no reference");
        assertThat(desk.decisions()).isEmpty();
        assertThat(desk.give(flagged, Choice.ARTEFACT).exported())
                .filteredOn(mark -> Math.abs(mark.sample() - flagged) < 54)
                .map(Annotation::symbol)
                .containsExactly("|");
    }

    @Test
    void whileADetectorRunsDStandsForNothingAndATypeIsKept() {
        Desk desk = open(Synthetic.ectopy(), "qrs");
        desk.shared.choices().detectorProperty().set(desk.shared.choices().detector("matched-filter"));
        assertThat(desk.give(firstPvc(), Choice.Side.DETECTOR).remark()).contains("still running");
        assertThat(desk.give(firstPvc(), Choice.beat("F")).decisions())
                .map(row -> row.cell("label"))
                .containsExactly("F");
    }

    @Test
    void abnormalCountsUnderADetectorOfClasses() {
        Desk desk = open(Synthetic.ectopy(), "ae-dense");
        List<FoundBeat> alarms = desk.queue.items().stream()
                .filter(beat -> beat.outcome() == Outcome.FALSE_ALARM
                        && Float.isFinite(beat.findings().score(beat.beat())))
                .limit(20)
                .toList();
        alarms.forEach(beat -> desk.give(beat.sample(), Choice.Side.DETECTOR));
        ReviewedRecord holter = desk.choose("holter").audited();
        ReviewEffect effect = ReviewEffect.of(List.of(holter));
        Findings after = effect.after().get(0);
        assertThat(Findings.confusion(effect.after()).total())
                .isEqualTo(Findings.confusion(effect.before()).total());
        assertThat(alarms).hasSize(20).allSatisfy(alarm -> {
            ComparedBeat beat = after.beats().get(after.comparison().firstFrom(alarm.sample()));
            assertThat(after.outcome(beat)).isEqualTo(after.flagged(beat) ? Outcome.TRUE_ALARM : Outcome.MISSED);
        });
    }

    @Test
    void sidingWithOneDetectorIsNotSidingWithAnother() {
        // The matched filter calls this PAC normal.
        long pac = Synthetic.samplesOf(Synthetic.ectopy(), "A").get(0);
        Desk desk = open(Synthetic.ectopy(), "matched-filter").give(pac, Choice.Side.DETECTOR);
        assertThat(desk.audited().itemAt(pac).isDetectorRight()).isTrue();
        ReviewedRecord holter = desk.choose("holter").audited();
        assertThat(holter.itemAt(pac).detectorLabel()).isEqualTo("S");
        assertThat(QueueFilter.ALL
                        .withState(QueueFilter.ReviewState.DETECTOR)
                        .items(holter)
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .isEmpty();
    }

    @Test
    void aShortAnswerInsideALongOneLeavesTheRest() {
        // The rhythm grows irregular and calms down again, so a lower threshold gives a longer false alarm.
        Heart heart = new Heart(250, 1200);
        Random random = new Random(1);
        for (double at = 0.5; at < 1199; at += 0.7 + 0.5 * (1 - Math.abs(at / 600 - 1)) * (random.nextDouble() - 0.5)) {
            heart.sinus(at, at + 0.1, 1);
        }
        Desk desk = open(Synthetic.annotated(folder, heart, Annotation.rhythm(0, Rhythm.SINUS)), "af-25");
        desk.shared.choices().setThreshold(new Threshold.Fixed(0.01f));
        FoundBeat longest = desk.settle().queue.items().stream()
                .max(Comparator.comparingDouble(
                        beat -> Stretch.around(beat.findings(), beat.beat()).seconds()))
                .orElseThrow();
        Span whole = desk.give(longest.sample(), Choice.beat("F"))
                .audited()
                .answers()
                .spans()
                .get(0);
        desk.shared.choices().setThreshold(Threshold.CARD);
        FoundBeat inside = desk.settle().queue.items().stream()
                .filter(beat -> beat.sample() > whole.from() + 3600)
                .findFirst()
                .orElseThrow();
        Stretch part = Stretch.around(inside.findings(), inside.beat());
        assertThat(part.to()).isLessThan(whole.to());
        assertThat(desk.give(inside.sample(), Choice.beat("N"))
                        .audited()
                        .answers()
                        .spans())
                .map(span -> span.from() + span.answer().label() + span.to())
                .containsExactly(
                        whole.from() + "(AFIB" + part.from(),
                        part.from() + "(N" + part.to(),
                        part.to() + "(AFIB" + whole.to());
    }

    @Test
    @Tag(Tier.WINDOW)
    void acceptingAllKeepsToTheFilterAndOverturnsNothing() {
        Desk desk = open(Synthetic.mislabelled(), "holter");
        desk.queue
                .filterProperty()
                .set(new QueueFilter(
                        Set.of(Outcome.FALSE_ALARM, Outcome.FALSE_BEAT),
                        "",
                        "",
                        "",
                        QueueFilter.ReviewState.ANY,
                        0,
                        1,
                        QueueFilter.ANY_SIGNAL));
        desk.queue.step(1);
        IntStream.range(0, 10).forEach(key -> desk.answers.give(Choice.Side.REFERENCE));
        List<Long> queued =
                desk.settle().queue.items().stream().map(FoundBeat::sample).toList();
        desk.listed.listSuggested();
        desk.listed.proposeSuggestions();
        assertThat(desk.decisions())
                .as("nothing is stored before it is confirmed")
                .hasSize(10);
        desk.listed.confirm();
        assertThat(desk.decisions())
                .hasSizeGreaterThan(10)
                .allMatch(row -> queued.contains(Long.valueOf(row.cell("sample"))));
        assertThat(beats(desk.exported()))
                .isEqualTo(desk.audited().reference().marks().beats());
    }

    @Test
    void answersOutlastTheArrivalOfTheSignalAndAConversion() throws IOException {
        Path header = copy(Synthetic.ectopy(), "hea", "atr");
        open(header, "qrs").give(firstPvc(), Choice.beat("F")).settle();
        copy(Synthetic.ectopy(), "dat");
        Run.of(folder, "convert", header, folder.resolve("other.edf")).done();
        for (Path record : List.of(header, folder.resolve("other.edf"))) {
            assertThat(open(record, "qrs").audited().answers().places())
                    .map(Place::sample)
                    .containsExactly(firstPvc());
        }
    }

    @Test
    void decisionsOfVersionOneFollowTheirRecordOnceItWasOpened() throws IOException {
        Path list = Files.writeString(folder.resolve("a.rr"), "800\n810\n790\n");
        String formerKey = ContentKey.of(TestData.FILES.open(list));
        Path csv = Files.writeString(
                folder.resolve("in.csv"), "record,sample,verdict,record_key\na,800,ambiguous," + formerKey);
        Run.of(folder, "review", "import", csv, "--records", list).done();
        open(list, "qrs");
        assertThat(open(Files.move(list, folder.resolve("b.rr")), "qrs")
                        .audited()
                        .answers()
                        .places())
                .map(Place::sample)
                .containsExactly(800L);
    }

    @Test
    @Tag(Tier.WINDOW)
    void onAllListedRecordsJStaysInTheOpenOneAndSuggestionsCanBeAccepted() throws IOException {
        Path first = copy(Synthetic.ectopy(), "hea", "dat", "atr");
        Path second = copy(Synthetic.mislabelled(), "hea", "dat", "atr");
        Desk desk = open(second, "holter");
        desk.shared.scope().wholeListProperty().set(true);
        desk.settle().queue.step(1);
        IntStream.range(0, 10).forEach(key -> desk.answers.give(Choice.Side.REFERENCE));
        desk.settle().listed.listSuggested();
        desk.listed.proposeSuggestions();
        assertThat(desk.settle().listed.proposalProperty().get().orElseThrow().items())
                .isNotEmpty();
        desk.listed.cancel();
        desk.shared.session().show(first, opened -> {});
        desk.queue.step(1);
        assertThat(desk.settle().shared.selection().indexIn(desk.queue.items())).isZero();
        assertThat(desk.audited().record().path()).isEqualTo(first);
    }

    @Test
    void aMoveLeavesTheLabelToBeAnsweredAndBlindModeHidesOthersTags() {
        Desk desk = open(Synthetic.ectopy(), "holter");
        ComparedBeat beat = desk.queue.items().stream()
                .filter(item -> item.beat().detected())
                .findFirst()
                .orElseThrow()
                .beat();
        desk.shared.selection().select(beat.sample());
        new BeatEditing(
                        desk.shared.choices(),
                        desk.shared.selection(),
                        desk.shared.background(),
                        desk.shared.notices(),
                        desk.shared.snapshots(),
                        desk.review)
                .nudge(1);
        desk.review.addTag(desk.review.selected().orElseThrow(), "wide");
        assertThat(desk.audited().itemAt(beat.sample()).place().orElseThrow().position())
                .isEqualTo(beat.sample() + 1);
        assertThat(desk.audited().itemAt(beat.sample()).isAnswered()).isFalse();
        desk.openStudy.reviewerProperty().set("second");
        assertThat(desk.shared.snapshots().tags().getValue()).containsExactly("wide");
        desk.shared.blindMode().onProperty().set(true);
        assertThat(desk.shared.snapshots().tags().getValue()).isEmpty();
    }

    @Test
    void aStretchOutsideTheQueueIsShownBeforeItIsAnswered() {
        Desk desk = open(Synthetic.ectopy(), "af");
        desk.shared.choices().setThreshold(new Threshold.Fixed(1));
        desk.settle().give(desk.audited().findings().beats().get(9).sample(), Choice.beat("N"));
        assertThat(desk.decisions()).isEmpty();
        long others = desk.audited().reference().rhythms().stream()
                .filter(rhythm -> !rhythm.isSinus())
                .count();
        assertThat(desk.listed.proposalProperty().get().orElseThrow().effects()).contains("overturn " + others + " ");
        desk.listed.confirm();
        assertThat(desk.decisions()).hasSize(1);
    }

    @Test
    void withTheMostUsefulFirstKGoesBackThroughTheAnswers() {
        Desk desk = open(Synthetic.ectopy(), "matched-filter");
        desk.queue.suggestions().rankingProperty().set(true);
        desk.queue.step(1);
        Deque<Long> answered = new ArrayDeque<>();
        for (int key = 0; key < 6; key++) {
            answered.push(desk.settle().shared.selection().sample().orElseThrow());
            desk.answers.give(Choice.beat("N"));
        }
        assertThat(List.copyOf(answered))
                .isNotEqualTo(
                        answered.stream().sorted(Comparator.reverseOrder()).toList());
        for (long sample : answered) {
            desk.queue.step(-1);
            assertThat(desk.settle().shared.selection().sample()).hasValue(sample);
        }
    }

    @Test
    void aPacedAnswerIsSuggestedAsPaced() throws IOException {
        Desk desk = open(copy(Synthetic.ectopy(), "hea", "dat"), "holter");
        desk.give(desk.queue.items().get(0).sample(), Choice.beat("/"))
                .settle()
                .listed
                .listSuggested();
        desk.answers.acceptSuggestion();
        assertThat(desk.decisions())
                .map(row -> row.cell("label") + row.cell("given"))
                .containsExactlyInAnyOrder("/singly", "/suggestion");
    }

    @Test
    void anExportSparesAReferenceThatBeatbenchItselfWroteAndKeepsItsCaveatBesideACopy() throws IOException {
        Path record = folder.resolve("copy.hea");
        Run.of(folder, "convert", Scripted.record(folder, "r", "NNNVNNNN").path(), record)
                .done();
        byte[] reference = Files.readAllBytes(folder.resolve("copy.atr"));
        Desk desk = new Desk(folder, 1).open(record, "qrs");

        desk.exchange.exportCorrected(folder.resolve("copy.atr"));

        assertThatThrownBy(desk::settle).hasStackTraceContaining("copy.atr: is being read");
        assertThat(folder.resolve("copy.atr")).hasBinaryContent(reference);

        Path bare = Scripted.record(folder, "bare", "NNNVNNNN").path();
        Files.delete(folder.resolve("bare.atr"));
        Desk other = new Desk(folder, 2).open(bare, "matched-filter");
        other.exchange.exportCorrected(Files.writeString(folder.resolve("out.rev"), "changed"));

        assertThat(other.settle().remark()).contains("kept as out.rev.1", "unreviewed labels");
    }

    @Test
    void afterTheDetectorIsCancelledTheAnsweredBeatsAloneMakeNoExportReportOrRate() throws IOException {
        Desk desk = open(copy(Synthetic.ectopy(), "hea", "dat"), "qrs");
        long[] beats = desk.audited().findings().detection().samples();
        desk.give(beats[1], Choice.beat("V")).give(beats[3], Choice.beat("V")).settle();
        desk.shared.choices().detectorProperty().set(desk.shared.choices().detector("holter"));
        List.copyOf(desk.shared.background().running()).stream()
                .filter(job -> job.title().equals("Running holter"))
                .forEach(Job::cancel);

        desk.settle().exchange.exportCorrected(folder.resolve("out.rev"));
        desk.exchange.recordReport(folder.resolve("out.pdf"));

        assertThat(desk.settle().remark()).contains("did not finish");
        assertThat(Stream.of("out.rev", "out.pdf").map(folder::resolve)).noneMatch(Files::exists);
        assertThat(desk.audited().intervals(0, beats[5])).isEmpty();
        desk.shared.analysis().run();
        assertThat(beats(desk.settle().exported()).size()).isGreaterThan(700);
    }
}
