package org.beatbench.detectors.qrs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Progress;
import org.beatbench.signal.explain.SearchStages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rhythms whose beats differ so much in size or shape that height alone would mislead. */
class FaintWavesTest {
    private static double[] found(Heart heart) {
        return LongStream.of(new Qrs().find(heart.signal(), Map.of(), Progress.NONE))
                .mapToDouble(sample -> sample / heart.rateHz)
                .toArray();
    }

    private static List<String> rules(Heart heart) {
        return new Qrs()
                .stages(heart.signal(), Map.of(), Progress.NONE).rulings().stream()
                        .map(SearchStages.Ruling::rule)
                        .toList();
    }

    @ParameterizedTest
    @CsvSource({"128, 0.12, 6", "250, 0.25, 12", "500, -0.2, 30"})
    void thePWavesOfAStandstillAreNoBeats(double rateHz, double height, double seconds) {
        Heart heart = new Heart(rateHz, 80)
                .beats(0.8, 24.5, 0.8, Heart::qrs)
                .beats(24 + 0.8 * Math.round(seconds / 0.8), 79.5, 0.8, Heart::qrs);
        DoubleStream.iterate(0.64, at -> at < 79, at -> at + 0.8).forEach(at -> heart.wave(at, 0.02, height));
        assertThat(found(heart)).containsExactly(heart.beats(), within(0.02));
    }

    @Test
    void beatsThatShrinkToTheSizeOfTheirPWavesStayBeats() {
        Heart heart = new Heart(250, 80).sinus(0.8, 79.5, 0.8);
        IntStream.range(30 * 250, 45 * 250).forEach(i -> heart.samples[i] *= 0.13f);
        assertThat(found(heart)).containsExactly(heart.beats(), within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"250, 0.12, 10", "500, -0.1, 40"})
    void tinySinusBeatsBetweenLargeVentricularOnesAreFound(double rateHz, double height, double seconds) {
        Heart heart = new Heart(rateHz, seconds)
                .beats(
                        0.5,
                        seconds - 1,
                        1.5,
                        (own, at) -> own.wave(at - 0.16, 0.022, 0.04).wave(at, 0.01, height))
                .beats(
                        1.02,
                        seconds - 0.4,
                        1.5,
                        (own, at) -> own.wave(at, 0.032, -1.8).wave(at + 0.26, 0.06, 0.6));
        assertThat(found(heart)).containsExactly(heart.beats(), within(0.02));
        assertThat(rules(heart)).contains("Small, but recurs");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.713})
    void sharpPWavesInAHeartBlockAreNoSmallBeats(double atrialInterval) {
        Heart heart = new Heart(360, 60)
                .beats(1, 59, 1.6, (own, at) -> own.wave(at, 0.03, 1.8).wave(at + 0.3, 0.06, -0.5));
        DoubleStream.iterate(0.8, at -> at < 59, at -> at + atrialInterval).forEach(at -> heart.wave(at, 0.014, 0.12));
        assertThat(found(heart)).containsExactly(heart.beats(), within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"0.8, 10", "0.8, 120", "0.687, 120"})
    void tallPWavesInAHeartBlockHardlyMoveTheRate(double atrialInterval, double seconds) {
        Heart heart = new Heart(250, seconds)
                .beats(
                        1,
                        seconds - 0.5,
                        1.6,
                        (own, at) -> own.wave(at, 0.01, 0.5).wave(at + 0.28, 0.05, 0.12));
        DoubleStream.iterate(0.82, at -> at < seconds - 0.3, at -> at + atrialInterval)
                .forEach(at -> heart.wave(at, 0.025, 0.25));
        // A P wave that rides on a T wave, or that noise lifts past half the height of the QRS, may still count.
        assertThat(found(heart)).contains(heart.beats(), within(0.02)).hasSizeLessThanOrEqualTo((int)
                (1.03 * heart.beats().length));
    }

    @ParameterizedTest
    @CsvSource({"250, 0.55, 0.6", "500, 0.9, -0.5"})
    void aRunOfBroadSmoothBeatsIsNoPause(double rateHz, double interval, double height) {
        Heart heart = new Heart(rateHz, 40)
                .beats(0.6, 15.5, 0.8, (own, at) -> own.qrs(at).qrs(at).wave(at + 0.26, 0.045, 0.2))
                .beats(
                        15.7,
                        15.7 + 5.5 * interval,
                        interval,
                        (own, at) -> own.wave(at, 0.055, height).wave(at + 0.26, 0.07, -0.7 * height))
                .beats(
                        16.6 + 5 * interval,
                        39.5,
                        0.8,
                        (own, at) -> own.qrs(at).qrs(at).wave(at + 0.26, 0.045, 0.2));
        assertThat(found(heart)).containsExactly(heart.beats(), within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"250, 0.05, 1", "360, 0.08, -1"})
    void theMarkStaysOnOnePeakOfANotchedQrs(double rateHz, double apart, double sign) {
        Random random = new Random(1);
        Heart heart = new Heart(rateHz, 400)
                .beats(
                        1,
                        399,
                        0.8,
                        (own, at) -> own.wave(at, 0.012, sign * random.nextDouble(0.85, 1))
                                .wave(at + apart, 0.012, sign * random.nextDouble(0.85, 1))
                                .wave(at + 0.32, 0.05, -0.2 * sign));
        double[] beats = found(heart);
        assertThat(beats).hasSameSizeAs(heart.beats());
        assertThat(IntStream.range(1, beats.length).mapToDouble(i -> beats[i] - beats[i - 1]))
                .allMatch(interval -> Math.abs(interval - 0.8) < 0.01);
    }
}
