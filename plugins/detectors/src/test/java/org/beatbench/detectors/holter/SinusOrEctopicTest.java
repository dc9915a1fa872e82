package org.beatbench.detectors.holter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.beatbench.signal.Heart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic rhythms that a classifier could mistake for each other. */
class SinusOrEctopicTest {
    @TempDir
    Path folder;

    private String letters(Heart heart) {
        return DefaultAnalysis.letters(
                DefaultAnalysis.of(Heart.record(folder, "r" + System.identityHashCode(heart), heart)));
    }

    /** An atrial beat, whose P wave is upside down. */
    private static void atrial(Heart heart, double at) {
        heart.wave(at - 0.13, 0.02, -0.1).qrs(at).wave(at + 0.24, 0.04, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 4", "0.4, 10"})
    void aSinusRateThatRisesSmoothlyIsNoRun(double depth, double seconds) {
        assertThat(letters(new Heart(250, 120)
                        .sinus(0.6, 119.5, at -> 0.85 * (1 - depth * Math.exp(-Math.pow((at - 60) / seconds, 2) / 2)))))
                .matches("N+");
    }

    @ParameterizedTest
    @CsvSource({"0.65, 0.15, 3.5", "0.95, 0.18, 6"})
    void aRateThatFollowsTheBreathHasNoEctopicBeats(double interval, double depth, double seconds) {
        assertThat(letters(new Heart(250, 150)
                        .sinus(0.6, 149.5, at -> interval * (1 + depth * Math.sin(2 * Math.PI * at / seconds)))))
                .matches("N+");
    }

    @Test
    void minutesAtSixtyBetweenSlowerStretchesAreSinusRhythm() {
        assertThat(letters(new Heart(250, 500).sinus(0.6, 499.5, at -> at > 150 && at < 350 ? 1 : 1.6)))
                .matches("N+");
    }

    @Test
    void anAtrialBigeminyThatIsOnlyALittleEarlyIsFound() {
        assertThat(letters(new Heart(250, 120)
                        .sinus(0.6, 39, 0.9)
                        .beats(39.165, 80, 1.8, SinusOrEctopicTest::atrial)
                        .sinus(40.2, 80, 1.8)
                        .sinus(80.7, 119.5, 0.9)))
                .matches("N{43}(SN){23}N+");
    }

    @Test
    void anAtrialTachycardiaThatBeginsAtOnceIsARun() {
        assertThat(letters(new Heart(250, 100)
                        .sinus(0.6, 40, 0.9)
                        .beats(39.8, 48, 0.48, SinusOrEctopicTest::atrial)
                        .sinus(49.1, 99.5, 0.9)))
                .matches("N{44}S{18}N+");
    }

    @Test
    void aQrsThatTheRecordsEdgeCutsIsNotVentricular() {
        for (int step = 0; step < 12; step++) {
            assertThat(letters(new Heart(360, 10).sinus(-0.02 + 0.01 * step, 11, (10.04 - 0.02 * step) / 12)))
                    .matches("N+");
        }
    }
}
