package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiningUpTest {
    private static Comparison compared(String reference, long... detections) {
        return Comparison.of(
                Marks.reference(reference, 3000),
                detections,
                360,
                3000,
                type -> ClassMapping.EC57.classOf(type).filter(kind -> kind != BeatClass.F));
    }

    @Test
    void eachBeatOfEitherSideIsListedOnceAndOnlyThoseThatTheProtocolScoresAreJudged() {
        assertThat(compared("100N 400V 700F 1000! 1300[ 1800] 2000A", 110, 550, 700, 1000, 1500, 1990, 3100)
                        .beats())
                .extracting(ComparedBeat::sample, ComparedBeat::detection, ComparedBeat::expected, ComparedBeat::judged)
                .containsExactly(
                        tuple(100L, 0, BeatClass.N, true),
                        tuple(400L, -1, BeatClass.V, true),
                        tuple(550L, 1, null, true),
                        tuple(700L, 2, null, false),
                        tuple(1000L, 3, null, true),
                        tuple(1500L, 4, null, false),
                        tuple(2000L, 5, BeatClass.S, true),
                        tuple(3100L, 6, null, false));
    }

    @ParameterizedTest
    @CsvSource({
        "N, N, TRUE_NORMAL, false",
        "V, V, TRUE_ALARM, false",
        "N, V, FALSE_ALARM, true",
        "V, N, MISSED, true",
        "V, S, WRONG_CLASS, true",
        ", N, FALSE_BEAT, true",
        "N, , BEAT_NOT_FOUND, true"
    })
    void theOutcomeFollowsFromTheTwoLabels(BeatClass right, BeatClass label, Outcome outcome, boolean error) {
        assertThat(new ComparedBeat(0, null, 0, right, true).outcome(label)).isEqualTo(outcome);
        assertThat(outcome.isError()).isEqualTo(error);
        assertThat(new ComparedBeat(0, null, 0, right, false).outcome(label).isError())
                .isFalse();
    }

    @Test
    void forAfABeatIsJudgedByTheMiddleOfTheIntervalBeforeIt() {
        Reference reference = Marks.reference("200(N 454V 560(AFIB 755N 1140(AFL", 3000);
        assertThat(RhythmComparison.of(reference, new long[] {100, 400, 700, 1000, 1300}, 360, BeatClass.Q)
                        .beats())
                .extracting(ComparedBeat::expected, ComparedBeat::judged, beat -> beat.reference() != null)
                .containsExactly(
                        tuple(null, false, false),
                        tuple(BeatClass.N, true, true),
                        tuple(BeatClass.N, true, false),
                        tuple(BeatClass.Q, true, false),
                        tuple(BeatClass.N, true, false));
    }

    private static Comparison unannotated(LongStream milliseconds) {
        return Comparison.of(Reference.NONE, milliseconds.toArray(), 1000, 0, ClassMapping.EC57::classOf);
    }

    /** The heart beats 60 times in the first minute, and 120 times in the second. */
    private static Comparison quickening() {
        return unannotated(LongStream.iterate(0, at -> at < 120_000, at -> at + (at < 60_000 ? 1000 : 500)));
    }

    @Test
    void theRateIsThatOfTheIntervalsInAWindowOfAtLeastEightSeconds() {
        assertThat(HeartRate.over(quickening(), Periods.NONE, 1000, 180, 3)).containsExactly(60, 120, Double.NaN);
        // From 56 s to the beat at 63.5 s there are four long intervals and seven short ones.
        assertThat(HeartRate.between(quickening(), Periods.NONE, 1000, 59.9, 60.1))
                .isCloseTo(60 * 11 / 7.5, within(1e-9));
        assertThat(HeartRate.between(unannotated(LongStream.of(5000)), Periods.NONE, 1000, 0, 10))
                .isNaN();
    }

    @Test
    void lostTimeNeverLowersTheRateAndLeavesNoneInAStripOrWhereMostIsLost() {
        Comparison beats = unannotated(LongStream.range(0, 120)
                .filter(second -> second <= 20 || second >= 40)
                .map(second -> 1000 * second));
        Periods lost = Periods.between(20_500, 39_500);
        assertThat(HeartRate.between(beats, lost, 1000, 0, 60)).isEqualTo(60);
        assertThat(HeartRate.between(beats, lost, 1000, 0, 22)).isNaN();
        assertThat(HeartRate.between(beats, lost, 1000, 12, 48)).isNaN();
        assertThat(HeartRate.between(beats, lost, 1000, 50, 60)).isEqualTo(60);
    }

    @Test
    void intervalsAreTheReferencesWhereItHasBeatsAndNoneCrossesLostTime() {
        Intervals intervals =
                Intervals.of(compared("360N 720N 900V 1800N", 360, 540, 1800), Periods.between(1000, 1100), 360);
        assertThat(IntStream.range(0, 5).mapToDouble(intervals::beforeMs).toArray())
                .containsExactly(Double.NaN, 1000, 500, Double.NaN, Double.NaN);
        assertThat(Intervals.of(unannotated(LongStream.of(1000, 1750)), Periods.NONE, 1000)
                        .beforeMs(1))
                .isEqualTo(750);
    }

    @Test
    void onePauseInThousandsOfBeatsDoesNotStretchTheUsualLimit() {
        Function<Integer, Double> limit = count -> Intervals.of(
                        unannotated(LongStream.range(0, count).map(beat -> 800 * beat + (beat > 5 ? 3000 : 0))),
                        Periods.NONE,
                        1000)
                .usualLimitMs();
        assertThat(limit.apply(3000)).isEqualTo(1000);
        assertThat(limit.apply(10)).isEqualTo(4000);
    }
}
