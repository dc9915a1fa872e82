package org.beatbench.detectors.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beatbench.detectors.holter.DefaultAnalysis;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
    @TempDir
    Path folder;

    private Findings analysed(Heart... leads) {
        return DefaultAnalysis.of(Heart.record(folder, "r" + System.identityHashCode(leads), leads));
    }

    private static Screening screening(Findings findings) {
        return findings.detection().input().screening().orElseThrow();
    }

    private static List<String> kinds(Findings findings) {
        return Log.events(findings).stream().map(event -> event.kind().id()).toList();
    }

    static Stream<Named<DoubleUnaryOperator>> noEcg() {
        Random random = new Random(2);
        return Stream.of(
                Named.of("10 microvolts of noise", at -> 0.01 * random.nextGaussian()),
                Named.of("loud noise", at -> 0.6 * random.nextGaussian()),
                Named.of("50 Hz", at -> 0.5 * Math.sin(2 * Math.PI * 50 * at)),
                Named.of("60 Hz", at -> 2 * Math.sin(2 * Math.PI * 60 * at)),
                Named.of("breathing", at -> Math.sin(2 * Math.PI * 0.25 * at) + 0.005 * random.nextGaussian()),
                Named.of(
                        "a pulse",
                        at -> Math.exp(-Math.pow((at % 0.8 - 0.2) / 0.09, 2))
                                + 0.4 * Math.exp(-Math.pow((at % 0.8 - 0.5) / 0.12, 2))),
                Named.of("a counter", at -> at % 1.024),
                Named.of("the rail", at -> 5),
                Named.of("missing samples", at -> Double.NaN));
    }

    @ParameterizedTest
    @MethodSource("noEcg")
    void timeWithoutAnEcgHasNoBeatsOrPausesAndCostsNoOtherBeat(DoubleUnaryOperator other) {
        for (double rateHz : new double[] {128, 360}) {
            Heart heart = new Heart(rateHz, 300).sinus(0.5, 299.5, 0.8).replace(40.2, 240.2, other);
            Findings findings = analysed(heart);
            assertThat(DefaultAnalysis.seconds(findings)).hasSizeGreaterThanOrEqualTo(heart.beats().length - 3);
            assertThat(Arrays.stream(DefaultAnalysis.seconds(findings))).noneMatch(at -> at > 40.2 && at < 240.2);
            assertThat(kinds(findings)).containsExactly("unreadable");
            assertThat(screening(findings).unreadable().total() / rateHz).isBetween(199.5, 204.0);
        }
    }

    @ParameterizedTest
    @MethodSource("noEcg")
    void aFileWithoutAnEcgIsSaidToHaveNone(DoubleUnaryOperator other) {
        Findings findings = analysed(new Heart(250, 40).replace(0, 40, other));
        assertThat(findings.beats()).isEmpty();
        assertThat(findings.detection().notices()).singleElement().asString().contains("no ECG");
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.4, 4, 7.2, 16, 48})
    void aHeartThatStopsMakesAPauseWhichIsNeverHidden(double seconds) {
        Heart heart = new Heart(250, 130).sinus(0.8, 30, 0.8).sinus(29.6 + seconds, 129.5, 0.8);
        Findings findings = analysed(heart);
        assertThat(DefaultAnalysis.seconds(findings)).containsExactly(heart.beats(), within(0.02));
        assertThat(kinds(findings)).containsExactly("pause");
    }

    @Test
    void asystoleIsAPauseAfterFibrillationAndInALeadThatStandsIn() {
        Heart arrested = new Heart(250, 160)
                .sinus(0.7, 159, 0.8)
                .replace(40, 70, at -> Math.sin(2 * Math.PI * 4.5 * at + Math.sin(at)))
                .noise(70, 100, 0.008);
        assertThat(kinds(analysed(arrested))).containsExactly("vf", "pause");
        Supplier<Heart> pausing = () -> new Heart(250, 160).sinus(0.7, 70, 0.8).sinus(77, 159, 0.8);
        assertThat(kinds(analysed(
                        pausing.get().replace(40, 110, at -> Math.sin(2 * Math.PI * 50 * at)), pausing.get())))
                .containsExactly("pause");
    }

    @Test
    void aFlatLineThatIsNoPauseGetsAWarningOfAsystoleAndARailIsNoPause() {
        for (double[] flat : new double[][] {{30, 120}, {150, 160}}) {
            assertThat(analysed(new Heart(250, 160).sinus(0.7, 159.5, 0.8).noise(flat[0], flat[1], 0.008))
                            .detection()
                            .notices())
                    .anyMatch(notice -> notice.endsWith("a loose electrode or asystole"));
        }
        assertThat(kinds(analysed(new Heart(250, 90).sinus(0.7, 89.5, 0.8).replace(30, 50, at -> 2.2))))
                .containsExactly("unreadable");
    }

    @ParameterizedTest
    @CsvSource({"0.001, 40", "1000, 40", "0.001, 0"})
    void aWrongUnitGetsAWarningAndHidesNoFibrillation(double factor, double onset) {
        Heart arrested = new Heart(250, 100)
                .sinus(0.7, 99, 0.8)
                .replace(onset, 100, at -> 0.6 * Math.sin(2 * Math.PI * 4.5 * at + Math.sin(at)));
        Function<Signal, Screening> screen = lead -> Screen.SHIPPED
                .screen(
                        LeadBeats.of(lead, new Qrs().find(lead, Map.of(), Progress.NONE)),
                        Map.of(),
                        other -> new long[0],
                        Progress.NONE)
                .screening()
                .orElseThrow();
        Screening right = screen.apply(arrested.signal());
        Screening wrong = screen.apply(Signals.scaled(arrested.signal(), factor));
        assertThat(right.warnings()).isEmpty();
        assertThat(right.fibrillation().total() / 250.0).isCloseTo(100 - onset, within(2.0));
        assertThat(wrong.fibrillation()).isEqualTo(right.fibrillation());
        assertThat(wrong.warnings()).singleElement().asString().contains("the unit or the gain is wrong");
    }

    @ParameterizedTest
    @CsvSource({"3, 2.6", "-2.5, 4", "8, 9"})
    void anAmplifiersRecoveryIsNoPause(double millivolts, double seconds) {
        Findings findings = analysed(new Heart(250, 60)
                .sinus(0.7, 59.5, 0.8)
                .replace(
                        30,
                        30 + seconds,
                        at -> millivolts * Math.min(1, (at - 30) / 0.3) * Math.pow(1 - (at - 30) / seconds, 1.2)));
        assertThat(kinds(findings)).containsExactly("unreadable");
        assertThat(screening(findings).reasonAt(Math.round(250 * (30 + seconds / 2))))
                .get()
                .asString()
                .contains("overloaded");
    }

    @ParameterizedTest
    @ValueSource(doubles = {9, 25})
    void joltsThatNoHeartCouldMakeAreNoRun(double size) {
        Heart heart = new Heart(360, 50).sinus(0.7, 49.5, 0.7);
        for (int jolt = 0; jolt < 5; jolt++) {
            heart.wave(20.2 + 0.42 * jolt, 0.03, jolt % 3 == 0 ? size : -size).wave(20.4 + 0.42 * jolt, 0.06, size / 4);
        }
        Findings findings = analysed(heart);
        assertThat(kinds(findings)).containsExactly("unreadable");
        assertThat(DefaultAnalysis.letters(findings)).matches("N{64,}");
    }

    @Test
    void aSmallBluntQrsThatRepeatsIsAnEcg() {
        Random random = new Random(5);
        Heart low = new Heart(500, 10)
                .beats(
                        0.4,
                        9.8,
                        0.7,
                        (heart, at) -> heart.wave(at - 0.15, 0.025, 0.06).wave(at, 0.024, 0.16))
                .add(0, 10, at -> 0.02 * random.nextGaussian() + 0.04 * Math.sin(1.7 * at));
        assertThat(DefaultAnalysis.seconds(analysed(low))).containsExactly(low.beats(), within(0.03));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 40})
    void aStandstillThatLastsToTheEndGetsAWarningOfAsystole(double seconds) {
        Heart heart = new Heart(250, seconds).sinus(0.5, 0.45 * seconds, 0.8);
        DoubleStream.iterate(heart.beats()[heart.beats().length - 1] + 0.64, at -> at < seconds, at -> at + 0.8)
                .forEach(at -> heart.wave(at, 0.022, 0.2));
        Findings findings = analysed(heart);
        assertThat(findings.detection().notices()).anyMatch(notice -> notice.endsWith("asystole"));
        assertThat(RecordSummary.of(Log.reviewed(findings, Reference.NONE, StudyLog.NONE, "me"))
                        .headline())
                .endsWith("A flat stretch may be asystole.");
    }

    @Test
    void aPauseStaysOneUnderWanderAndMakesNoRunOfAStripsOtherBeats() {
        assertThat(kinds(analysed(new Heart(250, 60)
                        .sinus(0.7, 30, 0.8)
                        .sinus(35.1, 59.5, 0.8)
                        .add(0, 60, at -> 2 * Math.sin(1.2 * at)))))
                .containsExactly("pause");
        assertThat(DefaultAnalysis.letters(
                        analysed(new Heart(250, 10).sinus(0.4, 2.5, 0.8).sinus(7.6, 9.8, 0.8))))
                .isEqualTo("NNNNNN");
    }

    @Test
    void aTremorUnderTheQrsIsNoFibrillation() {
        assertThat(kinds(analysed(new Heart(250, 90)
                        .sinus(0.7, 89.5, 0.8)
                        .add(30, 60, at -> 0.4 * Math.sin(2 * Math.PI * 5 * at)))))
                .doesNotContain("vf");
    }

    @Test
    void anotherLeadStandsInWhereverTheFirstIsLost() {
        Random random = new Random(3);
        for (int round = 0; round < 6; round++) {
            double from = 20.3 + 0.8 * random.nextInt(40);
            double to = from + 0.8 * (6 + random.nextInt(90));
            Heart second = new Heart(250, 160).sinus(0.7, 159.5, 0.8);
            Findings findings = analysed(
                    new Heart(250, 160).sinus(0.7, 159.5, 0.8).noise(from, to, round % 2 == 0 ? 0.01 : 0.7), second);
            assertThat(DefaultAnalysis.seconds(findings))
                    .as("%s to %s s", from, to)
                    .containsExactly(second.beats(), within(0.03));
            assertThat(DefaultAnalysis.letters(findings)).doesNotContain("V", "Q");
            assertThat(kinds(findings)).isEmpty();
            assertThat(screening(findings).detourAt(Math.round(125 * (from + to))))
                    .map(Screening.Detour::lead)
                    .hasValue(1);
        }
    }

    @Test
    void aLeadThatTheUserChoseIsNeverLeftAndThePapersDetectorsAreNotScreened() {
        EcgRecord record = Heart.record(
                folder,
                "r",
                new Heart(250, 90).sinus(0.7, 89, 0.8).noise(30, 60, 0.7),
                new Heart(250, 90).sinus(0.7, 89, 0.8));
        Screening chosen = new Setup(
                        new Holter(),
                        BeatSource.Found.by(new Qrs()),
                        OptionalInt.of(0),
                        new MicroEngine(),
                        Optional.empty())
                .run(record, Progress.NONE)
                .input()
                .screening()
                .orElseThrow();
        assertThat(chosen.detours()).isEmpty();
        assertThat(chosen.unreadable().contains(45 * 250)).isTrue();
        assertThat(DefaultAnalysis.of(new MatchedFilter(), record).detection().samples())
                .isEqualTo(new Qrs().find(record.signal(0), Map.of(), Progress.NONE));
    }

    @Test
    void qualityFallsAsNoiseRisesWhateverTheGain() {
        for (double gain : new double[] {0.02, -300}) {
            Signal clean =
                    Signals.scaled(Signals.part(TestData.record("mitdb/100").signal(0), 0, 360 * 120), gain);
            List<LeadQuality> qualities = DoubleStream.of(30, -4, -15)
                    .mapToObj(db ->
                            Screen.SHIPPED.quality(new Noise(SyntheticNoise.MUSCLE, db).addTo(clean, 0), Progress.NONE))
                    .toList();
            assertThat(qualities.get(0)).isEqualTo(LeadQuality.GOOD);
            assertThat(qualities.get(1).poor().total()).isGreaterThan(360 * 60);
            assertThat(qualities.get(2).unreadable().total()).isEqualTo(360 * 120);
        }
    }

    /** These patients trained the screening. Its card has the figures in folds. */
    @Test
    void fibrillationIsFoundAndExplainedAndHasNoBeatsOrPauses() {
        long both = 0;
        long real = 0;
        long claimed = 0;
        for (EcgRecord record : TestData.records("cudb")) {
            Findings findings = DefaultAnalysis.of(record);
            Periods found = screening(findings).fibrillation();
            Periods marked = Brackets.of(record.annotations("atr").all(), record.length());
            both += found.and(marked).total();
            real += marked.total();
            claimed += found.total();
            assertThat(Arrays.stream(findings.detection().samples())).noneMatch(found::contains);
            assertThat(Log.events(findings))
                    .noneMatch(event -> event.kind() == EventKind.PAUSE && found.meets(event.from(), event.to()));
            assertThat(found.all())
                    .allSatisfy(episode -> assertThat(screening(findings).reasonAt(episode.from()))
                            .get()
                            .asString()
                            .contains("no baseline"));
        }
        assertThat(100.0 * both / real).isGreaterThan(80);
        assertThat(100.0 * both / claimed).isGreaterThan(80);
    }
}
