package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.ClassMapping;
import org.junit.jupiter.api.Test;

/**
 * A lone mark's shutdown reaches back to the last beat, so it can overlap one that has a start and an end of its own.
 */
class OverlappingShutdownsTest {
    /** The first shutdown runs from 300 to 400, and that of the lone mark from 154 to 1946. */
    private static final List<Annotation> SHUT_DOWN = Marks.of("100N 300# 400~ 900# 2000N");

    private static final List<Annotation> BEATS = Marks.of("100N 200N 350N 1200N 2000N");

    @Test
    void aBeatInEitherOfTwoShutdownsIsInAShutdown() {
        assertThat(BeatCounts.of(BEATS, SHUT_DOWN, 360, 0, 3000, ClassMapping.EC57)
                        .cells())
                .isEqualTo(Map.of("Nn", 2L, "Nx", 3L));
        assertThat(BeatCounts.of(SHUT_DOWN, BEATS, 360, 0, 3000, ClassMapping.EC57)
                        .cells())
                .isEqualTo(Map.of("Nn", 2L, "Xn", 3L));
    }
}
