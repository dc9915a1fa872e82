package org.beatbench.detectors.af;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.detectors.holter.DefaultAnalysis;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingAfTest {
    @TempDir
    Path folder;

    /** Adds beats at random intervals. Without a P wave, the baseline ripples. */
    private static Heart irregular(Heart heart, double from, double to, double pWave, Random random) {
        for (double at = from; at < to; at += 0.45 + 0.5 * random.nextDouble()) {
            heart.beats(
                    at,
                    at + 0.1,
                    1,
                    (own, time) -> own.wave(time - 0.16, 0.022, pWave).qrs(time).wave(time + 0.22, 0.035, 0.25));
        }
        return heart.add(from - 0.3, to, at -> pWave > 0 ? 0 : 0.03 * Math.sin(40 * at + 3 * Math.sin(3 * at)));
    }

    private Findings analysed(Heart heart) {
        return DefaultAnalysis.of(new SlidingAf(), Heart.record(folder, "r" + System.identityHashCode(heart), heart));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 30, 200})
    void theSameIrregularIntervalsAreAfOnlyWithoutPWaves(double seconds) {
        for (double pWave : new double[] {0, 0.12}) {
            assertThat(analysed(irregular(new Heart(250, seconds), 0.5, seconds - 0.4, pWave, new Random(4)))
                            .flaggedShare())
                    .isCloseTo(pWave == 0 ? 1 : 0, within(0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {9, 20, 90})
    void anEpisodeBeginsAndEndsWithinTwoBeatsOfTheChange(double seconds) {
        Heart heart = irregular(
                        new Heart(250, 121 + seconds).sinus(0.6, 59.5, 0.9), 60.5, 60 + seconds, 0, new Random(2))
                .sinus(61 + seconds, 120.5 + seconds, 0.9);
        Findings findings = analysed(heart);
        assertThat(Episodes.of(findings.detection(), findings.threshold()))
                .singleElement()
                .satisfies(episode -> {
                    // The last sinus beat is the 66th, and the episode's first interval begins there.
                    assertThat(Arrays.binarySearch(findings.detection().samples(), episode.from()))
                            .isCloseTo(65, within(2));
                    assertThat(episode.to() / 250.0).isCloseTo(60 + seconds, within(1.8));
                });
        assertThat(DefaultAnalysis.letters(
                        DefaultAnalysis.of(findings.detection().record())))
                .doesNotContain("SSS");
    }

    @Test
    void tooFewBeatsGetAWarning() {
        assertThat(analysed(new Heart(250, 5).sinus(0.5, 4.8, 0.9)).detection().doubts())
                .anyMatch(notice -> notice.endsWith("AF was not assessed, since 5 beats are too few for af"));
    }

    /** Returns a letter for each beat of a series without a signal, in which beats 301 to 600 are irregular. */
    private static String labelsOfIntervals(BeatClassifier detector) {
        Random random = new Random(1);
        long[] beats = new long[900];
        for (int beat = 1; beat < beats.length; beat++) {
            beats[beat] = beats[beat - 1]
                    + (beat > 300 && beat <= 600 ? 380 + random.nextInt(450) : 850 + random.nextInt(20));
        }
        BeatScores scores =
                detector.score(LeadBeats.of(Signal.of(1000, new float[0]), beats), new MicroEngine(), Progress.NONE);
        return IntStream.range(0, beats.length)
                .mapToObj(
                        beat -> scores.label(beat, detector.model().threshold()).name())
                .collect(Collectors.joining());
    }

    @Test
    void theIntervalsAlonePlaceAnEpisodeWithinFourBeats() {
        String labels = labelsOfIntervals(new SlidingAf());
        assertThat(labels).matches("N+Q+N+");
        assertThat(labels.indexOf('Q')).isCloseTo(301, within(4));
        assertThat(labels.lastIndexOf('Q')).isCloseTo(600, within(4));
    }

    /** The release that shipped this model began the episode 8 beats late, and ended it 6 beats early. */
    @Test
    void aModelOfTheFirstDesignStillGivesItsLabels() throws IOException {
        TestData.fixture(getClass(), "af-v1.json", folder);
        assertThat(labelsOfIntervals(new SlidingAf()
                        .withModel(TestData.fixture(getClass(), "af-v1.tflite", folder))
                        .orElseThrow()))
                .matches("N{309}Q{286}N+");
    }
}
