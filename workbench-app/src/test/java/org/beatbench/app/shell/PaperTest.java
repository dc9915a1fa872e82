package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperView;
import org.beatbench.app.paper.strip.StripView;
import org.beatbench.app.paper.trace.Cell;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTest {
    private static final double HEIGHT = 768;

    @TempDir
    Path home;

    private static double share(Bench bench) {
        return Bench.onFx(() -> bench.lookup("#strip").queryParent().getChildrenUnmodifiable().stream()
                        .filter(StripView.class::isInstance)
                        .map(StripView.class::cast)
                        .findFirst()
                        .orElseThrow()
                        .paperHeight())
                / HEIGHT;
    }

    /** Every sample of the record that is in view must lie within its own row, and the rows apart within the paper. */
    private static void assertNothingIsCut(Bench bench) {
        PaperModel paper = bench.parts.paper();
        OpenRecord open =
                Bench.onFx(() -> bench.parts.shared().session().current().orElseThrow());
        RowFit fit = Bench.onFx(() -> paper.fitting().fitProperty().get());
        String view = open.record().name() + " " + paper.viewProperty().get() + " at "
                + paper.viewport().start();
        Canvas canvas =
                bench.lookup(paper.viewport().isPaged() ? "#page" : "#paper").query();
        assertThat(fit.height())
                .as(view)
                .isLessThan(paper.viewport().isPaged() ? canvas.getHeight() : share(bench) * HEIGHT);
        assertThat(fit.rows().stream()
                        .flatMap(row -> row.cells().stream())
                        .map(Cell::index)
                        .distinct())
                .as(view)
                .hasSameSizeAs(paper.leads());
        double top = 0;
        for (RowFit.Row row : fit.rows()) {
            assertThat(row.top()).as(view).isGreaterThanOrEqualTo(top - 1e-6);
            top = row.bottom();
            for (int column = 0; column < row.cells().size(); column++) {
                Cell cell = row.cells().get(column);
                float[] samples = open.record()
                        .signal(paper.leads().get(cell.index()))
                        .read(open.sample(cell.from()), open.sample(cell.to()));
                DoubleSummaryStatistics values = IntStream.range(0, samples.length)
                        .mapToDouble(i -> samples[i])
                        .filter(Double::isFinite)
                        .summaryStatistics();
                assertThat(fit.y(row, column, values.getMax())).as(view).isGreaterThanOrEqualTo(row.top());
                assertThat(fit.y(row, column, values.getMin())).as(view).isLessThanOrEqualTo(row.bottom());
            }
        }
        assertThat(top).as(view).isLessThanOrEqualTo(fit.height() + 1e-6);
    }

    /** Where the first lead is furthest from zero. */
    private static double tallest(OpenRecord open) {
        float[] samples = open.record().signal(0).read(0, open.record().length());
        int most = 0;
        for (int i = 0; i < samples.length; i++) {
            most = Math.abs(samples[i]) > Math.abs(samples[most]) ? i : most;
        }
        return open.seconds(most);
    }

    @Test
    @Tag(Tier.WINDOW)
    void noTraceOfASyntheticRecordIsCutOrCrossesAnotherAtItsTallestWave() throws Exception {
        assertNoTraceIsCut(3, Synthetic.ectopy(), Synthetic.twelveLeads(), withTallWaves());
    }

    @Test
    @Tag(Tier.WINDOW)
    void noTraceOfARealRecordIsCutOrCrossesAnotherAtItsTallestWave() throws Exception {
        assertNoTraceIsCut(
                50, TestData.path("mitdb"), TestData.path("ptbdb/s0014lre"), TestData.path("incartdb/v1v2/I03"));
    }

    /**
     * Two synthetic leads whose waves grow from 1 mV to 4 mV and leave the baseline, so that each view needs another
     * fit.
     */
    private Path withTallWaves() {
        Heart[] leads = IntStream.of(1, -1)
                .mapToObj(sign -> new Heart(360, 300)
                        .sinus(0.5, 300, 0.8)
                        .replace(14, 50, at -> sign * at / 50 * (1 + 3 * Math.sin(25 * at))))
                .toArray(Heart[]::new);
        return Heart.record(home, "synthetic-tall", leads).path();
    }

    private void assertNoTraceIsCut(int count, Path... paths) throws Exception {
        try (Bench bench = new Bench(home, paths).resize(1366, HEIGHT).choose("qrs")) {
            RecordSession session = bench.parts.shared().session();
            List<Path> records = Bench.onFx(() -> List.copyOf(session.records()));
            assertThat(records).hasSize(count);
            for (Path record : records) {
                double seconds = tallest(Bench.onFx(bench.run(() -> session.show(record, opened -> {}))
                                .parts
                                .shared()
                                .session()::current)
                        .orElseThrow());
                assertNothingIsCut(
                        bench.run(() -> bench.parts.paper().viewport().centreOn(seconds)));
                assertThat(bench.parts.paper().leads())
                        .isEqualTo(session.current().orElseThrow().readableLeads());
                assertThat(share(bench)).as(record.toString()).isGreaterThanOrEqualTo(0.40);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 15})
    @Tag(Tier.WINDOW)
    void everyViewFitsWhilePanningAndZooming(int leads) throws Exception {
        Path record = leads == 2 ? withTallWaves() : Synthetic.fifteenLeads(home);
        try (Bench bench = new Bench(home, record).resize(1366, HEIGHT).choose("qrs")) {
            for (PaperView view : PaperView.values()) {
                bench.run(() -> bench.parts.paper().show(view));
                for (String keys : List.of("Shift+Right", "Shift+Right", "Minus", "0")) {
                    assertNothingIsCut(bench.burst(keys));
                }
            }
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void thePaperHasItsShareWhateverNoticesShow() throws Exception {
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "NNVNNNNNNNNN").path()).resize(1366, HEIGHT)) {
            for (KeyCode workspace : List.of(KeyCode.F6, KeyCode.F7, KeyCode.F8)) {
                double open = share(bench.keys(workspace));
                assertThat(open).as(workspace.getName()).isGreaterThanOrEqualTo(0.40);
                assertThat(share(bench.run(() -> bench.parts
                                .shared()
                                .notices()
                                .set("test", List.of(Notice.warning("A long notice. ".repeat(20)))))))
                        .isEqualTo(open);
                assertThat(share(bench.keys(KeyCode.F4)))
                        .as(workspace.getName())
                        .isGreaterThanOrEqualTo(0.65);
            }
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aLoweredGainAndAFixedOneThatCutsBothSaySo() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.fifteenLeads(home)).resize(1366, HEIGHT)) {
            assertThat(Bench.onFx(bench.parts.paper()::caption)).contains("lowered to fit");
            assertThat(Bench.onFx(bench.keys(KeyCode.CLOSE_BRACKET)
                            .keys(KeyCode.CLOSE_BRACKET)
                            .parts
                            .paper()::caption))
                    .contains("cuts tall waves");
        }
    }

    @Test
    void aRecordIsPickedByTypingAndNoLetterAnswersABeat() throws Exception {
        Scripted.record(home.resolve("records"), "a", "NNVNNNNNNNNN");
        Scripted.record(home.resolve("records"), "van", "NNNNNNNNNNNN");
        try (Bench bench = new Bench(home, home.resolve("records"))) {
            assertThat(bench.burst("Right Ctrl+F V A Enter").title()).startsWith("van");
            assertThat(bench.burst("Right F7 V").text("#remark")).contains("works in Review");
            assertThat(bench.studyLog().steps()).isEmpty();
        }
    }

    @Test
    void aBaselineFollowsToAnotherRecordAndOutlastsARestart() throws Exception {
        Path records = home.resolve("records");
        Scripted.record(records, "a", "NNVNNNNNNNNN");
        Scripted.record(records, "b", "NNNNNVNNNNNN");
        try (Bench bench = new Bench(home, records)) {
            bench.burst("F7 Ctrl+K Enter").keys(KeyCode.CONTROL, KeyCode.PAGE_DOWN);
            assertThat(bench.parts.paper().baselineProperty().get().orElseThrow())
                    .containsOnlyKeys(records.resolve("b.hea"));
            assertThat(bench.text("#broken")).isEqualTo("0 broken");
        }
        try (Bench bench = new Bench(home, records)) {
            assertThat(bench.keys(KeyCode.F7).text("#baseline")).isEqualTo("Against holter 1");
        }
    }
}
