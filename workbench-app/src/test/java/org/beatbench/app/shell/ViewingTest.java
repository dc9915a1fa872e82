package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.app.paper.model.Calipers;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.study.AnswerWords;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewingTest {
    @TempDir
    Path home;

    @Test
    @Tag(Tier.WINDOW)
    void aFlaggedBeatIsExplainedTwiceAndItsTagOutlastsTheWindow() throws Exception {
        long sample;
        try (Bench bench = new Bench(home, Synthetic.ectopy()).choose("matched-filter")) {
            assertThat(bench.title()).isEqualTo("synthetic-ectopy – Beatbench");
            assertThat(bench.notices()).noneMatch(text -> text.contains("was used to train"));
            sample = bench.keys(KeyCode.SHIFT, KeyCode.J).selected();
            assertThat(bench.text("#why-left .conclusion")).startsWith("Abnormal");
            assertThat(bench.text("#why-right .conclusion")).startsWith("Ventricular");
            assertThat(bench.lookup(".template").queryAll())
                    .as("11 templates and the intervals")
                    .hasSize(12);
            bench.keys(KeyCode.A).keys(KeyCode.CONTROL, KeyCode.T).write("wide").push(KeyCode.ENTER);
            bench.keys(KeyCode.CONTROL, KeyCode.N).write("ask again").push(KeyCode.ENTER);
            assertThat(bench.settle().text("#saved")).endsWith("· saved");
        }
        try (Bench bench = new Bench(home)) {
            assertThat(bench.studyLog().all())
                    .singleElement()
                    .satisfies(
                            entry -> assertThat(AnswerWords.summary(entry)).isEqualTo("Ambiguous; #wide “ask again”"));
            bench.run(() -> bench.parts.shared().selection().select(sample));
            assertThat(bench.text("#tags .tag")).startsWith("wide");
            assertThat(bench.keys(KeyCode.CONTROL, KeyCode.Z)
                            .studyLog()
                            .all()
                            .get(0)
                            .decision()
                            .note())
                    .isNotEqualTo("ask again");
            assertThat(bench.keys(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z)
                            .studyLog()
                            .all()
                            .get(0)
                            .decision()
                            .note())
                    .isEqualTo("ask again");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aRealRecordThatTrainedTheModelSaysSo() throws Exception {
        try (Bench bench = new Bench(home, TestData.path("mitdb/208")).choose("matched-filter")) {
            assertThat(bench.notices()).anyMatch(text -> text.contains("was used to train"));
        }
    }

    /** The layouts are those of AFDB, INCART and PTB. */
    @ParameterizedTest
    @CsvSource({
        "250, 200, 212, ECG1, 1",
        "257, 306, 16, V1 V2, 2",
        "1000, 2000, 16, i ii iii avr avl avf v1 v2 v3 v4 v5 v6 vx vy vz, 15"
    })
    @Tag(Tier.WINDOW)
    void otherLayoutsOpenInEveryPanel(double rateHz, double gain, int format, String names, int leads)
            throws Exception {
        try (Bench bench = new Bench(home, Synthetic.laidOut(home, rateHz, 115, gain, format, names))) {
            assertThat(bench.parts.paper().leads()).hasSize(leads);
            assertThat(bench.keys(KeyCode.RIGHT).keys(KeyCode.RIGHT).text("#why-right .conclusion"))
                    .contains("%");
            bench.visitEveryTab();
            assertThat(bench.keys(KeyCode.F7)
                            .keys(KeyCode.W)
                            .parts
                            .paper()
                            .viewport()
                            .span())
                    .isCloseTo(bench.parts.paper().viewport().duration(), within(1e-6));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theFirstLaunchExplainsAFlaggedSyntheticBeatAndThenDrawsNothing() throws Exception {
        try (Bench bench = new Bench(home)) {
            assertThat(bench.title()).startsWith("synthetic-ectopy");
            assertThat(bench.lookup("#reconstruction").tryQuery()).isPresent();
            assertThat(bench.lookup("#templates").tryQuery()).isPresent();
            assertThat(bench.text("#detector-label")).isEqualTo("Detector: Ventricular");
            assertThat(bench.text("#why-left .conclusion")).endsWith(" 0.020");
            assertThat(bench.text("#why-right .conclusion")).startsWith("Ventricular");
            AtomicInteger repaints = new AtomicInteger();
            bench.sleep(600)
                    .interact(() -> bench.lookup(".plot")
                            .queryAllAs(Plot.class)
                            .forEach(plot -> plot.getBitState()
                                    .addChangeListener((source, bits) -> repaints.incrementAndGet())));
            bench.sleep(700);
            assertThat(repaints).hasValue(0);
            bench.keys(KeyCode.SHIFT, KeyCode.J);
            assertThat(repaints).hasPositiveValue();
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void calipersMeasureWhatThePaperShows() throws Exception {
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "N".repeat(40)).path())) {
            Viewport viewport = bench.parts.paper().viewport();
            Point2D from = bench.at("#paper", 0.3, 0.4);
            bench.keys(KeyCode.C).dragFrom(from, from.add(50 * viewport.pixelsPerMm(), 10 * viewport.pixelsPerMm()));
            Calipers.Span span =
                    bench.parts.paper().calipers().spanProperty().get().orElseThrow();
            assertThat(span.seconds()).isCloseTo(2, within(0.015));
            assertThat(span.moving().millivolts() - span.fixed().millivolts()).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void badFilesAreNamedWithTheirCause() throws Exception {
        Path cut = Scripted.record(home, "cut", "N".repeat(20)).path();
        Files.write(home.resolve("cut.dat"), Arrays.copyOf(Files.readAllBytes(home.resolve("cut.dat")), 4000));
        try (Bench bench = new Bench(home, cut, home.resolve("absent"))) {
            assertThat(bench.notices())
                    .anyMatch(text -> text.contains("absent: no such record"))
                    .anyMatch(text -> text.contains("cut.dat: the signal file is cut short"));
            Path empty = Files.createFile(home.resolve("empty.hea"));
            assertThat(bench.run(() -> bench.parts.shared().session().open(List.of(empty)))
                            .notices())
                    .anyMatch(text -> text.contains("empty.hea: the file is empty"));
        }
    }

    @Test
    void settingsOfVersionOneAreTakenOver() throws Exception {
        Files.move(TestData.fixture(getClass(), "settings-v1.json", home), home.resolve("settings.json"));
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "N".repeat(20)).path())) {
            assertThat(bench.text("#saved")).startsWith("first ·");
            assertThat(bench.parts.shared().choices().detectorProperty().get().id())
                    .isEqualTo("pan-tompkins");
            assertThat(bench.lookup("#tune").tryQuery()).isPresent();
        }
    }
}
