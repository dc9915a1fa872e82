package org.beatbench.detectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void aQuantileIsThatOfTheSortedValuesWithoutTheGaps() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            float[] values =
                    Values.of(random.nextInt(40), i -> random.nextInt(9) == 0 ? Float.NaN : random.nextInt(12));
            int from = random.nextInt(30) - 5;
            int to = from + random.nextInt(40);
            double share = random.nextInt(11) / 10.0;
            double[] sorted = IntStream.range(Math.max(0, from), Math.min(values.length, to))
                    .mapToDouble(i -> values[i])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            assertThat(Double.valueOf(Values.quantile(values, from, to, share)))
                    .isEqualTo(Double.valueOf(
                            sorted.length == 0
                                    ? Double.NaN
                                    : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))]));
        }
    }

    @Test
    void theLogarithmHasTheBitsOfTheStrictOne() {
        assertThat(new Random(1)
                        .doubles(200_000, -8, 8)
                        .map(Math::exp)
                        .filter(value -> Values.log(value) != (float) StrictMath.log(value)))
                .isEmpty();
    }
}
