package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.beatbench.app.IntervalModel;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.Detection;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.util.WaitForAsyncUtils;

/** The dialogs that take a lab's own model and its printed results. */
@Tag(Tier.WINDOW)
class LabDialogsTest {
    @TempDir
    Path home;

    private static void await(Bench bench, String label, String text) throws Exception {
        WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> bench.text(label).contains(text));
    }

    private static Detection confirmed(Bench bench) {
        bench.run(() -> bench.lookup("#confirm").queryButton().fire());
        return Bench.onFx(
                () -> bench.parts.shared().analysis().findings().orElseThrow().detection());
    }

    @Test
    void classNumbersAreAskedAboutAndTheLogThenIsTheDetector() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            long[] beats = Bench.onFx(() -> bench.parts
                    .shared()
                    .analysis()
                    .findings()
                    .orElseThrow()
                    .detection()
                    .samples());
            Path log = Files.writeString(
                    home.resolve("run.log"),
                    IntStream.range(0, 300)
                            .mapToObj(i -> "Beat at sample " + beats[i] + ": class " + (i % 10 == 0 ? 2 : 0) + "\n")
                            .collect(Collectors.joining()));
            bench.run(() -> bench.parts.opening().start(List.of(log)));
            await(bench, "#results-doubts", "has no usual meaning");
            assertThat(bench.lookup("#confirm").queryButton().isDisabled()).isTrue();
            bench.run(() -> bench.lookup("#results-map").queryTextInputControl().setText("0=N, 2=V"));
            await(bench, "#results-read", "300 results");
            assertThat(confirmed(bench).samples()).hasSize(300).startsWith(beats[0], beats[1]);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void escClosesADialogWhoseListHasTheFocus() throws Exception {
        Path log = Files.writeString(home.resolve("run.log"), "Beat at sample 100: PVC\nBeat at sample 400: Normal\n");
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.run(() -> bench.parts.opening().start(List.of(log)));
            Node lines = bench.lookup("#results-lines").query();
            bench.run(() -> lines.fireEvent(
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ESCAPE, false, false, false, false)));
            assertThat(bench.lookup("#results-lines").tryQuery()).isEmpty();
        }
    }

    @Test
    void aModelGetsItsSuggestedPipelineAndItsFiguresBeforeItIsAdded() throws Exception {
        Path model = IntervalModel.write(home.resolve("rr.tflite"));
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.run(() -> bench.parts.opening().start(List.of(model)));
            await(bench, "#model-figures", "+P");
            assertThat(confirmed(bench).detector().id()).isEqualTo("own-rr");
        }
    }

    private static String addedWithItsCard(Bench bench, Path model) throws Exception {
        bench.run(() -> bench.parts.opening().start(List.of(model)));
        return Bench.onFx(
                () -> bench.parts.shared().choices().detectorProperty().get().id());
    }

    private String keptThreshold() throws IOException {
        return Run.of(home, "evaluate", Synthetic.ectopy(), "-d", "own-rr", "--json")
                .json()
                .get("threshold")
                .asText();
    }

    @Test
    void aModelThatHasACardIsKeptButReplacesAnotherOnlyOnRequest() throws Exception {
        Path model =
                IntervalModel.write(Files.createDirectory(home.resolve("lab")).resolve("rr.tflite"));
        Run.of(home, "card", model, "--set", "pipeline=rr-intervals", "--set", "threshold=0.4")
                .done();
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            assertThat(addedWithItsCard(bench, model)).isEqualTo("own-rr");
            assertThat(keptThreshold()).isEqualTo("0.4");
            addedWithItsCard(bench, model);
            assertThat(bench.notices()).noneMatch(text -> text.contains("until the window closes"));
            Run.of(home, "card", model, "--edit", "--set", "threshold=0.7").done();
            addedWithItsCard(bench, model);
            assertThat(keptThreshold()).isEqualTo("0.4");
            assertThat(bench.click("Replace that one").notices())
                    .noneMatch(text -> text.contains("until the window closes"));
            assertThat(keptThreshold()).isEqualTo("0.7");
        }
    }

    @Test
    void aPresetForAModelsFileWorksWithAndWithoutThatFile() throws Exception {
        Path model = IntervalModel.write(home.resolve("rr.tflite"));
        Run.of(home, "card", model, "--set", "pipeline=rr-intervals").done();
        Run.of(home, "preset", "save", "mine", "-d", model, "--set", "threshold=0.8")
                .done();
        assertThat(Run.of(home, "evaluate", Synthetic.ectopy(), "--preset", "mine", "--json")
                        .json()
                        .get("threshold")
                        .asText())
                .isEqualTo("0.8");
        assertThat(Run.of(home, "evaluate", Synthetic.ectopy(), "--preset", "mine", "-d", model, "--json")
                        .json()
                        .get("threshold")
                        .asText())
                .isEqualTo("0.8");
    }
}
