package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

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
}
