package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.EventChanges;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Audits whose results are read in several places, which must all say the same. */
class OneReviewedRecordTest {
    @TempDir
    Path folder;

    private JsonNode summary(Path record, String detector) throws IOException {
        return Run.of(folder, "summary", record, "-d", detector, "--study", folder.resolve("study.sqlite"), "--json")
                .json();
    }

    private Path paced(String name) {
        return Heart.record(
                        folder.resolve("records"),
                        name,
                        new Heart(250, 200 + name.length())
                                .beats(1, 150, 1, Heart::wide)
                                .sinus(149.9, 199, 0.85))
                .path();
    }

    private static void answerFirstBeatsAsPaced(Desk desk) {
        desk.shared
                .listedBeats()
                .list(
                        "Wide",
                        Arrays.copyOf(desk.audited().findings().detection().samples(), 100));
        desk.listed.propose("Paced", Choice.beat("/"));
        desk.listed.confirm();
        desk.settle().shared.listedBeats().clear();
    }

    private static String text(Path pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            return new PDFTextStripper().getText(document);
        }
    }

    @Test
    @Tag(Tier.DATABASE)
    void noisyBeatsCalledArtefactsMakeNoPauseAndFalseAlarmsAreCountedAlikeEverywhere() throws IOException {
        Path record = TestData.path("mitdb/105.hea");
        Desk desk = new Desk(folder, 1).open(record, "matched-filter");
        desk.queue.filterProperty().set(QueueFilter.ALL.withOutcomes(Set.of(Outcome.FALSE_ALARM)));
        List<FoundBeat> alarms = desk.settle().queue.items();
        alarms.stream()
                .filter(beat -> beat.seconds() >= 19 * 60 + 54 && beat.seconds() < 21 * 60 + 59)
                .forEach(beat -> desk.give(beat.sample(), Choice.ARTEFACT));
        desk.exchange.report(folder.resolve("out.pdf"));
        desk.settle();

        JsonNode summary = summary(record, "matched-filter");
        assertThat(summary.get("events").findValuesAsText("kind")).doesNotContain("pause");
        assertThat(Math.round(summary.at("/rate/min").asDouble())).isEqualTo(80);
        assertThat(summary.at("/variability/rmssd_ms").asDouble()).isLessThan(33);
        assertThat(text(folder.resolve("out.pdf")))
                .contains(
                        "Pauses of 2 s or more 0 0 0",
                        "False alarms (" + alarms.size() + "): "
                                + Decimal.fixed(alarms.size() * 3600 * 360 / 650_000.0, 1));
    }

    @Test
    @Tag(Tier.DATABASE)
    void rejectingRunsInTheReferencesFlutterMarksThatAndMakesNoPause() {
        Desk desk = new Desk(folder, 1).open(TestData.path("mitdb/207.hea"), "holter");
        RecordSummary before = RecordSummary.of(desk.audited());
        Periods flutter = desk.audited().analysed().byReference().episodes(EventKind.VF);
        List<ListedEvent> runs = before.events().stream()
                .filter(event -> event.rhythmEvent().kind() == EventKind.V_RUN
                        && !event.byReference()
                        && flutter.meets(
                                event.rhythmEvent().from(), event.rhythmEvent().to()))
                .toList();
        for (boolean rejecting : List.of(true, false)) {
            for (ListedEvent run : runs) {
                EventChanges answers = new EventChanges(desk.audited(), run, desk.openStudy.now());
                desk.openStudy.record(
                        "Event",
                        rejecting
                                ? answers.changes(answers.reject())
                                : answers.takeBack().changes());
            }
            RecordSummary after = RecordSummary.of(desk.audited());
            List<RhythmEvent> marked = after.reviewed().events(EventKind.VF);
            assertThat(marked).allMatch(episode -> flutter.meets(episode.from(), episode.to()));
            for (ListedEvent run : rejecting ? runs : List.<ListedEvent>of()) {
                assertThat(marked)
                        .filteredOn(
                                episode -> episode.from() < run.rhythmEvent().to()
                                        && episode.to() > run.rhythmEvent().from())
                        .hasSameSizeAs(flutter.meeting(
                                run.rhythmEvent().from(), run.rhythmEvent().to()));
            }
            assertThat(after.reviewed().events(EventKind.PAUSE))
                    .isSubsetOf(before.reviewed().events(EventKind.PAUSE));
            assertThat(after.events())
                    .filteredOn(event -> event.state().isRejected())
                    .map(ListedEvent::rhythmEvent)
                    .containsAll(
                            rejecting
                                    ? runs.stream()
                                            .map(ListedEvent::rhythmEvent)
                                            .toList()
                                    : List.of());
        }
        assertThat(runs).isNotEmpty();
        assertThat(desk.audited().answers().isEmpty()).isTrue();
    }

    @Test
    @Tag(Tier.DATABASE)
    void confirmedFlutterStaysConfirmedWhenTheRunBeforeItIsRejected() {
        Desk desk = new Desk(folder, 1).open(TestData.path("mitdb/207.hea"), "holter");
        Function<EventKind, ListedEvent> first = kind -> RecordSummary.of(desk.audited()).events().stream()
                .filter(event -> event.rhythmEvent().kind() == kind
                        && event.rhythmEvent().to() > 40 * 360)
                .min(Comparator.comparingLong(event -> event.rhythmEvent().from()))
                .orElseThrow();
        for (EventKind kind : List.of(EventKind.VF, EventKind.V_RUN)) {
            EventChanges answers = new EventChanges(desk.audited(), first.apply(kind), desk.openStudy.now());
            desk.openStudy.record(
                    "Event", answers.changes(kind == EventKind.VF ? answers.confirm() : answers.reject()));
        }

        assertThat(desk.audited().answers().spans()).hasSize(2);
        assertThat(first.apply(EventKind.VF).state()).isEqualTo(ListedEvent.State.CONFIRMED);
    }

    @Test
    void aReportClassifiesEveryListedRecordAsTheStudyHasItWhicheverWereOpened() throws IOException {
        Path first = paced("a");
        Desk desk = new Desk(folder, 1).open(paced("bb"), "holter");
        answerFirstBeatsAsPaced(desk);
        desk.again.fromAnswers();
        desk.settle().listed.confirm();
        desk.settle();

        Desk later = new Desk(folder, 2).open(first, "holter");
        later.shared.scope().wholeListProperty().set(true);
        later.exchange.report(folder.resolve("window.pdf"));
        assertThat(later.settle().shared.snapshots().all().getValue())
                .map(review -> review.sides().reviewed().count(BeatLabel.PACED::equals))
                .containsExactly(0L, 149L);
        Run.of(
                        folder,
                        "report",
                        first.getParent(),
                        "-d",
                        "holter",
                        "--study",
                        folder.resolve("study.sqlite"),
                        "--out",
                        folder.resolve("command.pdf"))
                .done();
        assertThat(text(folder.resolve("window.pdf"))).isEqualTo(text(folder.resolve("command.pdf")));

        later.undoing.reverse(Step.Kind.UNDO);
        assertThat(later.settle().shared.snapshots().all().getValue())
                .map(review -> review.sides().reviewed().count(BeatLabel.PACED::equals))
                .containsExactly(0L, 100L);
    }

    @Test
    void aRejectedRunStaysListedAfterTheDetectorHasLearntFromIt() {
        Path record = Heart.record(
                        folder,
                        "r",
                        new Heart(250, 200)
                                .sinus(1, 150, 0.85)
                                .beats(150.4, 170, 0.5, Heart::wide)
                                .sinus(171, 199, 0.85))
                .path();
        Desk desk = new Desk(folder, 1).open(record, "holter");
        ListedEvent run = RecordSummary.of(desk.audited()).events().get(0);
        EventChanges answers = new EventChanges(desk.audited(), run, desk.openStudy.now());
        desk.openStudy.record("Reject", answers.changes(answers.reject()));
        List<Long> queued =
                desk.settle().queue.items().stream().map(FoundBeat::sample).toList();
        desk.again.fromAnswers();
        desk.settle().listed.confirm();
        desk.settle();

        Desk later = new Desk(folder, 2).open(record, "holter");
        RecordSummary summary = RecordSummary.of(later.audited());
        assertThat(run.rhythmEvent().kind()).isEqualTo(EventKind.V_RUN);
        assertThat(summary.detector().orElseThrow().events(EventKind.V_RUN)).isEmpty();
        assertThat(summary.events())
                .extracting(ListedEvent::rhythmEvent, ListedEvent::state)
                .contains(tuple(run.rhythmEvent(), ListedEvent.State.REJECTED));
        assertThat(later.queue.items()).map(FoundBeat::sample).containsAll(queued);
    }

    @Test
    void nothingIsCalledSavedWhileAKeyWaitsOrAFieldHoldsText() {
        Desk desk = new Desk(folder, 1)
                .open(Scripted.record(folder, "r", "NNNVNNNN").path(), "qrs");
        desk.shared.selection().select(Scripted.sample(3));
        desk.shared.background().slot().runAwaited("Slow", progress -> true, done -> {});
        desk.answers.give(Choice.beat("V"));
        while (new Study(folder.resolve("study.sqlite")).read().all().isEmpty()) {
            assertThat(desk.openStudy.state().getValue()).isNotEqualTo("saved");
            desk.pass(1);
        }
        assertThat(desk.settle().openStudy.state().getValue()).isEqualTo("saved");
        desk.review.setUnrecorded(this, true);
        assertThat(desk.openStudy.state().getValue()).isNotEqualTo("saved");
    }

    @Test
    void withADetectorTheCommandExportsWhatTheWindowDoesAndTheSummaryCountsTheSame() throws IOException {
        Path record = Synthetic.copy(Synthetic.fibrillation(), folder.resolve("records"), "hea", "dat");
        Desk desk = new Desk(folder, 1).open(record, "matched-filter");
        desk.give(desk.audited().findings().beats().get(9).sample(), Choice.beat("V"))
                .spans
                .mark(Target.Kind.RHYTHM, "(SVTA", 5000, 7000);
        IntStream.range(40, 44)
                .forEach(beat -> desk.give(desk.audited().item(beat).sample(), Choice.ARTEFACT));
        desk.give(desk.audited().item(50).sample(), Choice.AMBIGUOUS)
                .give(desk.audited().item(60).sample(), Choice.beat("N"))
                .answers
                .toggleNoise();
        desk.spans.mark(Target.Kind.NOISE, "", 16_000, 17_000);
        desk.spans.mark(Target.Kind.AMBIGUOUS, "", 18_000, 19_000);
        desk.exported();
        Run.of(
                        folder,
                        "review",
                        "export",
                        "--format",
                        "wfdb",
                        "-d",
                        "matched-filter",
                        "--records",
                        record,
                        "--out",
                        record.getParent())
                .done();

        assertThat(record.resolveSibling("synthetic-fibrillation.rev"))
                .hasSameBinaryContentAs(folder.resolve("out.rev"));
        JsonNode exported = Run.of(folder, "summary", record, "--annotator", "rev", "--json")
                .json();
        JsonNode reviewed = summary(record, "matched-filter");
        assertThat(List.of("beats", "af_seconds", "unreadable_seconds", "rate", "variability"))
                .allSatisfy(key -> assertThat(exported.get(key)).as(key).isEqualTo(reviewed.get(key)));
        assertThat(Run.of(folder, "review", "export", "-d", "holter").status()).isEqualTo(2);
    }

    @Test
    void rhythmsListsTheEventsOfTheSummary() throws IOException {
        Path record = Synthetic.fibrillation();
        List<String> listed = Run.of(folder, "rhythms", "-d", "matched-filter", record)
                .done()
                .out()
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .map(cells -> cells[1] + " " + cells[3])
                .toList();
        List<String> summarised = new ArrayList<>();
        Run.of(folder, "summary", "-d", "matched-filter", record, "--json")
                .json()
                .get("events")
                .forEach(event -> summarised.add(event.get("kind").asText().replaceFirst("^[sv]-", "") + " "
                        + Math.round(250 * event.get("from_s").asDouble())));
        assertThat(listed).anyMatch(event -> event.startsWith("af ")).containsExactlyInAnyOrderElementsOf(summarised);
    }

    @Test
    void noiseBesideALabelGoesThroughCsvAndOutlastsAFileWithoutItsColumn() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNVNNNN").path();
        Desk desk = new Desk(folder, 1).open(record, "qrs").give(Scripted.sample(1), Choice.beat("N"));
        desk.answers.toggleNoise();
        assertThat(desk.exported())
                .filteredOn(mark -> mark.sample() == Scripted.sample(1))
                .map(mark -> mark.symbol() + mark.text())
                .containsExactly("Nnoisy");
        desk.decisions();
        Path other = folder.resolve("other.sqlite");
        Path typed = folder.resolve("typed.csv");
        for (Path file : List.of(
                folder.resolve("out.csv"),
                Files.writeString(typed, "record,sample,verdict,label,time\nr,500,,V,2099-01-01\n"))) {
            Run.of(folder, "review", "import", file, "--records", record, "--study", other)
                    .done();
            assertThat(new Study(other).read().all())
                    .singleElement()
                    .matches(entry -> entry.decision().answer().noisy());
        }
        Files.writeString(typed, "record,sample,verdict,noisy\nr,750,artefact,1\n");
        assertThat(Run.of(folder, "review", "import", typed, "--records", record, "--study", other)
                        .err())
                .contains("line 2", "beside a beat's label");
    }
}
