package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.ClassMapping;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the known cases in which Beatbench counts otherwise than bxb and epicmp. Each row ends with the result of WFDB
 * 10.7.0, run with {@code -f 0} on 3,000 samples at 360 Hz, and then with Beatbench's.
 */
class WfdbDeparturesTest {
    private static final long END = 3000;

    /**
     * The program remembers only two spans of each kind, and an open span keeps the end of the one before it. It also
     * starts with an empty reference beat at sample 0, which uses up a test beat there.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a second fibrillation that never ends, 100N 200[ 300] 400N 500[, 100N 400N 900V, Nn Nn Ov, Nn Nn",
        "a second test shutdown that never ends, 100N 400N 900V, 100N 200# 300~ 400N 500#, Nn Nn Vo, Nn Nn Vx",
        "three fibrillations in a row, 100N 200[ 300] 400[ 500] 600[ 700] 1000N, 100N 250V 1000N, Nn Ov Nn, Nn Nn",
        "three shutdowns in a row, 100N 200# 300~ 400# 500~ 600# 700~ 1000N, 100N 250V 1000N, Nn Ov Nn, Nn Xv Nn",
        "a test beat at sample 0, 10N 500N, 0N 500N, No Nn, Nn Nn"
    })
    void beatbenchKeepsToTheRuleWhereBxbLosesASpanOrABeat(
            String situation, String reference, String test, String bxb, String ours) {
        assertThat(BeatCounts.of(Marks.of(reference), Marks.of(test), 360, 0, END, ClassMapping.EC57)
                        .cells())
                .isEqualTo(cells(ours))
                .isNotEqualTo(cells(bxb));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "episodes that touch are one, 100[ 200] 200[ 300], 2, 1",
        "an episode without a sample is none, 100[ 100], 1, 0",
        "without brackets a rhythm makes an episode, 100(VFL 300(N, 0, 1"
    })
    void ventricularEpisodesAreStretchesOfTimeWhereEpicmpCountsBrackets(
            String rule, String reference, long epicmp, long ours) {
        assertThat(EpisodeCounts.ofVentricular(Marks.of(reference), Marks.of("100[ 300]"), 0, END)
                        .referenceEpisodes())
                .isEqualTo(ours)
                .isNotEqualTo(epicmp);
    }

    private static Map<String, Long> cells(String words) {
        return Arrays.stream(words.split(" ")).collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    }
}
