package org.beatbench.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RanksTest {
    @Test
    void aQuantileIsTheValueAtItsPlaceInSortedOrder() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            double[] values = random.ints(1 + random.nextInt(200), 0, 1 + random.nextInt(50))
                    .asDoubleStream()
                    .toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            double share = random.nextDouble();
            assertThat(Ranks.median(DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN))))
                    .isEqualTo(sorted[sorted.length / 2]);
            assertThat(Ranks.quantile(values, share)).isEqualTo(sorted[(int) (share * sorted.length)]);
            assertThat(Ranks.quantile(values, 1)).isEqualTo(sorted[sorted.length - 1]);
        }
        assertThat(Ranks.median(new double[0])).isNaN();
    }
}
