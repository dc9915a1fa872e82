package org.beatbench.detectors.holter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.study.Log;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HolterTest {
    @TempDir
    Path folder;

    private Findings analysed(Heart heart) {
        return DefaultAnalysis.of(Heart.record(folder, "r" + System.identityHashCode(heart), heart));
    }

    private void assertAllNormal(Heart heart) {
        Findings findings = analysed(heart);
        assertThat(DefaultAnalysis.seconds(findings)).containsExactly(heart.beats(), within(0.03));
        assertThat(DefaultAnalysis.letters(findings)).matches("N+");
    }

    @ParameterizedTest
    @CsvSource({
        "250, 1.0, 0.28, 0.035, 1.5",
        "360, 0.8, 0.26, 0.03, 1.2",
        "500, 1.2, 0.34, 0.04, 2",
        "128, 0.9, 0.3, 0.035, -1.5"
    })
    void aTallTWaveIsNoBeat(double rateHz, double interval, double delay, double width, double height) {
        assertAllNormal(new Heart(rateHz, 30)
                .beats(
                        1,
                        29,
                        interval,
                        (heart, at) ->
                                heart.wave(at - 0.16, 0.022, 0.12).qrs(at).wave(at + delay, width, height)));
    }

    @Test
    void anEarlyVentricularBeatAfterEveryNormalOneIsNoTWave() {
        Heart heart = new Heart(360, 60).sinus(1, 58, 1.6).beats(1.42, 58.5, 1.6, Heart::wide);
        assertThat(DefaultAnalysis.letters(analysed(heart))).isEqualTo("NV".repeat(36));
    }

    @ParameterizedTest
    @CsvSource({"250, 0.2, 3", "500, 0.24, 5", "1000, 0.3, -8"})
    void anAtrialSpikeIsNoBeat(double rateHz, double lead, double height) {
        assertAllNormal(new Heart(rateHz, 30)
                .beats(
                        1,
                        29,
                        0.86,
                        (heart, at) -> heart.spike(at - lead, height)
                                .wave(at - 0.14, 0.022, 0.1)
                                .qrs(at)
                                .wave(at + 0.26, 0.045, 0.3)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 240, 280})
    void everyBeatOfAFastHeartIsFound(double rate) {
        Heart fast = new Heart(500, 20)
                .beats(0.3, 19.8, 60 / rate, (heart, at) -> heart.qrs(at).wave(at + 0.13, 0.02, 0.3));
        Findings findings = analysed(fast);
        assertThat(DefaultAnalysis.seconds(findings)).containsExactly(fast.beats(), within(0.03));
        assertThat(DefaultAnalysis.letters(findings)).matches("[NS]+");
    }

    @ParameterizedTest
    @ValueSource(doubles = {295, 330, 450, 700})
    void aRateOutOfRangeGetsAWarning(double rate) {
        Heart mouse = new Heart(1000, 12)
                .beats(
                        0.1,
                        12,
                        60 / rate,
                        (heart, at) -> heart.wave(at, 0.003, 1)
                                .wave(at + 0.008, 0.003, -0.3)
                                .wave(at + 0.02, 0.006, 0.25));
        assertThat(analysed(mouse).detection().notices())
                .anyMatch(notice -> notice.contains("out of range"))
                .noneMatch(notice -> notice.contains("no ECG"));
    }

    @Test
    void beatsThatFollowASpikeArePacedAndTheFewSinusBeatsNormal() {
        BiConsumer<Heart, Double> paced =
                (heart, at) -> heart.spike(at - 0.07, 4).wide(at);
        Findings findings = analysed(new Heart(500, 200)
                .beats(1, 100, 1, paced)
                .sinus(99.9, 117, 0.85)
                .beats(117.9, 199, 1, paced));
        assertThat(DefaultAnalysis.letters(findings)).matches("P{99}N{21}P{82}");
        assertThat(Log.events(findings)).isEmpty();
        assertThat(findings.flaggedShare()).isZero();
        assertThat(findings.detection().annotations(0.5f).get(0).symbol()).isEqualTo("Q");
    }

    @Test
    void aSmallSpikeThatOnlyOneOfTwelveLeadsShowsMakesTheBeatsPaced() {
        Supplier<Heart> plain = () -> new Heart(500, 10)
                .beats(
                        0.6,
                        9.7,
                        0.9,
                        (heart, at) -> heart.wave(at - 0.2, 0.022, 0.12).wide(at));
        Heart spiked = plain.get().beats(0.6, 9.7, 0.9, (heart, at) -> heart.spike(at - 0.085, 0.15));
        assertThat(DefaultAnalysis.letters(
                        DefaultAnalysis.of(Heart.record(folder, "a", plain.get(), plain.get(), plain.get(), spiked))))
                .matches("P{11}");
        assertThat(DefaultAnalysis.letters(DefaultAnalysis.of(
                        Heart.record(folder, "b", plain.get(), plain.get(), plain.get(), plain.get()))))
                .matches("N{11}");
    }

    @Test
    void aWideTachycardiaIsVentricularThoughItFillsTheRecordAndANarrowOneIsNot() {
        Heart wide = new Heart(250, 60)
                .beats(
                        0.5,
                        59.5,
                        0.44,
                        (heart, at) -> heart.wave(at - 0.03, 0.02, -1.2)
                                .wave(at + 0.02, 0.05, -2)
                                .wave(at + 0.2, 0.05, 1.2));
        assertThat(DefaultAnalysis.letters(analysed(wide))).matches("V{130,}");
        assertAllNormal(new Heart(250, 60)
                .beats(0.5, 59.5, 0.44, (heart, at) -> heart.qrs(at).wave(at + 0.2, 0.04, 0.4)));
    }

    @Test
    void spikesThatTheHeartDoesNotAnswerLeaveAPause() {
        Heart heart =
                new Heart(360, 120).beats(1, 60, 0.857, Heart::wide).beats(1 + 81 * 0.857, 119, 0.857, Heart::wide);
        DoubleStream.iterate(0.93, at -> at < 119, at -> at + 0.857).forEach(at -> heart.wave(at, 0.002, 2));
        assertThat(Log.events(analysed(heart)))
                .singleElement()
                .satisfies(
                        event -> assertThat((event.to() - event.from()) / 360.0).isCloseTo(13 * 0.857, within(0.1)));
    }

    /** The paced records shaped the rule and trained the model. */
    @Test
    void record102HasPacedAndSinusBeatsAndNoVentricularRun() {
        Findings findings = DefaultAnalysis.of(TestData.record("mitdb/102"));
        Confusion counts = Findings.confusion(List.of(findings));
        assertThat(counts.count(BeatClass.N, BeatClass.V)).isLessThanOrEqualTo(10);
        assertThat(counts.sensitivity(BeatClass.N)).isGreaterThan(90);
        assertThat(counts.sensitivity(BeatClass.Q)).isGreaterThan(99);
        assertThat(Log.events(findings)).noneMatch(event -> event.kind().id().endsWith("run"));
    }

    private static Hints hints(Findings findings, double from, double to, Hints.Kind kind) {
        NavigableMap<Long, Hints.Kind> hints = new TreeMap<>();
        double rateHz = findings.detection().record().rateHz();
        LongStream.of(findings.detection().samples())
                .filter(sample -> sample > from * rateHz && sample < to * rateHz)
                .forEach(sample -> hints.put(sample, kind));
        return new Hints(hints);
    }

    @Test
    void anAnswerOnMostOfAShapeHoldsForTheRestAndCanBeTakenBack() {
        Findings plain =
                analysed(new Heart(250, 200).beats(1, 150, 1, Heart::wide).sinus(149.9, 199, 0.85));
        assertThat(DefaultAnalysis.letters(plain)).doesNotContain("P");
        Findings paced = plain.around(hints(plain, 0, 100, Hints.Kind.PACED), new MicroEngine(), Progress.NONE);
        assertThat(DefaultAnalysis.letters(paced)).matches("P{149}N{58}");
        Findings normal = paced.around(hints(plain, 0, 100, Hints.Kind.NORMAL), new MicroEngine(), Progress.NONE);
        assertThat(DefaultAnalysis.letters(normal)).startsWith("N".repeat(149));
        assertThat(normal.around(Hints.NONE, new MicroEngine(), Progress.NONE)
                        .detection()
                        .scores()
                        .scores())
                .isEqualTo(plain.detection().scores().scores());
        assertThat(plain.around(hints(plain, 0, 5, Hints.Kind.PACED), new MicroEngine(), Progress.NONE))
                .isSameAs(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"holter-v1", "holter-78"})
    void aModelOfAnEarlierDesignStillGivesItsLabels(String name) throws IOException {
        Path model = TestData.fixture(getClass(), name + ".tflite", folder);
        TestData.fixture(getClass(), name + ".json", folder);
        Heart heart = new Heart(360, 120)
                .sinus(1, 50, 0.8)
                .beats(50.25, 50.3, 1, Heart::wide)
                .sinus(51.4, 119, 0.8);
        assertThat(DefaultAnalysis.letters(DefaultAnalysis.of(
                        new Holter().withModel(model).orElseThrow(), Heart.record(folder, "r", heart))))
                .matches("N{62}VN+");
    }

    private static String macroF1(Detector detector, List<Findings> records) {
        return Decimal.fixed(detector.evaluate(records).get(0).ours().get("macro_f1"), 1);
    }

    /** The two detectors share their screening, so {@code af} would find the same beats again. */
    private static Findings afOnTheSameBeats(Findings holter) {
        return holter.detection()
                .classifiedBy(new SlidingAf(), new MicroEngine(), Progress.NONE)
                .against(Reference.of(holter.detection().record()), Threshold.CARD);
    }

    /** DS2 informed the design, and trained no weight. */
    @Test
    @Tag(Tier.DATABASE)
    void ds2GivesTheHeadlineFiguresFromTheRawSignalAndIsNotCalledUnseen() {
        List<EcgRecord> records = Split.DS2.records().stream()
                .map(name -> TestData.record("mitdb/" + name))
                .toList();
        List<Findings> beats = records.parallelStream().map(DefaultAnalysis::of).toList();
        assertThat(macroF1(new Holter(), beats)).isEqualTo("93.5");
        MatchedFilter rival = new MatchedFilter();
        assertThat(macroF1(
                        rival,
                        records.parallelStream()
                                .map(record -> DefaultAnalysis.of(rival, record))
                                .toList()))
                .isEqualTo("90.0");
        assertThat(beats).allSatisfy(findings -> {
            assertThat(findings.detection().input().screening().orElseThrow().fibrillation())
                    .isEqualTo(Periods.NONE);
            assertThat(DefaultAnalysis.letters(findings)).doesNotContain("P");
        });
        assertThat(Patients.of(beats).sentence()).contains("21 informed its design");
        Map<String, Double> af = new SlidingAf()
                .evaluate(
                        beats.parallelStream().map(HolterTest::afOnTheSameBeats).toList())
                .get(0)
                .ours();
        assertThat(af.get("duration_se")).isGreaterThanOrEqualTo(90);
        assertThat(af.get("duration_pp")).isGreaterThanOrEqualTo(80);
    }

    @Test
    @Tag(Tier.DATABASE)
    void theIncartRecordsGiveTheManualsFigures() {
        List<EcgRecord> records = TestData.records("incartdb/v1v2");
        Function<Detector, List<Findings>> run = detector -> records.parallelStream()
                .map(record -> DefaultAnalysis.of(detector, record))
                .toList();
        List<Findings> beats = run.apply(new Holter());
        assertThat(macroF1(new Holter(), beats)).isEqualTo("83.2");
        assertThat(Patients.of(beats).shared()).isFalse();
        assertThat(macroF1(new MatchedFilter(), run.apply(new MatchedFilter()))).isEqualTo("61.2");
    }
}
