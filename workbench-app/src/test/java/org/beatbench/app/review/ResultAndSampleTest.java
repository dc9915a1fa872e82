package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.Estimate;
import org.beatbench.signal.study.result.ResultCounts;
import org.beatbench.signal.study.result.ResultRow;
import org.beatbench.signal.study.result.Sampling;
import org.beatbench.signal.study.result.SuspectKind;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Audits that end in the result table, in full and by a sample. */
class ResultAndSampleTest {
    private static final Slots.Classifier FLAGGING =
            new Slots.Classifier("three", 3, List.of(BeatClass.N, BeatClass.S, BeatClass.V), new AtomicInteger());

    @TempDir
    Path folder;

    private Desk slots(Path home, String reviewer) {
        Desk desk = new Desk(home, 1);
        desk.openStudy.reviewerProperty().set(reviewer);
        desk.shared.choices().finderProperty().set(Optional.of(new Slots.Finder("keen", 0.5, 0)));
        desk.shared.choices().detectorProperty().set(FLAGGING);
        desk.shared
                .session()
                .open(List.of(
                        Files.exists(folder.resolve("records"))
                                ? folder.resolve("records/slots.hea")
                                : Slots.write(folder.resolve("records"), true)));
        return desk.settle();
    }

    private static List<Long> queued(Desk desk) {
        return desk.settle().queue.stateProperty().get().items().stream()
                .map(FoundBeat::sample)
                .toList();
    }

    private static AuditResult result(Desk desk) {
        return AuditResult.of(desk.settle().shared.snapshots().wholeScope());
    }

    private Run command(Object... arguments) {
        return Run.of(
                folder,
                Stream.concat(
                                Stream.of("review", "result", "--study", folder.resolve("study.sqlite")),
                                Arrays.stream(arguments))
                        .toArray());
    }

    @Test
    @Tag(Tier.DATABASE)
    void theWindowTheCommandAndTheReportGiveTheSentenceThatTheKeysAddUpTo() throws IOException {
        Path record = TestData.path("mitdb/105.hea");
        Desk desk = new Desk(folder, 1).open(record, "matched-filter");
        List<Item> alarms =
                Sampling.suspects(desk.audited(), Set.of(Outcome.FALSE_ALARM)).toList();
        List<Choice> keys =
                List.of(Choice.Side.DETECTOR, Choice.beat("N"), Choice.beat("N"), Choice.ARTEFACT, Choice.AMBIGUOUS);
        IntStream.range(0, 20).forEach(index -> desk.give(alarms.get(index).sample(), keys.get(index % 5)));
        desk.give(alarms.get(20).sample(), Choice.beat("N")).answers.toggleNoise();
        desk.exchange.report(folder.resolve("out.pdf"));
        int open = alarms.size() - 21;
        String sentence = "Of " + alarms.size()
                + " false alarms, the reference is wrong in 4 and the detector in 8; the rest are 5 in noise, 4 ambiguous and "
                + open + " unanswered.";

        assertThat(result(desk).sentences()).startsWith(sentence);
        assertThat(command(record, "-d", "matched-filter", "--json", "--csv", folder.resolve("out.csv"))
                        .json()
                        .at("/records/0/false_alarm")
                        .toString())
                .isEqualTo(
                        "{\"all\":%d,\"reference_wrong\":4,\"detector_wrong\":8,\"noise\":5,\"ambiguous\":4,\"unanswered\":%d}"
                                .formatted(alarms.size(), open));
        assertThat(Files.readString(folder.resolve("out.csv")))
                .contains("\n105,false_alarm," + alarms.size() + ",4,8,5,4," + open + ",matched-filter,");
        try (PDDocument report = Loader.loadPDF(folder.resolve("out.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(report).replaceAll("\\s+", " "))
                    .containsSubsequence(
                            sentence, "105 False alarm " + alarms.size() + " 4 8 5 4 " + open, "Answers by");
        }
    }

    @Test
    @Tag(Tier.DATABASE)
    void aStretchCountsOnceAndByTheAnswerOnMostOfIt() {
        Desk desk = new Desk(folder, 1).open(TestData.path("mitdb/222.hea"), "af");
        Item longest = Sampling.suspects(desk.audited(), Set.of(Outcome.FALSE_ALARM))
                .max(Comparator.comparingDouble(
                        item -> item.stretch().orElseThrow().seconds()))
                .orElseThrow();
        Stretch stretch = longest.stretch().orElseThrow();
        desk.spans.mark(Target.Kind.RHYTHM, Rhythm.AF, stretch.from(), stretch.to());
        desk.spans.mark(Target.Kind.NOISE, "", stretch.from(), stretch.from() + (stretch.to() - stretch.from()) / 4);
        ResultCounts counts = result(desk).total();

        assertThat(counts.count(SuspectKind.FALSE_ALARM))
                .isEqualTo(desk.audited().errors(Outcome.FALSE_ALARM, false));
        assertThat(counts.count(SuspectKind.FALSE_ALARM, Judgement.REFERENCE_WRONG))
                .isOne();
        assertThat(counts.count(SuspectKind.FALSE_ALARM, Judgement.NOISE)).isZero();
    }

    @Test
    void aSampleTakesTheQueuesPlaceAndEstimatesOnlyOnceItIsAnswered() {
        Desk desk = slots(folder, "one");
        List<Long> suspects = queued(desk);
        desk.drawing.draw(4, false, 5);
        List<Long> sample = queued(desk);
        assertThat(sample).hasSize(4).isSorted().isSubsetOf(suspects);

        IntStream.range(0, 3).forEach(key -> desk.answers.give(Choice.ARTEFACT));
        assertThat(result(desk).estimates().get(0).isReady()).isFalse();
        desk.answers.give(Choice.AMBIGUOUS);

        assertThat(result(desk)
                        .estimates()
                        .get(0)
                        .of(SuspectKind.ALL_ERRORS, Judgement.NOISE)
                        .estimate())
                .isEqualTo(Math.round(0.75 * suspects.size()));
        suspects.stream().filter(other -> !sample.contains(other)).forEach(other -> desk.give(other, Choice.AMBIGUOUS));
        assertThat(result(desk)
                        .estimates()
                        .get(0)
                        .of(SuspectKind.ALL_ERRORS, Judgement.NOISE)
                        .estimate())
                .as("once all are answered, the count is known")
                .isEqualTo(3);
        assertThat(queued(slots(folder, "one"))).isEqualTo(sample);
        desk.queue.onlySampleProperty().set(false);
        assertThat(queued(desk)).isEqualTo(suspects);
    }

    @Test
    void aSampleOfOtherSuspectsEstimatesNothingAndADiscardedOneComesBackWithUndo() {
        Desk desk = slots(folder, "one");
        desk.drawing.draw(2, false, 5);
        desk.answers.give(Choice.ARTEFACT);
        desk.answers.give(Choice.ARTEFACT);
        desk.drawing.discard();
        assertThat(result(desk).estimates()).isEmpty();
        desk.undoing.reverse(Step.Kind.UNDO);
        assertThat(result(desk).estimates()).singleElement().matches(Estimate::isReady);

        desk.shared.choices().setThreshold(new Threshold.Fixed(0.1f));

        assertThat(ResultRow.of(result(desk))).isNotEmpty().noneMatch(ResultRow::isSampled);
        assertThat(result(desk).notes()).contains("was drawn from other suspects");
        assertThat(desk.queue.stateProperty().get().remark()).contains("estimates nothing");
    }

    @Test
    void aPartOfASampleSaysThatThereIsMoreAndEstimatesNothing() {
        Path first = Heart.record(
                        folder.resolve("two"),
                        "a",
                        new Heart(250, 60).sinus(1, 29, 1).beats(30, 59, 1, Heart::wide))
                .path();
        Heart.record(
                folder.resolve("two"), "b", new Heart(250, 61).sinus(1, 29, 1).beats(30, 59, 1, Heart::wide));
        Desk desk = new Desk(folder, 1).open(first, "ae-dense");
        desk.shared.scope().wholeListProperty().set(true);
        desk.settle().drawing.draw(6, false, 3);
        queued(desk).forEach(beat -> desk.answers.give(Choice.ARTEFACT));
        assertThat(result(desk).sentences())
                .startsWith("By the sample, of ")
                .containsPattern("\\d+ \\(\\d+–\\d+\\) in noise");

        Desk later = new Desk(folder, 1).open(first, "ae-dense");

        assertThat(later.queue.stateProperty().get().remark())
                .startsWith("This is only a part of a sample of 2 records");
        assertThat(ResultRow.of(result(later))).noneMatch(ResultRow::isSampled);
    }

    @Test
    void anEstimateThatOtherAnswersContradictSaysSoFirst() {
        Desk desk = new Desk(folder, 1)
                .open(
                        Heart.record(
                                        folder.resolve("one"),
                                        "a",
                                        new Heart(250, 60).sinus(1, 29, 1).beats(30, 59, 1, Heart::wide))
                                .path(),
                        "ae-dense");
        List<Long> others = new ArrayList<>(queued(desk));
        desk.drawing.draw(8, false, 5);
        others.removeAll(queued(desk));
        queued(desk).forEach(beat -> desk.answers.give(Choice.ARTEFACT));
        assertThat(result(desk).sentences()).startsWith("By the sample");

        others.stream().skip(1).forEach(other -> desk.give(other, Choice.AMBIGUOUS));

        assertThat(result(desk).sentences()).startsWith("Do not rely on the estimate");
    }

    @Test
    void everySuspectIsAsLikelyToBeDrawn() {
        ReviewedRecord review = slots(folder, "one").audited();
        Map<Long, Long> times = LongStream.range(0, 3000)
                .mapToObj(seed -> Sampling.draw(List.of(review), Set.of(), 3, false, seed)
                        .get(0)
                        .edit()
                        .apply(Decision.NONE)
                        .note())
                .flatMap(text -> Draw.parse(text).orElseThrow().places().stream())
                .collect(Collectors.groupingBy(place -> place, Collectors.counting()));
        double expected = 9000.0 / times.size();

        assertThat(times.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        Sampling.suspects(review, Set.of()).map(Item::sample).toList());
        assertThat(times.values()).allMatch(count -> Math.abs(count - expected) < 4 * Math.sqrt(expected));
    }

    @Test
    void aSecondReaderGetsTheBlindSampleFromTheCsvAndNoAnswerRevealsAnything() throws IOException {
        Desk first = slots(folder, "one");
        List<Long> suspects = queued(first);
        first.drawing.draw(3, true, 11);
        List<Long> sample = queued(first);
        assertThat(sample).hasSize(6).filteredOn(suspects::contains).hasSize(3);
        assertThat(sample).isNotEqualTo(sample.stream().sorted().toList());
        sample.forEach(beat -> first.answers.give(Choice.beat("N")));
        assertThat(first.decisions())
                .hasSize(7)
                .allMatch(row -> row.cell("kind").equals("beat"));

        Desk second = slots(Files.createDirectory(folder.resolve("second")), "two");
        second.shared.blindMode().onProperty().set(true);
        second.exchange.importDecisions(folder.resolve("out.csv"));
        assertThat(queued(second)).isEqualTo(sample);
        assertThat(second.remark()).isEqualTo("Imported 6 decisions and a sample.");
        second.listed.step(1);
        for (long beat : sample) {
            assertThat(second.settle().shared.selection().sample()).hasValue(beat);
            second.answers.give(Choice.beat("N"));
        }

        assertThat(second.settle().audited().drawn())
                .allMatch(item -> item.isAnsweredByReader()
                        && item.isHidden()
                        && !item.isDetectorRight()
                        && !item.isReferenceRight());
        assertThat(result(second).estimates())
                .singleElement()
                .matches(estimate -> estimate.isReady() && estimate.others().size() == 3);
    }

    @Test
    void aSampleThatWasCutShortRefusesItsFile() throws IOException {
        Desk desk = slots(folder, "one");
        desk.drawing.draw(3, false, 11);
        desk.decisions();
        Path file = Files.writeString(
                folder.resolve("cut.csv"),
                Files.readString(folder.resolve("out.csv")).replace(" end", ""));

        assertThat(Run.of(
                                folder,
                                "review",
                                "import",
                                file,
                                "--records",
                                folder.resolve("records"),
                                "--study",
                                folder.resolve("other.sqlite"))
                        .err())
                .contains("cut.csv", "line 2: the column drawn");
    }

    @Test
    void theNextKeyStaysInAnOpenList() {
        Desk desk = slots(folder, "one");
        long[] agreed = desk.audited()
                .items()
                .filter(item -> !item.isSuspect())
                .mapToLong(Item::sample)
                .limit(2)
                .toArray();
        desk.shared.listedBeats().list("Group", agreed);
        desk.listed.step(1);
        desk.listed.step(1);

        assertThat(desk.settle().shared.selection().sample()).hasValue(agreed[1]);
    }
}
