package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javafx.scene.input.KeyCode;
import org.beatbench.alerts.af.AlertState;
import org.beatbench.app.Synthetic;
import org.beatbench.board.live.Playback;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.changes.Proposal;
import org.beatbench.signal.study.summary.RecordSummary;
import org.beatbench.signal.tuning.models.ModelResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.util.WaitForAsyncUtils;

@Tag(Tier.WINDOW)
class DetectorPanelsTest {
    @TempDir
    Path home;

    @Test
    void everyClassifierExplainsABeat() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.keys(KeyCode.SHIFT, KeyCode.J).click("#why-own");
            for (BeatClassifier classifier : bench.parts.shared().choices().classifiers()) {
                bench.choose(classifier.id());
                assertThat(bench.text(
                                classifier.id().equals("matched-filter")
                                        ? "#why-right .conclusion"
                                        : "#why-left .conclusion"))
                        .as(classifier.id())
                        .matches("[A-Za-z ]+: .*\\d.*");
            }
        }
    }

    @Test
    void afOnARecordWithoutSignalFillsTheQueueWithStretchesThatAVerdictSettles() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.tenHoursWithoutSignal(home))) {
            bench.click("Look for AF").keys(KeyCode.F5);
            RecordSummary summary =
                    bench.parts.summary().summaries().property().get().orElseThrow();
            assertThat(summary.reviewed().afBurden()).isBetween(19.0, 24.0);
            assertThat(summary.reference().orElseThrow().afBurden()).isCloseTo(22.0, within(0.05));
            bench.keys(KeyCode.F6).run(bench.parts.shared().selection()::clear).keys(KeyCode.J);
            long first = bench.selected();
            bench.keys(KeyCode.D);
            assertThat(bench.selected()).isGreaterThan(first);
            assertThat(bench.text("#audit-progress")).startsWith("1 of ");
            assertThat(bench.studyLog().all())
                    .singleElement()
                    .satisfies(entry ->
                            assertThat(entry.decision().answer().label()).isIn(Rhythm.AF, Rhythm.SINUS));
        }
    }

    @Test
    void verdictsBringSuggestionsThatAreStoredOnlyOnceAccepted() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            bench.choose("matched-filter");
            bench.keys(KeyCode.J)
                    .keys(KeyCode.R)
                    .keys(KeyCode.R)
                    .keys(KeyCode.R)
                    .keys(KeyCode.U);
            int suggested = bench.listed().size();
            assertThat(suggested).isGreaterThan(50);
            assertThat(bench.text("#suggestion")).contains("Y accepts");
            assertThat(bench.studyLog().all()).hasSize(3);
            Proposal proposal = bench.keys(KeyCode.SHIFT, KeyCode.Y)
                    .parts
                    .review()
                    .listAnswers()
                    .proposalProperty()
                    .get()
                    .orElseThrow();
            assertThat(bench.studyLog().all()).hasSize(3);
            assertThat(bench.keys(KeyCode.ENTER).studyLog().all().stream()
                            .filter(entry -> entry.decision().answer().origin().given() == Origin.Given.SUGGESTION))
                    .hasSize(suggested - proposal.leftAlone().getOrDefault(Proposal.Reason.OVERTURNING, 0));
        }
    }

    @Test
    void theModelsDialogMeasuresAllAndListsDisagreements() throws Exception {
        // A model may leave out fusion beats and those at the record's ends.
        double least = 0.98 * Synthetic.beats(Synthetic.ectopy()).size();
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.keys(KeyCode.SHORTCUT, KeyCode.M);
            assertThat(Bench.onFx(() -> List.copyOf(bench.lookup("#models-table")
                            .<ModelResult>queryTableView()
                            .getItems())))
                    .hasSize(8)
                    .allMatch(modelResult -> modelResult.microsABeat() > 0
                            && modelResult.counts().total() > least);
            bench.click("#disagreements");
            assertThat(bench.text("#listed-title")).startsWith("holter and ae-dense differ");
            assertThat(bench.listed()).isNotEmpty();
        }
    }

    @Test
    void aModelGivenAtTheStartIsAskedAboutSavedAndThereNextTime() throws Exception {
        // Without its card, a shipped model is as unknown as a stranger's.
        Path model = home.resolve("mine.tflite");
        try (InputStream in = getClass().getResourceAsStream("/org/beatbench/detectors/autoencoder/ae-dense.tflite")) {
            Files.copy(in, model);
        }
        try (Bench bench = new Bench(home, Synthetic.ectopy(), model)) {
            WaitForAsyncUtils.waitFor(
                    60,
                    TimeUnit.SECONDS,
                    () -> bench.lookup("#model-result").tryQuery().isPresent());
            assertThat(bench.settle().text("#model-result")).startsWith("The beat at");
            bench.click("#confirm");
        }
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            assertThat(bench.parts
                            .shared()
                            .analysis()
                            .findings()
                            .orElseThrow()
                            .detection()
                            .detector()
                            .id())
                    .isEqualTo("own-mine");
        }
    }

    @Test
    void anAlertFromAPlayedRecordIsConfirmedInTheQueue() throws Exception {
        TestData.requireProgram("cc");
        try (Bench bench = new Bench(home, Synthetic.fibrillation())) {
            bench.choose("af-25");
            bench.keys(KeyCode.F8)
                    .click("#tab-alerts")
                    .click("#mqtt-connect")
                    .click("#tab-live")
                    .click("#live-emulate");
            bench.run(() -> bench.parts.device().live().speedProperty().set(Playback.FASTEST))
                    .click("#live-play");
            assertThat(bench.text("#live-summary")).contains("emulated", "From beat to result");
            WaitForAsyncUtils.waitFor(
                    60,
                    TimeUnit.SECONDS,
                    () -> Bench.onFx(() -> bench.parts.device().alerts().filed().size() >= 4));
            bench.click("#tab-alerts")
                    .run(() -> bench.lookup("#alerts")
                            .queryListView()
                            .getSelectionModel()
                            .select(1));
            assertThat(bench.text("#answer-fusion")).isEqualTo("AF");
            bench.keys(KeyCode.D);
            assertThat(AlertState.of(bench.parts.device().alerts().filed().get(1), bench.studyLog(), ""))
                    .isEqualTo("confirmed");
            assertThat(bench.title())
                    .contains(FileNames.nameOf(
                            bench.parts.device().alerts().filed().get(2).path()));
            assertThat(Bench.onFx(
                            () -> List.copyOf(bench.parts.shared().session().records())))
                    .isNotEmpty()
                    .allMatch(path -> path.startsWith(Synthetic.fibrillation().getParent()));
            bench.click("Back to synthetic-fibrillation");
            assertThat(Bench.onFx(() -> bench.parts
                            .shared()
                            .choices()
                            .detectorProperty()
                            .get()
                            .id()))
                    .isEqualTo("af-25");
        }
    }
}
