package org.beatbench.signal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.junit.jupiter.api.Test;

/** The samples of these beats are milliseconds. */
class PulseTest {
    private static Pulse pulse(LongStream beats, Periods lost) {
        long[] samples = beats.toArray();
        return new Pulse(new Labelling(
                1000,
                samples[samples.length - 1],
                samples,
                Collections.nCopies(samples.length, BeatLabel.NORMAL),
                Map.of(EventKind.UNREADABLE, lost),
                Set.of(),
                Labelling.Marked.NONE,
                Set.of(BeatLabel.NORMAL)));
    }

    @Test
    void theRateIsThatOfTheIntervalsInAWindowOfAtLeastEightSeconds() {
        Pulse quickening = pulse(
                LongStream.concat(
                        LongStream.range(0, 60).map(beat -> 1000 * beat),
                        LongStream.range(0, 120).map(beat -> 60_000 + 500 * beat)),
                Periods.NONE);
        assertThat(DoubleStream.of(0, 60, 120)
                        .map(from -> quickening.between(from, from + 60))
                        .toArray())
                .containsExactly(60, 120, Double.NaN);
        // From 56 s to the beat at 63.5 s there are four long intervals and seven short ones.
        assertThat(quickening.between(59.9, 60.1)).isCloseTo(60 * 11 / 7.5, within(1e-9));
        assertThat(pulse(LongStream.of(5000), Periods.NONE).between(0, 10)).isNaN();
    }

    @Test
    void lostTimeNeverLowersTheRateAndLeavesNoneInAStripOrWhereMostIsLost() {
        Pulse pulse = pulse(
                LongStream.range(0, 120)
                        .filter(second -> second <= 20 || second >= 40)
                        .map(second -> 1000 * second),
                Periods.between(20_500, 39_500));
        assertThat(pulse.between(0, 60)).isEqualTo(60);
        assertThat(pulse.between(0, 22)).isNaN();
        assertThat(pulse.between(12, 48)).isNaN();
        assertThat(pulse.between(50, 60)).isEqualTo(60);
    }

    @Test
    void noIntervalCrossesLostTime() {
        Pulse pulse = pulse(LongStream.of(1000, 2000, 2500, 5000), Periods.between(3000, 3100));
        assertThat(IntStream.range(0, 5).mapToDouble(pulse::intervalMs).toArray())
                .containsExactly(Double.NaN, 1000, 500, Double.NaN, Double.NaN);
    }

    @Test
    void onePauseInThousandsOfBeatsDoesNotStretchTheUsualLimit() {
        Function<Integer, Double> limit =
                count -> pulse(LongStream.range(0, count).map(beat -> 800 * beat + (beat > 5 ? 3000 : 0)), Periods.NONE)
                        .usualLimitMs();
        assertThat(limit.apply(3000)).isEqualTo(1000);
        assertThat(limit.apply(10)).isEqualTo(4000);
    }
}
