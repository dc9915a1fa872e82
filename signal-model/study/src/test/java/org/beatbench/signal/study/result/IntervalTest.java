package org.beatbench.signal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
    /** The expected ends are those of the score method in Newcombe (1998), Statistics in Medicine 17, table I. */
    @ParameterizedTest
    @CsvSource({"81,263,2553,3662", "15,148,624,1605", "0,20,0,1611", "1,29,61,1718"})
    void inAVastQueueItIsWilsonsInterval(long hits, long drawn, long low, long high) {
        Interval interval = Interval.of(hits, drawn, 1_000_000_000);

        assertThat(List.of(Math.round(interval.low() / 1e5), Math.round(interval.high() / 1e5)))
                .containsExactly(low, high);
    }

    @ParameterizedTest
    @CsvSource({"4828,200,100", "4828,200,1400", "4828,200,2414", "4828,200,4500", "400,200,120", "1000,50,300"})
    void itCoversTheTruthInAboutNineteenOfTwentySamples(int all, int drawn, int truth) {
        Random random = new Random(all + truth);
        int covered = 0;
        for (int round = 0; round < 4000; round++) {
            int hits = 0;
            for (int taken = 0; taken < drawn; taken++) {
                hits += random.nextInt(all - taken) < truth - hits ? 1 : 0;
            }
            Interval interval = Interval.of(hits, drawn, all);
            covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
        }

        assertThat(covered / 40.0).isBetween(93.0, 97.5);
    }

    @Test
    void itNeverContradictsTheSampleAndIsExactWhenAllWereDrawn() {
        for (int all = 1; all <= 30; all++) {
            for (int drawn = 1; drawn <= all; drawn++) {
                for (int hits = 0; hits <= drawn; hits++) {
                    Interval interval = Interval.of(hits, drawn, all);

                    assertThat(List.of(
                                    (long) hits,
                                    interval.low(),
                                    interval.estimate(),
                                    interval.high(),
                                    (long) all - drawn + hits))
                            .isSorted();
                }
            }
        }
    }
}
